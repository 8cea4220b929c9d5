import { isPlausible, type Day } from './calendar';
import { perHistory, type History } from './history';
import { lastDays, lengthOf, within } from './range';
import { dailyTotals, sumTotals, totalSpeed } from './totals';

const RECENT_DAYS = 30;
/** Reading this long before the rest is another habit altogether, or has a wrong clock behind it. */
const SEPARATE_DAYS = 180;

export interface ReadingHabit {
  charactersPerHour: number | null;
  /** Over all calendar days, rest days included. */
  secondsPerDay: number | null;
}

export interface Forecast {
  seconds: number | null;
  days: number | null;
  finish: Day | null;
}

/** The last 30 days. After a longer break, the 30 days before it, so that a returning reader still gets an answer. */
export const recentHabit = perHistory((history): ReadingHabit => {
  const timed = dailyTotals(history).filter(({ day, seconds }) => isPlausible(day, history.today) && seconds > 0);
  const last = timed.at(-1)?.day;
  if (last === undefined) return { charactersPerHour: null, secondsPerDay: null };
  const recent = lastDays(RECENT_DAYS, history.today - last < RECENT_DAYS ? history.today : last);
  // A new reader is not charged with the days before they began.
  const began = timed.findLast(({ day }, index) => index === 0 || day - timed[index - 1]!.day > SEPARATE_DAYS)!.day;
  const span = { from: Math.max(recent.from, began), to: recent.to };
  const totals = sumTotals(within(timed, span));
  return { charactersPerHour: totalSpeed(totals), secondsPerDay: totals.seconds / lengthOf(span) };
});

/** A forecast date further off than this says nothing. */
export const LONGEST_FORECAST_DAYS = 36_500;

/** The characters that the recent daily time gets through; 0 without any. */
export function charactersPerDay(history: History, speed: number | null): number {
  const { charactersPerHour, secondsPerDay } = recentHabit(history);
  return ((speed ?? charactersPerHour ?? 0) * (secondsPerDay ?? 0)) / 3600;
}

/** How long some characters will take: at `speed` if there is one, otherwise at the reader's recent speed. */
export function forecast(history: History, characters: number, speed: number | null = null): Forecast {
  const { charactersPerHour, secondsPerDay } = recentHabit(history);
  const pace = speed ?? charactersPerHour;
  if (pace === null) return { seconds: null, days: null, finish: null };
  const seconds = (characters / pace) * 3600;
  const days = secondsPerDay ? Math.ceil(characters / charactersPerDay(history, pace)) : null;
  return { seconds, days, finish: days !== null && days <= LONGEST_FORECAST_DAYS ? history.today + days : null };
}
