import { endOfMonth, endOfYear, startOfMonth, startOfYear } from 'date-fns';
import { fromLocalDate, toLocalDate, weekStartOf, type Day } from './calendar';

/** A stretch of days. Both ends are included. */
export interface Span {
  from: Day;
  to: Day;
}

export type CalendarUnit = 'day' | 'week' | 'month' | 'year';

export interface Range extends Span {
  unit: CalendarUnit | 'all' | 'custom';
}

export const lengthOf = (span: Span): number => span.to - span.from + 1;

export const contains = (span: Span, day: Day): boolean => day >= span.from && day <= span.to;

export function within<T extends { day: Day }>(items: readonly T[], span: Span): T[] {
  return items.filter((item) => contains(span, item.day));
}

export function rangeAround(unit: CalendarUnit, day: Day): Range {
  if (unit === 'day') return { unit, from: day, to: day };
  if (unit === 'week') return { unit, from: weekStartOf(day), to: weekStartOf(day) + 6 };
  const start = unit === 'month' ? startOfMonth : startOfYear;
  const end = unit === 'month' ? endOfMonth : endOfYear;
  return { unit, from: fromLocalDate(start(toLocalDate(day))), to: fromLocalDate(end(toLocalDate(day))) };
}

export function lastDays(count: number, today: Day): Range {
  return { unit: 'custom', from: today - count + 1, to: today };
}

export function stepRange(range: Range, direction: 1 | -1): Range {
  const { unit } = range;
  if (unit === 'all') return range;
  if (unit !== 'custom') return rangeAround(unit, direction > 0 ? range.to + 1 : range.from - 1);
  const shift = direction * lengthOf(range);
  return { unit, from: range.from + shift, to: range.to + shift };
}
