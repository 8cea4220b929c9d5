import { EVERYTHING } from '../../../core/scope';
import { withLibrary } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';
import { count, dateTime, dotted, plural, share } from '../../../text/format';
import { wholeNumber } from '../../../text/typed-numbers';
import { readVocabulary } from '../../words/vocabulary';
import { wordIndexOf } from '../../words/word-index';
import { senses, shownReading } from '../../words/wording';
import { deckCoverage, fetchVocabulary, hasVocabulary, type DeckCoverage } from '../vocabularies';
import { JITEN_CREDIT, JITEN_LICENCE, NO_NEW_WORDS } from '../wording';

const LISTED_AS_TEXT = 20;
const MEANING_CELLS = 44;
const NOTHING_KNOWN = 'No word is on a card or marked known yet; see `gsm-tui words known --help`.';

function asText({ title, known, met, knowsAny, newWords, words, fetchedAt }: DeckCoverage): string[] {
  const rows = words.map((word) => [
    word.word,
    shownReading(word),
    count(word.occurrences),
    senses(word.meanings, MEANING_CELLS),
  ]);
  const shares = dotted(knowsAny && `${share(known)} of the text known`, `${share(met)} met`);
  return [
    `${title}: ${dotted(shares, plural(newWords, 'new word'))}`,
    ...(knowsAny ? [] : [NOTHING_KNOWN]),
    '',
    ...(newWords > 0 ? table('l t1 r t', [['New word', 'Reading', 'Times', 'Meanings'], ...rows]) : [NO_NEW_WORDS]),
    '',
    `${JITEN_CREDIT}; fetched ${dateTime(fetchedAt)}.`,
  ];
}

export function run({ args, options }: Invocation<{ refresh?: boolean; limit?: string }>): Promise<void> {
  const deckId = wholeNumber(args[0]!, 'The deck id', 1);
  const usualLimit = options.json || options.csv ? Infinity : LISTED_AS_TEXT;
  const limit = options.limit === undefined ? usualLimit : wholeNumber(options.limit, '--limit');
  return withLibrary(options, async ({ library, network }) => {
    if (options.refresh || !hasVocabulary(library, deckId))
      await withProgress('Fetching its words', (task) => fetchVocabulary(library, network, deckId, task));
    const vocabulary = await withProgress('Counting words', (task) =>
      wordIndexOf(library).countAndRead(task, () => readVocabulary(library, EVERYTHING)),
    );
    const coverage = (await deckCoverage(library, vocabulary, deckId, limit))!;
    await print(options, {
      json: () => ({ ...coverage, licence: JITEN_LICENCE }),
      csv: () => ({
        columns: ['word', 'reading', 'occurrences', 'meanings'],
        rows: coverage.words.map((word) => ({ ...word, meanings: word.meanings.join('; ') })),
      }),
      text: () => asText(coverage),
    });
  });
}
