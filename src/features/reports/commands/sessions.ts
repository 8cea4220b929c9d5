import { isoDate } from '../../../core/calendar';
import { findGame } from '../../../core/find-game';
import { titleOf } from '../../../core/history';
import { historyOfGame } from '../../../core/one-game';
import { skippedCharacters, sumReading } from '../../../core/speed';
import { totalsIn } from '../../../core/totals';
import { sessionsIn } from '../rules/habits';
import { clock, count, dateTime, dotted, plural } from '../../../text/format';
import { readAndSkipped } from '../../../text/left-out';
import { midnightHint } from '../../../text/midnight';
import { sessionSpeedNote, speedNote } from '../../../text/mismatches';
import { wholeNumber } from '../../../text/typed-numbers';
import { withHistory } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { READING_COLUMNS, READING_HEADINGS, readingCells, readingFields } from './reading-fields';

const TEXT_ROWS = 50;

export function run({ options }: Invocation<{ game?: string; limit?: string }>): Promise<void> {
  const usualLimit = options.json || options.csv ? Infinity : TEXT_ROWS;
  const limit = options.limit === undefined ? usualLimit : wholeNumber(options.limit, '--limit');
  return withHistory(options, ({ history, range, settings }) => {
    const game = options.game === undefined ? null : findGame(history.games, options.game).id;
    const all = sessionsIn(history, range, game);
    const listed = all.slice(0, limit);
    const sessions = listed.map((session) => ({
      start: session.start,
      end: session.end,
      date: isoDate(session.day),
      game: titleOf(history, session.game),
      gameId: session.game,
      ...readingFields(session),
      cards: session.cards,
      skippedCharacters: skippedCharacters(session),
    }));
    const rows = listed.map((session) => [
      dateTime(session.start),
      clock(session.end),
      ...readingCells(session),
      count(session.cards),
      dotted(titleOf(history, session.game), readAndSkipped(session), speedNote(session)),
    ]);
    const total = plural(all.length, 'session');
    const byDay = totalsIn(historyOfGame(history, game), range);
    const apart = sessionSpeedNote(sumReading(all), byDay, settings.afk === 'gsm');
    return print(options, {
      json: () => ({ total: all.length, sessions }),
      csv: () => ({
        columns: ['start', 'end', 'date', 'time', 'game', ...READING_COLUMNS, 'cards', 'skippedCharacters'],
        rows: sessions.map((session) => ({ ...session, time: dateTime(session.start) })),
      }),
      text: () => [
        ...(rows.length > 0
          ? table('l l4 r r1 r r3 t2', [['Start', 'End', ...READING_HEADINGS, 'Cards', 'Game'], ...rows])
          : []),
        ...[apart, midnightHint(history, range, settings.rollover, 'command')].filter((note) => note !== null),
        listed.length < all.length ? `The newest ${count(listed.length)} of ${total}; --limit lists more.` : total,
      ],
    });
  });
}
