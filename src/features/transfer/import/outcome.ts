const REPORTED_ROWS = 1000;

/** The reasons for skipping a row that are only counted, without listing the rows. */
export type Tallied = 'known' | 'cleaned' | 'outOfRange' | 'notReading' | 'withoutFigures';

/** The rows of a file that are not imported, and why. */
export class Skips implements Record<Tallied, number> {
  total = 0;
  /** Rows that the database already has. */
  known = 0;
  /** Lines that a cleanup has deleted. */
  cleaned = 0;
  outOfRange = 0;
  /** Rows of watching or listening. */
  notReading = 0;
  /** A sheet's days off, and days to come. */
  withoutFigures = 0;
  readonly rows: { row: number; reason: string }[] = [];

  add(row: number, reason: string): void {
    this.total++;
    if (this.rows.length < REPORTED_ROWS) this.rows.push({ row, reason });
  }

  tally(cause: Tallied, rows = 1): void {
    this.total += rows;
    this[cause] += rows;
  }
}

export const OVERLONG = 'it has more cells than the header';
export const NO_FIGURES = 'it has neither characters nor time';
export const REPEATED = 'it repeats an earlier row';

/** A cell for a message, cut so that a giant one cannot flood it. */
export const quoteCell = (cell: string): string => `"${cell.trim().slice(0, 40)}"`;
