import { civilDay, civilParts, type Day } from '../../../core/calendar';
import { finishedOn } from '../../../core/game-days';
import { gameRecords, readingIn } from '../../../core/games';
import { topDays } from './habits';
import type { Game, History } from '../../../core/history';
import { contains, lengthOf, rangeAround, within, type Range, type Span } from '../../../core/range';
import { firmSpeedOf, speedOf, withoutSkipped, type Reading } from '../../../core/speed';
import { dailyTotals, sumTotals, totalsIn, type DayTotals, type Totals } from '../../../core/totals';

/** The speed at either end of the year is taken over this many days of reading, or a third of them if that is fewer. */
const SPEED_DAYS = 30;

export interface YearReview {
  year: number;
  /** Up to today, in a year that is still running. */
  span: Span;
  totals: Totals;
  daysRead: number;
  /** All twelve months, read in or not. */
  months: (Totals & Span)[];
  startSpeed: number | null;
  endSpeed: number | null;
  bestDay: DayTotals | null;
  longestStreak: Span | null;
  /** Most characters first. */
  games: { game: Game; reading: Reading; finishedOn: Day | null }[];
  gamesFinished: number;
}

/** How many kanji and words a year brought that had never been read before. */
export interface FirstSeen {
  newKanji: number;
  /** Null until the words are counted. */
  newWords: number | null;
}

/** The year in which a range ends. All time stands for the latest year with any reading. */
export function yearOf(history: History, range: Range): Range {
  const { today } = history;
  const lastRead = dailyTotals(history).findLast(({ day, characters }) => day <= today && characters > 0)?.day;
  return rangeAround(
    'year',
    range.unit === 'all' ? (lastRead ?? today) : Math.max(range.from, Math.min(range.to, today)),
  );
}

function longestRun(days: readonly DayTotals[]): Span | null {
  let longest: Span | null = null;
  let run: Span | null = null;
  for (const { day } of days) {
    const from: Day = run?.to === day - 1 ? run.from : day;
    run = { from, to: day };
    if (!longest || lengthOf(run) > lengthOf(longest)) longest = run;
  }
  return longest;
}

function speedsAtEnds(days: readonly DayTotals[]): Pick<YearReview, 'startSpeed' | 'endSpeed'> {
  const timed = days.map(withoutSkipped).filter((day) => speedOf(day) !== null);
  const taken = Math.min(SPEED_DAYS, Math.floor(timed.length / 3));
  return {
    startSpeed: firmSpeedOf(sumTotals(timed.slice(0, taken))),
    endSpeed: firmSpeedOf(sumTotals(timed.slice(timed.length - taken))),
  };
}

function gamesIn(history: History, span: Span): YearReview['games'] {
  return gameRecords(history)
    .map((record) => {
      const day = finishedOn(history, record.game);
      return {
        game: record.game,
        reading: readingIn(record, span),
        finishedOn: day !== null && contains(span, day) ? day : null,
      };
    })
    .filter(({ reading }) => reading.characters > 0)
    .sort((a, b) => b.reading.characters - a.reading.characters);
}

export function yearReview(history: History, wholeYear: Span): YearReview {
  const { year } = civilParts(wholeYear.from);
  const span = { from: wholeYear.from, to: Math.max(wholeYear.from, Math.min(wholeYear.to, history.today)) };
  const days = within(dailyTotals(history), span);
  const read = days.filter(({ characters }) => characters > 0);
  const months = Array.from({ length: 12 }, (_, index) => {
    const { from, to } = rangeAround('month', civilDay(year, index + 1, 1));
    return { ...sumTotals(within(days, { from, to })), from, to };
  });
  const games = gamesIn(history, span);
  return {
    year,
    span,
    totals: totalsIn(history, span),
    daysRead: read.length,
    months,
    ...speedsAtEnds(read),
    bestDay: topDays(history, span, 'characters', 1)[0] ?? null,
    longestStreak: longestRun(read),
    games,
    gamesFinished: games.filter(({ finishedOn }) => finishedOn !== null).length,
  };
}
