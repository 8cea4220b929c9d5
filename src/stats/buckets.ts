import { civilDay, type Day } from './calendar';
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

/** A line dated before this has a broken clock behind it. */
const PLAUSIBLE_FROM = civilDay(2000, 1, 1);

/** The part of a range worth charting: all time leaves out stray dates that would squeeze the rest into one bar. */
export function chartSpan(range: Range, items: readonly { day: Day }[], today: Day): Span {
  if (range.unit !== 'all') return range;
  return { from: Math.min(today, items.find((item) => item.day >= PLAUSIBLE_FROM)?.day ?? today), to: today };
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
