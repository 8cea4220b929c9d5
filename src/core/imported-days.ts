import { instantOf, type Day } from './calendar';
import type { ThirdPartyRow } from './history';
import { perObject } from './per-object';
import { addReading, noReading, thirdPartyReading, type Reading } from './speed';

/** The third-party rows of one day, summed. */
export interface ImportedDay {
  day: Day;
  /** A row has no time of day, so a game recorded on the same day counts as played later. */
  start: number;
  reading: Reading;
  sessions: number;
}

interface ImportedDays {
  all: ImportedDay[];
  byGame: ReadonlyMap<string, ImportedDay[]>;
}

function sumByDay(rows: readonly ThirdPartyRow[]): ImportedDays {
  const all: ImportedDay[] = [];
  const byGame = new Map<string, ImportedDay[]>();
  const add = (days: ImportedDay[], row: ThirdPartyRow, start: number): void => {
    if (days.at(-1)?.day !== row.day) days.push({ day: row.day, start, reading: noReading(), sessions: 0 });
    addReading(days.at(-1)!.reading, thirdPartyReading(row));
    if (row.isSession) days.at(-1)!.sessions++;
  };
  for (const row of rows.toSorted((a, b) => a.day - b.day)) {
    const start = all.at(-1)?.day === row.day ? all.at(-1)!.start : instantOf(row.day, 0);
    add(all, row, start);
    if (row.game) add(byGame.get(row.game) ?? byGame.set(row.game, []).get(row.game)!, row, start);
  }
  return { all, byGame };
}

/** Oldest first. Rows may be many and seldom change, so they are summed once for all the histories that share them. */
export const importedDays = perObject(sumByDay);

/** Adds imported days to recorded ones, which it may change. Both are oldest first, and so is the result. */
export function withImported<Dated extends { day: Day }>(
  recorded: readonly Dated[],
  imported: readonly ImportedDay[],
  add: (recorded: Dated | undefined, imported: ImportedDay) => Dated,
): Dated[] {
  const days: Dated[] = [];
  let next = 0;
  for (const ofDay of imported) {
    while (next < recorded.length && recorded[next]!.day < ofDay.day) days.push(recorded[next++]!);
    days.push(add(recorded[next]?.day === ofDay.day ? recorded[next++] : undefined, ofDay));
  }
  return days.concat(recorded.slice(next));
}
