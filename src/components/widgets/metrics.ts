import type { Bucket } from '../../core/buckets';
import { civilParts, weekdayOf } from '../../core/calendar';
import type { CalendarUnit } from '../../core/range';
import type { Metric } from '../../core/totals';
import { compact, count, date, duration, monthName, NONE, speed, WEEKDAYS } from '../../text/format';
import { roundSteps, type Scale } from './axis';

export const COUNT_SCALE: Scale = {
  format: (value) => compact(value < 1000 ? Math.round(value) : value),
};

export const SPEED_SCALE: Scale = { ...COUNT_SCALE, leastSpread: 0.15 };

/** For a running total that moves little, where 2.1k would hide the movement. */
export const TOTAL_SCALE: Scale = { format: (value) => (value < 100_000 ? count(value) : compact(value)) };

export const TIME_SCALE: Scale = {
  steps: [...[1, 2, 5, 10, 30].map((minutes) => minutes * 60), ...roundSteps(3600)],
  format: (seconds) =>
    seconds >= 360_000 ? `${Math.round(seconds / 3600)}h` : duration(seconds).replace(/ (?:00|(\d\d))m$/, '$1'),
};

export const METRIC_STYLES: Record<Metric, { name: string; format(value: number | null): string; scale: Scale }> = {
  characters: { name: 'Characters', format: (value) => (value === null ? NONE : count(value)), scale: COUNT_SCALE },
  time: { name: 'Time', format: duration, scale: TIME_SCALE },
  speed: { name: 'Speed', format: speed, scale: SPEED_SCALE },
  cards: { name: 'Cards', format: (value) => (value === null ? NONE : count(value)), scale: COUNT_SCALE },
};

/** The item after `current`, going round. */
export const nextOf = <T>(items: readonly T[], current: T): T => items[(items.indexOf(current) + 1) % items.length]!;

/** What to write under a bucket, if anything. */
export function bucketLabel(
  buckets: readonly Bucket<unknown>[],
  index: number,
  unit: CalendarUnit,
): string | undefined {
  const { from, to } = buckets[index]!;
  const { year, month, date: dayOfMonth } = civilParts(from);
  const monthOrYear = (day: number): string =>
    civilParts(day).month === 1 ? String(civilParts(day).year) : monthName(day);
  if (unit === 'year') return String(year);
  if (unit === 'month') return buckets.length <= 24 || month === 1 || month === 7 ? monthOrYear(from) : undefined;
  // Among the names of every month, those of the years would be crowded out.
  if (unit === 'week' && buckets.length > 62 && civilParts(to).month % 3 !== 1) return undefined;
  if (unit === 'week' || buckets.length > 62) return civilParts(to).date <= to - from + 1 ? monthOrYear(to) : undefined;
  if (buckets.length <= 7) return `${WEEKDAYS[weekdayOf(from)]} ${dayOfMonth}`;
  const oneMonth = civilParts(buckets[0]!.from).month === civilParts(buckets.at(-1)!.to).month;
  if (oneMonth) return index === 0 || buckets.length <= 14 || dayOfMonth % 5 === 0 ? String(dayOfMonth) : undefined;
  return index % 7 === 0 ? date(from, from) : undefined;
}
