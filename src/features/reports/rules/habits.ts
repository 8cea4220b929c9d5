import { isPlausible, weekdayOf, type Day } from '../../../core/calendar';
import type { DaySummary, Session } from '../../../core/day-summary';
import { perSettled, summaryOn, withDay, type History } from '../../../core/history';
import { within, type Span } from '../../../core/range';
import { noReading, firmSpeedOf, withoutSkipped, type Reading } from '../../../core/speed';
import { dailyTotals, firmMetricOf, activeHours, type DayTotals, type Metric } from '../../../core/totals';

const NO_READING: Reading = noReading();

export interface Best {
  day: Day;
  value: number;
}

export type BestName = 'characters' | 'time' | 'speed' | 'session' | 'cards';

/** Reading in each of the 24 hours. */
export function byHour(days: readonly DaySummary[]): Reading[] {
  const hours = activeHours(days);
  return Array.from({ length: 24 }, (_, hour) => hours.get(hour) ?? NO_READING);
}

/**
 * The mean characters of each weekday, Monday first, rest days included. Days before the first reading and after today
 * are not counted, and a weekday that has not come round has none.
 */
export function weekdayAverages(history: History, span: Span): (number | null)[] {
  const { today } = history;
  const all = dailyTotals(history);
  const began = all.find(({ day }) => isPlausible(day, today))?.day ?? today;
  const lived = { from: Math.max(span.from, began), to: Math.min(span.to, today) };
  const sums = Array<number>(7).fill(0);
  for (const { day, characters } of within(all, lived)) sums[weekdayOf(day)]! += characters;
  return sums.map((sum, weekday) => {
    const first = lived.from + ((weekday - weekdayOf(lived.from) + 7) % 7);
    return first > lived.to ? null : sum / (Math.floor((lived.to - first) / 7) + 1);
  });
}

/** Skipped text sets no record. */
export function personalBests(whole: readonly DaySummary[]): Record<BestName, Best | null> {
  const days = whole.map(withoutSkipped);
  const best = (valueOf: (day: DaySummary) => number | null): Best | null => {
    let found: Best | null = null;
    for (const day of days) {
      const value = valueOf(day) ?? 0;
      if (value > (found?.value ?? 0)) found = { day: day.day, value };
    }
    return found;
  };
  return {
    characters: best((day) => day.characters),
    time: best((day) => day.seconds),
    speed: best(firmSpeedOf),
    session: best((day) => Math.max(...day.sessions.map((session) => withoutSkipped(session).seconds))),
    cards: best((day) => day.cards),
  };
}

/** The days besides today that hold a best. Only today can take one from them. */
const daysOfBests = perSettled(({ days, today }) => {
  const others = days.filter(({ day }) => day !== today);
  const holders = Object.values(personalBests(others)).map((best) => best?.day);
  return others.filter(({ day }) => holders.includes(day));
});

/** The personal bests of a history, with no pass over it for each new line. */
export function bestsOf(history: History): Record<BestName, Best | null> {
  const today = summaryOn(history, history.today);
  return personalBests(today ? withDay(daysOfBests(history), today) : daysOfBests(history));
}

/** The days with the most of a metric, best first; of equals, the earlier. Imported days count, and skipped text does not. */
export function topDays(history: History, span: Span, metric: Metric, limit: number): DayTotals[] {
  const valueOf = (day: DayTotals): number => firmMetricOf(day, metric) ?? 0;
  return within(dailyTotals(history), span)
    .map(withoutSkipped)
    .filter((day) => valueOf(day) > 0)
    .sort((a, b) => valueOf(b) - valueOf(a))
    .slice(0, limit);
}

/** Mean time over the days that have any. */
export function averageDailySeconds(history: History, span: Span): number | null {
  const days = within(dailyTotals(history), span).filter((day) => day.seconds > 0);
  return days.length > 0 ? days.reduce((sum, day) => sum + day.seconds, 0) / days.length : null;
}

export interface Streak {
  current: number;
  longest: number;
}

/** Runs of days with any characters, as they stood on `day`. Today's streak is alive until today ends. */
export function streakOn(history: History, day: Day = history.today): Streak {
  let run = 0;
  let longest = 0;
  let last = -Infinity;
  for (const totals of dailyTotals(history)) {
    if (totals.day > day) break;
    if (totals.characters === 0) continue;
    run = totals.day === last + 1 ? run + 1 : 1;
    longest = Math.max(longest, run);
    last = totals.day;
  }
  const alive = last === day || (day === history.today && last === day - 1);
  return { current: alive ? run : 0, longest };
}

/** Whether there is a streak that only reading today would keep. */
export const streakEndsTonight = (history: History): boolean =>
  dailyTotals(history).findLast(({ day, characters }) => day <= history.today && characters > 0)?.day ===
  history.today - 1;

export interface DatedSession extends Session {
  day: Day;
}

/** The sessions of a span, newest first. A session belongs to the game with the most lines in it. */
export function sessionsIn(history: History, span: Span, game: string | null = null): DatedSession[] {
  return within(history.days, span)
    .flatMap(({ day, sessions }) => sessions.map((session) => ({ ...session, day })))
    .filter((session) => game === null || session.game === game)
    .reverse();
}
