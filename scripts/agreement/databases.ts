import { chmodSync, copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ask } from './program';

type Row = Record<string, string | number>;

interface Expected {
  timeZone: string;
  days: Row[];
  games: Row[];
  kanji: Record<string, number>;
}

/** Counts must be equal, and seconds within one. */
function differences(key: string, expected: Row[], actual: Row[]): string[] {
  const ours = new Map(actual.map((row) => [row[key], row]));
  const extra = actual
    .filter((row) => !expected.some((known) => known[key] === row[key]))
    .map((row) => `${row[key]} is not in GSM`);
  const wrong = expected.flatMap((row) =>
    Object.entries(row).flatMap(([field, value]) => {
      const got = ours.get(row[key])?.[field];
      const agrees = field.endsWith('Seconds') ? Math.abs(Number(got) - Number(value)) <= 1 : got === value;
      return agrees ? [] : `${row[key]}: ${field} is ${got}, and ${value} in GSM`;
    }),
  );
  return [...extra, ...wrong];
}

/** Compares our figures for NAME.db with GSM's, in NAME.expected.json beside it. */
export function checkDatabase(folder: string, name: string, scratch: string): string[] {
  const expected = JSON.parse(readFileSync(join(folder, `${name}.expected.json`), 'utf8')) as Expected;
  const database = join(scratch, `${name}.db`);
  copyFileSync(join(folder, `${name}.db`), database);
  chmodSync(database, 0o600);
  const rows = (command: string, list: string): Row[] =>
    ask<Record<string, Row[]>>(command, database, scratch, expected.timeZone)[list]!;
  const kanji = Object.entries(expected.kanji).map(([character, count]) => ({ kanji: character, count }));
  const found = [
    ...differences('date', expected.days, rows('stats', 'days')),
    ...differences('title', expected.games, rows('games', 'games')),
    ...differences('kanji', kanji, rows('kanji', 'kanji')),
  ];
  console.log(
    `${name}: ${expected.days.length} days, ${expected.games.length} games, ${kanji.length} kanji, ${found.length} differences from GSM`,
  );
  return found;
}
