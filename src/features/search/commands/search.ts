import { findLines } from '../find-lines';
import { UsageError } from '../../../core/errors';
import { findGame } from '../../../core/find-game';
import { archivedLinesIn, titleOf } from '../../../core/history';
import { aroundMatch, truncate } from '../../../text/cells';
import { count, dateTime, plural } from '../../../text/format';
import { wholeNumber } from '../../../text/typed-numbers';
import type { Invocation } from '../../../command/invocation';
import { print, table, warn } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';
import { withHistory } from '../../../command/context';

const TEXT_CELLS = 240;

export function run({
  args: [text = ''],
  options,
}: Invocation<{ regex?: boolean; word?: boolean; game?: string; limit: string }>): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit');
  if (text === '') throw new UsageError('The search text is empty; give at least one character.');
  return withHistory(options, async ({ library, history, range }) => {
    const game = options.game === undefined ? null : findGame(history.games, options.game).id;
    const span = range.unit === 'all' ? null : range;
    const query = { text, regex: Boolean(options.regex), word: options.word, game, span, limit };
    const { total, hits } = await withProgress('Searching', (task) => findLines(library, query, task));
    const archivedLines = archivedLinesIn(history.games, span, game);
    const unsearched =
      archivedLines > 0 ? [`${plural(archivedLines, 'archived line')} cannot be searched: GSM kept no text.`] : [];
    if (options.csv) unsearched.forEach(warn);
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
      json: () => ({ total, archivedLines, lines }),
      csv: () => ({
        columns: ['id', 'timestamp', 'time', 'game', 'text', 'cards'],
        rows: lines.map((line) => ({ ...line, time: line.timestamp && dateTime(line.timestamp) })),
      }),
      text: () => [
        ...table('llll', rows),
        summary + (hits.some((hit) => hit.cards > 0) ? '; * has a card' : ''),
        ...unsearched,
      ],
    });
  });
}
