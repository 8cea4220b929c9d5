import { useState } from 'react';
import { bucketize, chartSpan, type Buckets } from '../../core/buckets';
import type { Day } from '../../core/calendar';
import type { History } from '../../core/history';
import { contains, rangeAround, within, type Range } from '../../core/range';
import { dailyTotals, type DayTotals } from '../../core/totals';
import { useHistory, useSize } from '../hooks/contexts';
import { useMoveKeys } from '../hooks/use-keys';
import { clamp } from '../hooks/use-list';
import { AXIS_WIDTH } from '../widgets/Charts';

const BARS_A_PAGE = 7;

/** The bars of a range, in a chart so many cells wide. */
export function barsOf(history: History, range: Range, width: number): Buckets<DayTotals> {
  const days = within(dailyTotals(history), range);
  return bucketize(days, chartSpan(range, days, history.today), width - AXIS_WIDTH);
}

/**
 * The day, week, month or year of the bar that the moving keys have chosen: at first today's, or else the last with any
 * reading. Null where there are no bars.
 */
export function useBarCursor(range: Range, hasBars: boolean): Range | null {
  const history = useHistory();
  const [chosen, choose] = useState<Day | null>(null);
  const { unit, buckets } = barsOf(history, range, useSize().width);
  const barOf = (day: Day | null): number => buckets.findIndex((bucket) => day !== null && contains(bucket, day));
  const lastRead = buckets.findLastIndex(({ items }) => items.length > 0);
  const index = [barOf(chosen), barOf(history.today), lastRead].find((found) => found >= 0)!;
  const usable = hasBars && lastRead >= 0;
  useMoveKeys((direction) => {
    if (!usable) return;
    const page = BARS_A_PAGE;
    const steps = {
      left: -1,
      right: 1,
      up: 0,
      down: 0,
      pageUp: -page,
      pageDown: page,
      first: -Infinity,
      last: Infinity,
    };
    choose(buckets[clamp(index + steps[direction], 0, Math.max(lastRead, barOf(history.today)))]!.from);
  });
  return usable ? rangeAround(unit, buckets[index]!.from) : null;
}
