import { plural } from '../../../text/format';
import type { Skips, Tallied } from './outcome';

const CAUSES: [Tallied, string][] = [
  ['known', 'that the database already has'],
  ['cleaned', 'that you deleted here; --with-deleted brings such lines back'],
  ['outOfRange', 'outside the range'],
  ['notReading', 'of watching or listening with no characters'],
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
