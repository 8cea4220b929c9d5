import { weekdayOf, type Day } from './calendar';
import type { DaySummary } from './day-summary';
import type { History } from './history';
import { within, type Span } from './range';
import { addReading, noReading, speedOf, type Reading } from './speed';
import { dailyTotals, metricOf, type DayTotals, type Metric } from './totals';

/** A burst of a few lines is no record. */
const MIN_SECONDS_FOR_FASTEST = 600;

const NO_READING: Reading = noReading();

export interface Best {
  day: Day;
  value: number;
}

export type BestName = 'characters' | 'time' | 'speed' | 'session' | 'cards';

/** Reading by hour of the clock, for the hours that have any. */
export function activeHours(days: readonly DaySummary[]): Map<number, Reading> {
  const hours = new Map<number, Reading>();
  for (const day of days) {
    for (const row of day.hours) {
      const reading = { lines: row[1], characters: row[2], timedCharacters: row[3], seconds: row[4], cards: 0 };
      hours.set(row[0], addReading(reading, hours.get(row[0]) ?? NO_READING));
    }
  }
  return hours;
}

/** Reading in each of the 24 hours. */
export function byHour(days: readonly DaySummary[]): Reading[] {
  const hours = activeHours(days);
  return Array.from({ length: 24 }, (_, hour) => hours.get(hour) ?? NO_READING);
}

/** Reading on each weekday, Monday first. */
export function byWeekday(history: History, span: Span): Reading[] {
  const weekdays = Array.from({ length: 7 }, noReading);
  for (const totals of within(dailyTotals(history), span)) addReading(weekdays[weekdayOf(totals.day)]!, totals);
  return weekdays;
}

export function personalBests(days: readonly DaySummary[]): Record<BestName, Best | null> {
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
    speed: best((day) => (day.seconds >= MIN_SECONDS_FOR_FASTEST ? speedOf(day) : null)),
    session: best((day) => Math.max(...day.sessions.map((session) => session.seconds))),
    cards: best((day) => day.cards),
  };
}

/** The days with the most of a metric, best first; of equals, the earlier. Imported days count. */
export function topDays(history: History, span: Span, metric: Metric, limit: number): DayTotals[] {
  const valueOf = (day: DayTotals): number =>
    metric === 'speed' && day.seconds < MIN_SECONDS_FOR_FASTEST ? 0 : (metricOf(day, metric) ?? 0);
  return within(dailyTotals(history), span)
    .filter((day) => valueOf(day) > 0)
    .sort((a, b) => valueOf(b) - valueOf(a))
    .slice(0, limit);
}

/** Mean time over the days that have any. */
export function averageDailySeconds(history: History, span: Span): number | null {
  const days = within(dailyTotals(history), span).filter((day) => day.seconds > 0);
  return days.length > 0 ? days.reduce((sum, day) => sum + day.seconds, 0) / days.length : null;
}
