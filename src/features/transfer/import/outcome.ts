const REPORTED_ROWS = 1000;

/** Why rows are left out that are counted, but not listed. */
export type Tallied = 'known' | 'cleaned' | 'outOfRange' | 'notReading' | 'withoutFigures';

/** The rows of a file that are not imported, and why. */
export class Skips implements Record<Tallied, number> {
  total = 0;
  /** The database already has them. */
  known = 0;
  /** A cleanup has deleted them. */
  cleaned = 0;
  outOfRange = 0;
  /** Watching and listening. */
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
export const shown = (cell: string): string => `"${cell.trim().slice(0, 40)}"`;
