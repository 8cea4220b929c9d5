import { gameWordFigures } from '../../words/figures';
import { UsageError } from '../../../core/errors';
import { GAME_STATUSES, parseStatus, STATUS_LABELS, type GameStatus } from '../../../core/game-status';
import { gameRecords, isListed, readingIn, standingOn, type GameRecord } from '../../../core/games';
import { within } from '../../../core/range';
import { speedOf } from '../../../core/speed';
import { isOvertaken } from '../../../core/totals';
import { count, dotted, duration, NONE, percent, relativeDate, speed } from '../../../text/format';
import { speedNote } from '../../../text/mismatches';
import { gameState, timeLeft } from '../../../text/phrases';
import { withHistory } from '../../../command/context';
import { GAME_COLUMNS, gameFields } from '../../../command/game-fields';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';

const COLUMNS = [...GAME_COLUMNS, 'uniqueWords', 'newWords', 'wordCoverage', 'progressThen'];
const HEADER = ['Game', 'Characters', 'Time', 'Speed'];
const STANDING = ['Read', 'Left', 'Finish', 'Played'];
const STANDING_THEN = ['Read then', 'Left now', 'Finish', 'Last played'];

const countOrNone = (value: number | null): string => (value === null ? NONE : count(value));

function statusOption(typed: string): GameStatus {
  const status = parseStatus(typed);
  if (!status) throw new UsageError(`--status must be one of ${GAME_STATUSES.join(', ')}, not "${typed}".`);
  return status;
}

export function run({ options }: Invocation<{ status?: string }>): Promise<void> {
  const status = options.status === undefined ? null : statusOption(options.status);
  return withHistory(options, async ({ library, history, range }) => {
    const wordsOf = await gameWordFigures(library, range.unit === 'all' ? null : range);
    const records = gameRecords(history).filter(
      (record) => isListed(record, status) && (range.unit === 'all' || within(record.days, range).length > 0),
    );
    const progressThen = (record: GameRecord): number | null => standingOn(record, range.to, history.today).progress;
    const games = records.map((record) => ({
      ...gameFields(record, range),
      ...wordsOf(record.game.id),
      progressThen: progressThen(record),
    }));
    const hasWords = games.some(({ uniqueWords }) => uniqueWords !== null);
    const hasKnown = games.some(({ wordCoverage }) => wordCoverage !== null);
    const rows = records.map((record) => {
      const reading = readingIn(record, range);
      const { uniqueWords, newWords, wordCoverage } = wordsOf(record.game.id);
      return [
        record.game.title,
        count(reading.characters),
        duration(reading.seconds),
        speed(speedOf(reading)),
        percent(progressThen(record)),
        timeLeft(record),
        relativeDate(record.finish, history.today),
        relativeDate(record.lastPlayed, history.today),
        ...(hasWords ? [countOrNone(uniqueWords), countOrNone(newWords)] : []),
        ...(hasKnown ? [percent(wordCoverage)] : []),
        dotted(gameState(record.game), speedNote(reading)),
      ];
    });
    const header = [
      ...HEADER,
      ...(isOvertaken(history, range) ? STANDING_THEN : STANDING),
      ...(hasWords ? ['Words', 'New'] : []),
      ...(hasKnown ? ['Known'] : []),
      'Status',
    ];
    const layout = `t r r2 r r r1 r5 r4 ${hasWords ? 'r7 r8' : ''} ${hasKnown ? 'r6' : ''} t3`;
    const none = status
      ? `No game in this range has the status "${STATUS_LABELS[status]}".`
      : 'No game was played in this range.';
    return print(options, {
      json: () => ({ games }),
      csv: () => ({ columns: COLUMNS, rows: games }),
      text: () => (rows.length > 0 ? table(layout, [header, ...rows]) : [none]),
    });
  });
}
