// Compares the built program with what GSM computed: for each NAME.expected.json in a folder, on NAME.db beside it.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeTree } from '../src/data/remove';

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

function check(folder: string, name: string, scratch: string): string[] {
  const expected = JSON.parse(readFileSync(join(folder, `${name}.expected.json`), 'utf8')) as Expected;
  const database = join(scratch, `${name}.db`);
  copyFileSync(join(folder, `${name}.db`), database);
  chmodSync(database, 0o600);
  const env = { ...process.env, TZ: expected.timeZone, GSM_TUI_HOME: scratch, GSM_DATA_DIR: scratch };
  const ask = (command: string, list: string): Row[] => {
    const output = execFileSync(
      process.execPath,
      ['dist/gsm-tui.js', command, '--json', '--offline', '--db', database],
      { env, maxBuffer: 2 ** 30 },
    );
    return (JSON.parse(output.toString()) as Record<string, Row[]>)[list]!;
  };
  const kanji = Object.entries(expected.kanji).map(([character, count]) => ({ kanji: character, count }));
  const found = [
    ...differences('date', expected.days, ask('stats', 'days')),
    ...differences('title', expected.games, ask('games', 'games')),
    ...differences('kanji', kanji, ask('kanji', 'kanji')),
  ];
  console.log(
    `${name}: ${expected.days.length} days, ${expected.games.length} games, ${kanji.length} kanji, ${found.length} differences from GSM`,
  );
  return found;
}

const folder = process.argv[2] ?? '.';
const names = readdirSync(folder).flatMap((file) => /^(.*)\.expected\.json$/.exec(file)?.[1] ?? []);
const scratch = mkdtempSync(join(tmpdir(), 'gsm-tui-agreement-'));
try {
  const found =
    names.length > 0 ? names.flatMap((name) => check(folder, name, scratch)) : [`${folder} has no .expected.json file`];
  for (const difference of found.slice(0, 50)) console.error(difference);
  process.exitCode = found.length > 0 ? 1 : 0;
} finally {
  removeTree(scratch);
}
