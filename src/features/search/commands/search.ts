import { streamLines } from '../find-lines';
import type { Found } from '../found';
import type { Hit } from '../search';
import { UsageError } from '../../../core/errors';
import { findGame } from '../../../core/find-game';
import { archivedLinesIn, titleOf, type History } from '../../../core/history';
import { aroundMatch, truncate } from '../../../text/cells';
import { count, dateTime, plural } from '../../../text/format';
import { wholeNumber } from '../../../text/typed-numbers';
import type { Invocation } from '../../../command/invocation';
import { printLong } from '../../../command/long-output';
import { table, warn } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';
import { withHistory } from '../../../command/context';

const TEXT_CELLS = 240;

interface Options {
  regex?: boolean;
  word?: boolean;
  loose?: boolean;
  game?: string;
  limit: string;
}

/** The table and its summary. A first pass finds a line of each kind, by which every batch is aligned alike. */
async function* listing({ total, batches }: Found<Hit>, history: History, notes: string[]): AsyncGenerator<string[]> {
  const rowOf = (hit: Hit): string[] => [
    dateTime(hit.time),
    titleOf(history, hit.game),
    hit.cards > 0 ? '*' : '',
    truncate(aroundMatch(hit.text, hit.match, TEXT_CELLS).join(''), TEXT_CELLS),
  ];
  const kinds = new Map<string, Hit>();
  for await (const hits of batches())
    for (const hit of hits) kinds.set(`${hit.time === null} ${hit.cards > 0} ${hit.game}`, hit);
  // Without their text they cannot wrap, and so take one row each.
  const samples = [...kinds.values()].map((hit) => ({ ...hit, text: '' }));
  let listed = 0;
  for await (const hits of batches()) {
    listed += hits.length;
    yield table('l1 t2 l t', [...samples, ...hits].map(rowOf)).slice(samples.length);
  }
  const summary = listed < total ? `The newest ${count(listed)} of ${plural(total, 'line')}` : plural(total, 'line');
  yield [summary + (samples.some((hit) => hit.cards > 0) ? '; * has a card' : ''), ...notes];
}

export function run({ args: terms, options }: Invocation<Options>): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit');
  if (terms.includes('')) throw new UsageError('The search text is empty; give at least one character.');
  return withHistory(options, async ({ library, history, range }) => {
    const game = options.game === undefined ? null : findGame(history.games, options.game).id;
    const span = range.unit === 'all' ? null : range;
    const { regex = false, word, loose } = options;
    const query = { terms, regex, word, loose, game, span, limit };
    const found = await withProgress('Searching', (task) => streamLines(library, query, task));
    const archivedLines = archivedLinesIn(history.games, span, game);
    const unsearched =
      archivedLines > 0 ? [`${plural(archivedLines, 'archived line')} cannot be searched: GSM kept no text.`] : [];
    if (options.csv) unsearched.forEach(warn);
    const lineOf = ({ id, time, game: gameId, text, cards }: Hit) => ({
      id,
      timestamp: time,
      game: titleOf(history, gameId),
      gameId,
      text,
      cards,
    });
    await printLong(options, {
      batches: found.batches,
      json: { fields: { total: found.total, archivedLines }, list: 'lines', item: lineOf },
      csv: {
        columns: ['id', 'timestamp', 'time', 'game', 'text', 'cards'],
        row: (hit) => ({ ...lineOf(hit), time: hit.time && dateTime(hit.time) }),
      },
      text: () => listing(found, history, unsearched),
    });
    // Only for a person: a script gets the same output as ever.
    if (found.total === 0 && !regex && !word && !loose && process.stderr.isTTY)
      warn(
        terms.some((term) => /\S\s+\S/.test(term))
          ? 'One argument is one phrase; give its parts as separate arguments to find them in any order.'
          : '--loose also finds hiragana for katakana, and words by their reading or romaji.',
      );
  });
}
