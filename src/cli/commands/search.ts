import { searchLines } from '../../data/search/search';
import { UsageError } from '../../errors';
import { findGame } from '../../stats/games';
import { titleOf } from '../../stats/history';
import { aroundMatch, truncate } from '../../text/cells';
import { count, dateTime, plural } from '../../text/format';
import { wholeNumber } from '../../text/typed-numbers';
import type { Invocation } from '../invocation';
import { print, table } from '../output';
import { withProgress } from '../progress-bar';
import { withHistory } from '../context';

const TEXT_CELLS = 240;

export function run({
  args: [text = ''],
  options,
}: Invocation<{ regex?: boolean; game?: string; limit: string }>): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit');
  if (text === '') throw new UsageError('The search text is empty; give at least one character.');
  return withHistory(options, async ({ library, history, range }) => {
    const game = options.game === undefined ? null : findGame(history.games, options.game).id;
    const query = { text, regex: Boolean(options.regex), game, span: range.unit === 'all' ? null : range, limit };
    const { total, hits } = await withProgress('Searching', (task) => searchLines(library, query, task));
    const lines = hits.map(({ id, time, game: gameId, text, cards }) => ({
      id,
      timestamp: time,
      game: titleOf(history, gameId),
      gameId,
      text,
      cards,
    }));
    const rows = hits.map((hit) => [
      dateTime(hit.time),
      titleOf(history, hit.game),
      hit.cards > 0 ? '*' : '',
      truncate(aroundMatch(hit.text, hit.match, TEXT_CELLS).join(''), TEXT_CELLS),
    ]);
    const summary =
      hits.length < total ? `The newest ${count(hits.length)} of ${plural(total, 'line')}` : plural(total, 'line');
    await print(options, {
      json: () => ({ total, lines }),
      csv: () => ({
        columns: ['id', 'timestamp', 'time', 'game', 'text', 'cards'],
        rows: lines.map((line) => ({ ...line, time: line.timestamp && dateTime(line.timestamp) })),
      }),
      text: () => [...table('llll', rows), summary + (hits.some((hit) => hit.cards > 0) ? '; * has a card' : '')],
    });
  });
}
