import { plural } from '../../../text/format';

const REPORTED_ROWS = 1000;

/** The reasons for skipping a row that are only counted, without listing the rows. */
type SkipCause = 'known' | 'cleaned' | 'outOfRange' | 'notReading' | 'synced' | 'withoutFigures';

/** The rows of a file that are not imported, and why. */
export class Skips implements Record<SkipCause, number> {
  total = 0;
  /** Rows that the database already has. */
  known = 0;
  /** Lines that a cleanup has deleted. */
  cleaned = 0;
  outOfRange = 0;
  /** Rows of activities that are not taken. */
  notReading = 0;
  /** Kechimochi's rows that came from GSM. */
  synced = 0;
  /** A sheet's days off, and days to come. */
  withoutFigures = 0;
  readonly rows: { row: number; reason: string }[] = [];

  add(row: number, reason: string): void {
    this.total++;
    if (this.rows.length < REPORTED_ROWS) this.rows.push({ row, reason });
  }

  tally(cause: SkipCause, rows = 1): void {
    this.total += rows;
    this[cause] += rows;
  }
}

export const OVERLONG = 'it has more cells than the header';
export const NO_FIGURES = 'it has neither characters nor time';
export const REPEATED = 'it repeats an earlier row';

/** A cell for a message, cut so that a giant one cannot flood it. */
export const quoteCell = (cell: string): string => `"${cell.trim().slice(0, 40)}"`;

const CAUSES: [SkipCause, string][] = [
  ['known', 'that the database already has'],
  ['cleaned', 'that you deleted here; --with-deleted brings such lines back'],
  ['outOfRange', 'outside the range'],
  ['notReading', 'of other activities'],
  ['synced', "that GSM's sync put in Kechimochi"],
  ['withoutFigures', 'with neither characters nor time'],
];

/** What is left out and why, naming at most `limit` rows. */
export function skipLines(skips: Skips, limit: number): string[] {
  const tallied = CAUSES.filter(([cause]) => skips[cause] > 0);
  const listed = skips.rows.slice(0, limit);
  const unlisted = tallied.reduce((rest, [cause]) => rest - skips[cause], skips.total - listed.length);
  return [
    ...tallied.map(([cause, words]) => `Skipped ${plural(skips[cause], 'row')} ${words}.`),
    ...listed.map(({ row, reason }) => `Skipped row ${row}: ${reason}.`),
    ...(unlisted > 0 ? [`Skipped ${plural(unlisted, 'more row')}.`] : []),
  ];
}
