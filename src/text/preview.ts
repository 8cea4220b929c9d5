import type { Change, Effect } from '../edit/effect';
import type { Skips } from '../edit/import/outcome';
import type { Preview } from '../edit/plan';
import { count, dotted, plural, speed } from './format';

export const previewCount = ({ matched, noun, mined }: Preview): string =>
  dotted(plural(matched, noun), mined > 0 && `${count(mined)} with a card`);

/** The effect as labelled rows; `reversed` for undoing it. */
export function effectRows(effect: Effect, reversed = false): [string, string][] {
  const ends = <Value>({ before, after }: Change<Value>): [Value, Value] =>
    reversed ? [after, before] : [before, after];
  const [before, after] = ends(effect.characters);
  const change = after === before ? 'no change' : `${after > before ? '+' : '-'}${count(Math.abs(after - before))}`;
  const speeds = (figure: Change<number | null>): string => ends(figure).map(speed).join(' → ');
  if (effect.affectedDays === 0) return [];
  return [
    ['Characters', `${count(before)} → ${count(after)} (${change})`],
    ['Speed', `${speeds(effect.charactersPerHour)} over all time`],
    [
      '',
      `${speeds(effect.affectedDaysPerHour)} on the ${effect.affectedDays === 1 ? 'day' : plural(effect.affectedDays, 'day')} affected`,
    ],
  ];
}

export function appliedSummary({ description, matched, noun }: Preview, changed: number): string {
  const left = matched - changed;
  return `${description}: done, ${plural(changed, noun)}.${left > 0 ? ` Left ${count(left)} that had changed since the preview.` : ''}`;
}

export function skipLines({ total, known, rows }: Pick<Skips, 'total' | 'known' | 'rows'>, limit: number): string[] {
  const listed = rows.slice(0, limit).map(({ row, reason }) => `Skipped row ${row}: ${reason}.`);
  const unlisted = total - known - listed.length;
  return [
    ...(known > 0 ? [`Skipped ${plural(known, 'row')} that the database already has.`] : []),
    ...listed,
    ...(unlisted > 0 ? [`Skipped ${plural(unlisted, 'more row')}.`] : []),
  ];
}
