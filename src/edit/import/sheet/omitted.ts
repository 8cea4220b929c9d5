import type { Column, TableRow } from '../file/table';

const DITTO = /^(〃|″|"|''|同上|同じ|↑|\^|ditto|same)$/i;

/** Reads a column in which a cell may stand for the one above it. Give it the rows in order. */
export interface CarryingColumn {
  cellOf: Column;
  /** Whether blank cells do, and not only ditto marks. */
  fillsBlanks: boolean;
}

/**
 * Merged cells, and writers who name a title only when it changes, leave blanks that mean "the same". In a sheet
 * that does repeat its values, a blank is just missing.
 */
export function carryingDown(cellOf: Column, sample: TableRow[], fewestBlanks: number): CarryingColumn {
  const cells = sample.map((row) => cellOf(row).trim());
  const blanks = cells.filter((cell, index) => cell === '' && index > 0).length;
  const repeats = cells.filter((cell, index) => cell !== '' && cell === cells[index - 1]).length;
  const fillsBlanks = blanks >= fewestBlanks && blanks > repeats;
  let above = '';
  return {
    fillsBlanks,
    cellOf(row) {
      const cell = cellOf(row).trim();
      if (DITTO.test(cell) || (cell === '' && fillsBlanks)) return above;
      above = cell || above;
      return cell;
    },
  };
}

/** Whether a row without a date adds up two or more of the rows just above it. Then blank dates are not merged cells. */
export function hasBareSubtotals(sample: TableRow[], dateOf: Column, amountOf: (row: TableRow) => number): boolean {
  const earlierSums = new Set<number>();
  let sum = 0;
  let sumBeforeLast = NaN;
  for (const row of sample) {
    const amount = amountOf(row);
    if (!(amount > 0)) continue;
    if (dateOf(row).trim() === '' && earlierSums.has(sum - amount) && sum - amount !== sumBeforeLast) return true;
    earlierSums.add(sum);
    sumBeforeLast = sum;
    sum += amount;
  }
  return false;
}
