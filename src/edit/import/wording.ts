import { plural } from '../../text/format';
import type { Skips } from './outcome';

/** What is left out and why, naming at most `limit` rows. */
export function skipLines(
  { total, known, outOfRange, notReading, withoutFigures, rows }: Skips,
  limit: number,
): string[] {
  const listed = rows.slice(0, limit).map(({ row, reason }) => `Skipped row ${row}: ${reason}.`);
  const unlisted = total - known - outOfRange - notReading - withoutFigures - listed.length;
  return [
    known > 0 && `Skipped ${plural(known, 'row')} that the database already has.`,
    outOfRange > 0 && `Skipped ${plural(outOfRange, 'row')} outside the range.`,
    notReading > 0 && `Skipped ${plural(notReading, 'row')} of watching or listening with no characters.`,
    withoutFigures > 0 && `Skipped ${plural(withoutFigures, 'row')} with neither characters nor time.`,
    ...listed,
    unlisted > 0 && `Skipped ${plural(unlisted, listed.length > 0 ? 'more row' : 'row')}.`,
  ].filter((line) => line !== false);
}
