import { medianOf } from '../../../../afk/median';
import type { TableRow } from '../file/table';
import { amountIn, type SheetColumn } from './sheet-column';

/** The share of rows that must agree with a formula. Sheets round, and get typed over here and there. */
const AGREEING_SHARE = 0.8;
const TOLERANCE = 0.02;
const CONCLUSIVE_ROWS = 3;

const amountsOf = ({ cellOf }: SheetColumn, rows: TableRow[]): number[] =>
  rows.map((row) => amountIn(cellOf(row)) || 0);

function agree(amounts: number[], expected: number[]): boolean {
  const agreements = amounts.flatMap((amount, at) =>
    amount > 0 ? [Math.abs(amount - expected[at]!) <= TOLERANCE * amount] : [],
  );
  return agreements.length > 0 && agreements.filter(Boolean).length >= AGREEING_SHARE * agreements.length;
}

/** The column that is the sum of two or more others in its row, as "Total" is of "VNs" and "Books". */
export function sumAmong(columns: SheetColumn[], rows: TableRow[]): SheetColumn | undefined {
  if (columns.length < 3) return undefined;
  const amounts = columns.map((column) => amountsOf(column, rows));
  const halves = rows.map((_, at) => amounts.reduce((sum, ofColumn) => sum + ofColumn[at]!, 0) / 2);
  const totals = amounts.map((ofColumn) => ofColumn.reduce((sum, amount) => sum + amount, 0));
  const largest = totals.indexOf(Math.max(...totals));
  return agree(amounts[largest]!, halves) ? columns[largest] : undefined;
}

/** Whether a column holds what a running total gains in each row, whichever end of the sheet is the newest. */
export function holdsStepsOf(total: SheetColumn, column: SheetColumn, rows: TableRow[]): boolean {
  return [rows, rows.toReversed()].some((inOrder) => {
    const steps = amountsOf(total, inOrder).map((sum, at, sums) => sum - (sums[at - 1] ?? 0));
    return agree(amountsOf(column, inOrder), steps);
  });
}

/** Whether a speed column is these characters over this time, in whatever units. */
export function givesSpeed(characters: SheetColumn, time: SheetColumn, speed: SheetColumn, rows: TableRow[]): boolean {
  const times = amountsOf(time, rows);
  const speeds = amountsOf(speed, rows);
  const ratios = amountsOf(characters, rows)
    .map((count, at) => count / (times[at]! * speeds[at]!))
    .filter((ratio) => ratio > 0 && Number.isFinite(ratio));
  if (ratios.length < CONCLUSIVE_ROWS) return false;
  return agree(ratios, Array<number>(ratios.length).fill(medianOf(Float64Array.from(ratios))));
}
