import { gameRecords, readingIn } from '../../stats/games';
import { speedOf } from '../../stats/speed';
import { count, duration, percent, relativeDate, speed } from '../../text/format';
import { timeLeft } from '../../text/phrases';
import { GAME_COLUMNS, gameFields } from '../game-fields';
import type { Invocation } from '../invocation';
import { print, table } from '../output';
import { withHistory } from '../context';

export function run({ options }: Invocation): Promise<void> {
  return withHistory(options, ({ history, range }) => {
    const played = gameRecords(history)
      .map((record) => ({ record, reading: readingIn(record, range) }))
      .filter(({ reading }) => reading.lines > 0);
    const games = played.map(({ record, reading }) => gameFields(record, reading));
    const rows = played.map(({ record, reading }) => [
      record.game.title,
      count(reading.characters),
      duration(reading.seconds),
      speed(speedOf(reading)),
      percent(record.progress),
      timeLeft(record),
      relativeDate(record.finish, history.today),
      relativeDate(record.lastPlayed, history.today),
    ]);
    const header = ['Game', 'Characters', 'Time', 'Speed', 'Read', 'Left', 'Finish', 'Played'];
    return print(options, {
      json: () => ({ games }),
      csv: () => ({ columns: GAME_COLUMNS, rows: games }),
      text: () => (rows.length > 0 ? table('lrrrrrrr', [header, ...rows]) : ['No game was played in this range.']),
    });
  });
}
