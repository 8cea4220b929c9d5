import type { CellReader, TableRow } from '../file/table';

const DITTO = /^(〃|″|"|''|同上|同じ|↑|\^|ditto|same)$/i;
/** The fewest blank dates that show merged cells. Most sheets have a new date in every row, so one says nothing. */
const FEWEST_MERGED_DATES = 2;

/** Reads a column in which a cell may stand for the one above it. Give it the rows in order. */
export interface CarryingColumn {
  cellOf: CellReader;
  /** Whether blank cells repeat the one above, and not only ditto signs. */
  fillsBlanks: boolean;
}

/**
 * Merged cells, and writers who name a title only when it changes, leave blanks that mean "the same". In a sheet
 * that does repeat its values, a blank is just missing.
 */
function carryingDown(cellOf: CellReader, sample: TableRow[], fewestBlanks: number): CarryingColumn {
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

export const carryingTitles = (titleOf: CellReader, sample: TableRow[]): CarryingColumn =>
  carryingDown(titleOf, sample, 1);

/** A date is not carried over an empty row or a total, since what follows one without a date is a summary. */
export function carryingDates(dateOf: CellReader, sample: TableRow[]): CarryingColumn {
  const { cellOf, fillsBlanks } = carryingDown(dateOf, sample, FEWEST_MERGED_DATES);
  let lastDated = NaN;
  return {
    fillsBlanks,
    cellOf(row) {
      if (dateOf(row).trim() === '' && row.number !== lastDated + 1) return '';
      lastDated = row.number;
      return cellOf(row);
    },
  };
}
