import { plural } from '../../text/format';
import type { PlannedImport } from './import';
import type { Skips } from './outcome';

/** What is left out and why, naming at most `limit` rows. */
export function skipLines({ total, known, outOfRange, notReading, rows }: Skips, limit: number): string[] {
  const listed = rows.slice(0, limit).map(({ row, reason }) => `Skipped row ${row}: ${reason}.`);
  const unlisted = total - known - outOfRange - notReading - listed.length;
  return [
    known > 0 && `Skipped ${plural(known, 'row')} that the database already has.`,
    outOfRange > 0 && `Skipped ${plural(outOfRange, 'row')} outside the range.`,
    notReading > 0 && `Skipped ${plural(notReading, 'row')} of watching or listening with no characters.`,
    ...listed,
    unlisted > 0 && `Skipped ${plural(unlisted, listed.length > 0 ? 'more row' : 'row')}.`,
  ].filter((line) => line !== false);
}

/** How the file was read, in as few lines as a small screen allows. */
export function readingLines({ format, columns }: PlannedImport): string[] {
  const used = columns
    .filter(({ role }) => role !== null)
    .map(({ heading, reading }) => `"${heading}" is the ${reading}.`);
  const unused = columns.filter(({ role }) => role === null).map(({ heading }) => `"${heading}"`);
  return [
    `Read as ${format.description}.`,
    ...used,
    ...(unused.length > 0 ? [`Not imported: ${unused.join(', ')}.`] : []),
  ];
}
