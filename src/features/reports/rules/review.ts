import { isPlausible, type Day } from '../../../core/calendar';
import { finishedOn } from '../../../core/game-days';
import { gameRecords, readingIn } from '../../../core/games';
import { historyOfGame } from '../../../core/one-game';
import { comparisonOf, type Comparison } from './comparison';
import { topDays } from './habits';
import type { Game, History } from '../../../core/history';
import { contains, lengthOf, rangeAround, within, type Range, type Span } from '../../../core/range';
import { firmSpeedOf, speedOf, withoutSkipped, type Reading } from '../../../core/speed';
import { dailyTotals, sumTotals, type DayTotals, type Totals } from '../../../core/totals';

/** The speed at either end is taken over this many days of reading, or a third of them if that is fewer. */
const SPEED_DAYS = 30;

/** A year or a month of all reading, or one game within any range. */
export interface Subject {
  range: Range;
  game: string | null;
}

export interface Review {
  kind: 'year' | 'month' | 'game';
  /** The whole of a year or a month. */
  range: Range;
  game: Game | null;
  /** Up to today, in a period that is still running. A game's is from its first day to its last. */
  span: Span;
  /** Oldest first. */
  days: DayTotals[];
  totals: Totals;
  daysRead: number;
  /** Read in or not. A year has all twelve. */
  months: (Totals & Span)[];
  startSpeed: number | null;
  endSpeed: number | null;
  bestDay: DayTotals | null;
  longestStreak: Span | null;
  /** Most characters first. */
  games: { game: Game; reading: Reading; finishedOn: Day | null }[];
  gamesFinished: number;
  /** Only a month has one. */
  comparison: Comparison | null;
}

/** How many kanji and words a subject brought that had never been read before. */
export interface FirstSeen {
  newKanji: number;
  /** Null until the words are counted. */
  newWords: number | null;
}

/** The day whose year or month stands for a range: its last so far, or for all time the last with any reading. */
export function dayToReview(history: History, range: Range): Day {
  const { today } = history;
  if (range.unit !== 'all') return Math.max(range.from, Math.min(range.to, today));
  return dailyTotals(history).findLast(({ day, characters }) => day <= today && characters > 0)?.day ?? today;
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

function speedsAtEnds(days: readonly DayTotals[]): Pick<Review, 'startSpeed' | 'endSpeed'> {
  const timed = days.map(withoutSkipped).filter((day) => speedOf(day) !== null);
  const taken = Math.min(SPEED_DAYS, Math.floor(timed.length / 3));
  return {
    startSpeed: firmSpeedOf(sumTotals(timed.slice(0, taken))),
    endSpeed: firmSpeedOf(sumTotals(timed.slice(timed.length - taken))),
  };
}

function gamesIn(history: History, span: Span): Review['games'] {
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

function monthsOf(days: readonly DayTotals[], span: Span): Review['months'] {
  const months: Review['months'] = [];
  for (let day = span.from; day <= span.to; day = months.at(-1)!.to + 1) {
    const { from, to } = rangeAround('month', day);
    months.push({ ...sumTotals(within(days, { from, to })), from, to });
  }
  return months;
}

function spanOf(history: History, { range, game }: Subject): Span {
  const { today } = history;
  const soFar = { from: range.from, to: Math.max(range.from, Math.min(range.to, today)) };
  if (game === null) return soFar;
  const days = within(dailyTotals(history), soFar).filter(({ day }) => isPlausible(day, today));
  return { from: days[0]?.day ?? soFar.to, to: days.at(-1)?.day ?? soFar.to };
}

export function reviewOf(whole: History, subject: Subject): Review {
  const { range, game: id } = subject;
  const kind = id !== null ? 'game' : range.unit === 'month' ? 'month' : 'year';
  const history = historyOfGame(whole, id);
  const span = spanOf(history, subject);
  const days = within(dailyTotals(history), span);
  const read = days.filter(({ characters }) => characters > 0);
  const games = gamesIn(whole, span).filter(({ game }) => id === null || game.id === id);
  return {
    kind,
    range,
    game: id === null ? null : (whole.games.get(id) ?? null),
    span,
    days,
    totals: sumTotals(days),
    daysRead: read.length,
    months: monthsOf(days, kind === 'game' ? span : range),
    ...speedsAtEnds(read),
    bestDay: topDays(history, span, 'characters', 1)[0] ?? null,
    longestStreak: longestRun(read),
    games,
    gamesFinished: games.filter(({ finishedOn }) => finishedOn !== null).length,
    comparison: kind === 'month' ? comparisonOf(history, range) : null,
  };
}
