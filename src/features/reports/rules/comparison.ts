import { addYears } from 'date-fns';
import { fromLocalDate, isPlausible, toLocalDate, type Day } from '../../../core/calendar';
import type { History } from '../../../core/history';
import { contains, lengthOf, stepRange, type Range, type Span } from '../../../core/range';
import { changeBetween, dailyTotals, metricOf, totalsIn, type Metric, type Totals } from '../../../core/totals';

/** A week is set beside the same weekdays of the year before. */
const YEAR_OF_WEEKS = 52 * 7;

export interface Period extends Span {
  totals: Totals;
  /** Whether the history had begun by its first day. */
  covered: boolean;
}

/** Three periods of as many days. For a year, the last two are the same. */
export interface Comparison {
  current: Period;
  previous: Period;
  yearBefore: Period;
  /** Whether days of the range that have already come were cut off, since another period is shorter. */
  shortened: boolean;
}

const aYearBefore = (day: Day): Day => fromLocalDate(addYears(toLocalDate(day), -1));

/** A range beside the one before it and the same one a year before. One that is running counts up to today. */
export function comparisonOf(history: History, range: Range): Comparison {
  const { today } = history;
  const soFar = lengthOf({ from: range.from, to: contains(range, today) ? today : range.to });
  const previous = stepRange(range, -1);
  const yearAgo = range.unit === 'week' ? range.from - YEAR_OF_WEEKS : aYearBefore(range.from);
  // The February before a leap year's is a day shorter.
  const daysYearAgo = range.unit === 'month' ? aYearBefore(range.to) - yearAgo + 1 : soFar;
  const days = Math.min(soFar, lengthOf(previous), daysYearAgo);
  const began = dailyTotals(history).find(({ day }) => isPlausible(day, today))?.day ?? Infinity;
  const periodFrom = (from: Day): Period => {
    const span = { from, to: from + days - 1 };
    return { ...span, totals: totalsIn(history, span), covered: began <= from };
  };
  return {
    current: periodFrom(range.from),
    previous: periodFrom(previous.from),
    yearBefore: periodFrom(yearAgo),
    shortened: days < soFar,
  };
}

/** The periods to show, each once. */
export const distinctPeriods = ({ current, previous, yearBefore }: Comparison): Period[] =>
  previous.from === yearBefore.from ? [current, previous] : [current, previous, yearBefore];

/** The change from an earlier period to the current one. There is none from a period that the history does not cover. */
export function changeSince(earlier: Period, { current }: Comparison, metric: Metric): number | null {
  if (earlier === current || !earlier.covered) return null;
  return changeBetween(metricOf(earlier.totals, metric), metricOf(current.totals, metric));
}
