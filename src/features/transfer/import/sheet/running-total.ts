import type { CellReader, TableRow } from '../file/table';

/** With this many steps between its values, a column that keeps rising does not do so by chance. */
const CONCLUSIVE_STEPS = 8;
const ONE_WAY_SHARE = 0.85;

/** The steps from each value to the next within its series. */
const stepsOf = (series: number[][]): number[] =>
  series.flatMap((values) => values.slice(1).map((value, index) => value - values[index]!));

function accumulates(series: number[][], isSuspect: boolean): boolean {
  const steps = stepsOf(series).filter((step) => step !== 0);
  const rises = steps.filter((step) => step > 0).length;
  // A sheet may have its newest row first, and a total may start again each month.
  if (Math.max(rises, steps.length - rises) < ONE_WAY_SHARE * steps.length) return false;
  const hasGrown = series.some((values) => Math.max(...values) >= 1.5 * Math.min(...values));
  // Even steps are a plan, such as 500 more each day.
  const isUneven = new Set(steps).size > steps.length / 2;
  return hasGrown && (isSuspect ? steps.length >= 2 : steps.length >= CONCLUSIVE_STEPS && isUneven);
}

/** Whether a column only ever grows, over the whole sheet or within each title. A suspect heading needs less proof. */
export function isRunningTotal(
  sample: TableRow[],
  valueOf: (row: TableRow) => number,
  titleOf: CellReader,
  isSuspect: boolean,
): boolean {
  const rows = sample.filter((row) => valueOf(row) > 0);
  const byTitle = new Map<string, number[]>(rows.map((row) => [titleOf(row), []]));
  for (const row of rows) byTitle.get(titleOf(row))!.push(valueOf(row));
  return accumulates([rows.map(valueOf)], isSuspect) || accumulates([...byTitle.values()], isSuspect);
}
