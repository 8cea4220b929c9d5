import type { Scope } from '../../../core/scope';
import { bestSentences, type BestSentence } from '../sentences';
import type { WordSources } from '../sources';
import { readVocabulary, type Vocabulary } from '../vocabulary';
import { UserError } from '../../../core/errors';
import { isoDate } from '../../../core/calendar';
import { findGame } from '../../../core/find-game';
import { aroundMatch, truncate } from '../../../text/cells';
import { count, dateTime, dotted, plural, share } from '../../../text/format';
import { wholeNumber } from '../../../text/typed-numbers';
import { countedSoFar, leftOut, senses, shownReading, WORD_STATUS_LABELS } from '../wording';
import { explained, type ExplainedWord } from '../meanings';
import { isComplete } from '../rules/counted-lines';
import { listWords, wordFigures, type WordFilter } from '../rules/word-list';
import { withHistory } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, table, warn, type Report } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';
import { wordIndexOf } from '../word-index';

interface Options extends WordFilter {
  game?: string;
  all?: boolean;
  names: boolean;
  limit?: string;
}

interface Selection {
  vocabulary: Vocabulary;
  total: number;
  shown: ExplainedWord[];
  sentences: Map<string, BestSentence> | null;
}

const LISTED_AS_TEXT = 50;
const SENTENCE_CELLS = 80;
const MEANING_CELLS = 32;
const COLUMNS = ['word', 'reading', 'partOfSpeech', 'count', 'firstSeen', 'status'];
const SENTENCE_COLUMNS = ['sentence', 'sentenceId', 'unknownWords'];
/** These are the last columns, so that a script may go by position. */
const LIST_COLUMNS = ['spellings', 'meanings', 'lastSeen'];
const NOTHING_KNOWN =
  'No word is known yet, so all would be words to mine. Say what you know with `gsm-tui words known --seen 20` (all ' +
  'that you read in 20 lines), `words known --file LIST`, or the quick start: Q on the Words tab.';

const sentenceFields = (best?: BestSentence): object => ({
  sentence: best?.text ?? null,
  sentenceId: best?.id ?? null,
  unknownWords: best?.unknownWords ?? null,
});

function wordTable(words: ExplainedWord[]): string[] {
  const rows = words.map((word) => [
    word.word,
    shownReading(word),
    word.partOfSpeech,
    count(word.count),
    isoDate(word.firstSeen),
    isoDate(word.lastSeen),
    word.status ? WORD_STATUS_LABELS[word.status] : '',
    senses(word.meanings, MEANING_CELLS),
  ]);
  return table('l t1 l4 r l3 l5 l2 t', [
    ['Word', 'Reading', 'Kind', 'Lines', 'First seen', 'Last seen', '', 'Meanings'],
    ...rows,
  ]);
}

function miningTable(words: ExplainedWord[], sentences: Map<string, BestSentence>): string[] {
  const rows = words.map((word) => {
    const best = sentences.get(word.id);
    const text = best ? aroundMatch(best.text, best.match, SENTENCE_CELLS).join('') : '';
    const unknown = best ? count(best.unknownWords) : '';
    const meanings = senses(word.meanings, MEANING_CELLS);
    return [word.word, shownReading(word), meanings, count(word.count), unknown, truncate(text, SENTENCE_CELLS)];
  });
  return table('l t1 t2 r3 r4 t', [
    ['Word', 'Reading', 'Meanings', 'Lines', 'Other unknown', 'Best sentence'],
    ...rows,
  ]);
}

function heading(vocabulary: Vocabulary): string {
  const { uniqueWords, newWords, wordCoverage } = wordFigures(vocabulary);
  const { anki } = vocabulary.knowledge;
  return dotted(
    plural(uniqueWords, 'word'),
    newWords < uniqueWords && `${count(newWords)} new`,
    wordCoverage !== null && `${share(wordCoverage)} of the text known`,
    !('problem' in anki) && `Anki synced ${dateTime(anki.syncedAt)}`,
  );
}

async function select(sources: WordSources, scope: Scope, options: Options, limit: number): Promise<Selection> {
  const vocabulary = await readVocabulary(sources, { ...scope, everything: options.all });
  const { anki, knowsAny } = vocabulary.knowledge;
  if (options.missing && 'problem' in anki && !knowsAny) throw new UserError(`${NOTHING_KNOWN} ${anki.problem}`);
  const listed = listWords(vocabulary, options);
  const shown = explained(listed.slice(0, limit));
  const ids = shown.map(({ id }) => id);
  const sentences = options.missing ? await bestSentences(sources, vocabulary, ids) : null;
  return { vocabulary, total: listed.length, shown, sentences };
}

function asText({ vocabulary, total, shown, sentences }: Selection): string[] {
  if (total === 0) return [heading(vocabulary), '', 'No word to list.'];
  const rest = shown.length < total ? [`The first ${count(shown.length)} of ${count(total)}; --limit lists more.`] : [];
  return [heading(vocabulary), '', ...(sentences ? miningTable(shown, sentences) : wordTable(shown)), ...rest];
}

function reportOf(selection: Selection): Report {
  const { vocabulary, total, shown, sentences } = selection;
  const { wordlessLines, knowledge } = vocabulary;
  const anki = 'problem' in knowledge.anki ? null : knowledge.anki;
  const words = shown.map((word) => ({
    ...word,
    firstSeen: isoDate(word.firstSeen),
    lastSeen: isoDate(word.lastSeen),
    ...(sentences && sentenceFields(sentences.get(word.id))),
  }));
  return {
    json: () => ({ total, ...wordFigures(vocabulary), wordlessLines, anki, words }),
    csv: () => ({
      columns: [...COLUMNS, ...(sentences ? SENTENCE_COLUMNS : []), ...LIST_COLUMNS],
      rows: words.map((word) => ({ ...word, spellings: word.spellings.join(' '), meanings: word.meanings.join('; ') })),
    }),
    text: () => asText(selection),
  };
}

export function run({ options }: Invocation<Options>): Promise<void> {
  const usualLimit = options.json || options.csv ? Infinity : LISTED_AS_TEXT;
  const limit = options.limit === undefined ? usualLimit : wholeNumber(options.limit, '--limit');
  return withHistory(options, async ({ library, history, range }) => {
    const game = options.game === undefined ? null : findGame(history.games, options.game).id;
    const scope = { game, span: range.unit === 'all' ? null : range };
    if (!options.names) library.settings = { ...library.settings, 'words.hideNames': true };
    const selection = await withProgress('Counting words', (task) =>
      wordIndexOf(library).countAndRead(task, () => select(library, scope, options, limit)),
    );
    const { progress, wordlessLines } = selection.vocabulary;
    if (!isComplete(progress)) warn(`GSM is changing its lines, so only ${countedSoFar(progress)}; run this again.`);
    if (wordlessLines > 0) warn(leftOut(wordlessLines));
    await print(options, reportOf(selection));
  });
}
