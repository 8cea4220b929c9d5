import { isoDate, PLAUSIBLE_FROM, type Day } from './calendar';
import { lengthOf, rangeAround, type CalendarUnit, type Range, type Span } from './range';

export interface Bucket<T> extends Span {
  items: T[];
}

export interface Buckets<T> {
  unit: CalendarUnit;
  buckets: Bucket<T>[];
}

const DAYS_IN: [CalendarUnit, number][] = [
  ['day', 1],
  ['week', 7],
  ['month', 30],
];

/** A range longer than this is charted only where it has data. */
const LONGEST_WHOLE_RANGE = 3 * 366;

/** The part of a range worth charting. A long one leaves out stray dates, which would squeeze the rest into one bar. */
export function chartSpan(range: Range, items: readonly { day: Day }[], today: Day): Span {
  if (range.unit !== 'all' && lengthOf(range) <= LONGEST_WHOLE_RANGE) return range;
  const to = range.unit === 'all' ? today : Math.min(range.to, Math.max(range.from, today));
  const first = items.find((item) => item.day >= PLAUSIBLE_FROM)?.day ?? to;
  return { from: Math.min(to, Math.max(range.from, first)), to };
}

/** Splits a span by the finest calendar unit that gives at most `limit` buckets. `items` is oldest first. */
export function bucketize<T extends { day: Day }>(items: readonly T[], span: Span, limit: number): Buckets<T> {
  const fits = ([, days]: [CalendarUnit, number]): boolean => Math.ceil((lengthOf(span) - 1) / days) + 1 <= limit;
  const unit = DAYS_IN.find(fits)?.[0] ?? 'year';
  const buckets: Bucket<T>[] = [];
  for (let to = span.to; to >= span.from && buckets.length < limit;) {
    const from = Math.max(span.from, rangeAround(unit, to).from);
    buckets.unshift({ from, to, items: [] });
    to = from - 1;
  }
  let position = 0;
  for (const item of items) {
    while (position < buckets.length && item.day > buckets[position]!.to) position++;
    if (position < buckets.length && item.day >= buckets[position]!.from) buckets[position]!.items.push(item);
  }
  return { unit, buckets };
}

/** As much of its first day's ISO date as names a bucket: `2026-06` for a month. */
export const bucketLabel = (unit: CalendarUnit, from: Day): string =>
  isoDate(from).slice(0, { day: 10, week: 10, month: 7, year: 4 }[unit]);
