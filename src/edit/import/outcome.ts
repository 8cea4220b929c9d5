const REPORTED_ROWS = 1000;

/** The rows of a file that are not imported, and why. */
export class Skips {
  total = 0;
  /** Rows that the database already has. These are counted but not listed. */
  known = 0;
  readonly rows: { row: number; reason: string }[] = [];

  add(row: number, reason: string): void {
    this.total++;
    if (this.rows.length < REPORTED_ROWS) this.rows.push({ row, reason });
  }

  addKnown(): void {
    this.total++;
    this.known++;
  }
}

export const OVERLONG = 'it has more cells than the header';

/** A cell for a message, cut so that a giant one cannot flood it. */
export const shown = (cell: string): string => `"${cell.trim().slice(0, 40)}"`;
