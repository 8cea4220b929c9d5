import { bucketize, type Buckets } from '../../../core/buckets';
import type { Day } from '../../../core/calendar';
import { within, type Span } from '../../../core/range';

/** The days that an average looks back over, for each size of bucket. */
const WINDOW_DAYS = { day: 7, week: 28, month: 90, year: 365 };

export interface SpeedTrend<Item> extends Buckets<Item> {
  windowDays: number;
  /** One for each bucket; both are null where it has no reading, and each where it has too little. */
  speeds: { speed: number | null; average: number | null }[];
}

/**
 * Speed in at most `limit` buckets, and over the days up to the end of each, those before the span included. The
 * average pools the days' reading, so that five minutes on a bad day count for little.
 */
export function speedTrend<Item extends { day: Day }>(
  days: readonly Item[],
  span: Span,
  limit: number,
  speedOver: (days: Item[]) => number | null,
): SpeedTrend<Item> {
  const { unit, buckets } = bucketize(days, span, limit);
  const windowDays = WINDOW_DAYS[unit];
  const speeds = buckets.map(({ items, to }) => ({
    speed: speedOver(items),
    average: items.length > 0 ? speedOver(within(days, { from: to - windowDays + 1, to })) : null,
  }));
  return { unit, buckets, windowDays, speeds };
}
