import { weekStartOf, type Day } from '../../../core/calendar';
import type { History } from '../../../core/history';
import { contains, rangeAround, within, type Range, type Span } from '../../../core/range';
import { dailyTotals, firmMetricOf, type Metric } from '../../../core/totals';

export const HEAT_LEVELS = 4;

export interface Heatmap {
  /** The first day of the first column. */
  start: Day;
  weeks: number;
  /** From 1 to `HEAT_LEVELS`; days without a value are absent. */
  levels: Map<Day, number>;
  /** The highest value of each level. */
  limits: number[];
}

/** The year to show: the last twelve months while they hold the day, otherwise its calendar year. */
export function heatmapYear(range: Range, day: Day, today: Day): Span {
  const trailing = { from: weekStartOf(today) - 52 * 7, to: today };
  return range.unit !== 'year' && contains(trailing, day) ? trailing : rangeAround('year', day);
}

/** Levels are the quartiles of the reader's own days, so that one marathon does not wash out the year. */
export function heatmapOf(history: History, year: Span, metric: Metric): Heatmap {
  const values = within(dailyTotals(history), year)
    .map((totals) => ({ day: totals.day, value: firmMetricOf(totals, metric) ?? 0 }))
    .filter(({ value }) => value > 0);
  const sorted = values.map(({ value }) => value).sort((a, b) => a - b);
  const limits = Array.from(
    { length: sorted.length > 0 ? HEAT_LEVELS : 0 },
    (_, level) => sorted[Math.ceil(((level + 1) * sorted.length) / HEAT_LEVELS) - 1]!,
  );
  const start = weekStartOf(year.from);
  const levels = new Map(values.map(({ day, value }) => [day, limits.findIndex((limit) => value <= limit) + 1]));
  return { start, weeks: Math.floor((year.to - start) / 7) + 1, levels, limits };
}
