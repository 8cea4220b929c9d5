import { dayOf, type Day } from '../../core/calendar';
import { allParts, type PartKey, type Parts, type PartVersion } from './piece';

/** Which version of each chunk and archive, and which pauses, summaries were made from. Two tell the changed days. */
export interface LineVersions {
  parts: [PartKey, PartVersion][];
  pauses: readonly number[];
}

export const lineVersionsOf = (parts: Parts, pauses: readonly number[]): LineVersions => ({
  parts: Array.from(allParts(parts), ([key, { hash, days }]) => [key, { hash, days }]),
  pauses,
});

/** The days that have, or had, lines in a part that differs. */
export function daysOfChangedParts(
  before: ReadonlyMap<PartKey, PartVersion>,
  after: ReadonlyMap<PartKey, PartVersion>,
): Set<Day> {
  const changed = new Set<Day>();
  for (const part of new Set([...before.keys(), ...after.keys()])) {
    const versions = [before.get(part), after.get(part)];
    if (versions[0]?.hash === versions[1]?.hash) continue;
    for (const day of versions.flatMap((version) => version?.days ?? [])) changed.add(day);
  }
  return changed;
}

export function changedDays(before: LineVersions, after: LineVersions, rollover: number): Set<Day> {
  const changed = daysOfChangedParts(new Map(before.parts), new Map(after.parts));
  const old = new Set(before.pauses);
  const kept = new Set(after.pauses);
  for (const pause of [...old, ...kept]) if (old.has(pause) !== kept.has(pause)) changed.add(dayOf(pause, rollover));
  return changed;
}
