import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import Database from 'better-sqlite3';
import { GSM_TABLES } from '../../src/data/gsm/schema';
import { ask } from './program';

/** A case's times are offsets from this morning. */
const DATE = '2026-10-05';
const BASE = Date.parse(`${DATE}T06:00Z`) / 1000;
/** We print milliseconds. */
const TOLERANCE = 0.001;

/** The input of one of GSM's own tests, and the values that it asserts. */
interface Case {
  id: string;
  session_gap_seconds: number;
  lines: [seconds: number, characters: number, game: string][];
  breaks: number[];
  third_party?: { characters: number; seconds: number }[];
  expect: Record<string, number>;
}

interface Totals {
  characters: number;
  readingSeconds: number;
}

/** The table of pauses is all that tells the program which rule to use. */
function writeCase({ lines, breaks, third_party = [], session_gap_seconds }: Case, scratch: string): string {
  const folder = mkdtempSync(join(scratch, 'case-'));
  writeFileSync(join(folder, 'config.json'), JSON.stringify({ stats: { session_gap_seconds } }));
  const sqlite = new Database(join(folder, 'gsm.db'));
  sqlite.exec(`${GSM_TABLES} CREATE TABLE stats_reading_breaks (id INTEGER PRIMARY KEY, timestamp TEXT)`);
  const addLine = sqlite.prepare('INSERT INTO game_lines (id, timestamp, line_text, game_name) VALUES (?, ?, ?, ?)');
  const addPause = sqlite.prepare('INSERT INTO stats_reading_breaks (timestamp) VALUES (?)');
  const addRow = sqlite.prepare(
    'INSERT INTO third_party_stats (date, characters_read, time_read_seconds) VALUES (?, ?, ?)',
  );
  lines.forEach(([at, characters, game], index) =>
    addLine.run(`line-${index}`, BASE + at, 'あ'.repeat(characters), game),
  );
  for (const at of breaks) addPause.run(String(BASE + at));
  for (const { characters, seconds } of third_party) addRow.run(DATE, String(characters), String(seconds));
  sqlite.close();
  return sqlite.name;
}

/** Our value for each name that a case may assert. Others, such as the sessions that GSM's Today card lists, have none. */
function valuesOf(testCase: Case, scratch: string): Record<string, (() => number) | undefined> {
  const totalsOf = (input: Case): Totals =>
    ask<{ totals: Totals }>('stats', writeCase(input, scratch), scratch, 'UTC').totals;
  const { characters, readingSeconds } = totalsOf(testCase);
  return {
    seconds: () => readingSeconds,
    characters: () => characters,
    // We print no speed for so few lines.
    chars_per_hour: () => (characters / readingSeconds) * 3600,
    seconds_added_by_last_line: () =>
      readingSeconds - totalsOf({ ...testCase, lines: testCase.lines.slice(0, -1) }).readingSeconds,
  };
}

/** Runs a file of cases from GSM's tests through the built program. */
export function checkReadingTime(path: string, scratch: string): string[] {
  const { cases } = JSON.parse(readFileSync(path, 'utf8')) as { cases: Case[] };
  const results = cases.flatMap((testCase) => {
    const ours = valuesOf(testCase, scratch);
    return Object.entries(testCase.expect).map(([name, value]) => ({
      label: `${testCase.id}: ${name}`,
      value,
      got: ours[name]?.(),
    }));
  });
  const compared = results.filter(({ got }) => got !== undefined);
  const wrong = compared.filter(({ got, value }) => !(Math.abs(got! - value) <= TOLERANCE));
  console.log(
    `${basename(path, '.json')}: ${cases.length} cases, ${compared.length} values, ${wrong.length} differences from GSM`,
  );
  for (const { label, got } of results) if (got === undefined) console.log(`  not a figure of ours: ${label}`);
  return wrong.map(({ label, got, value }) => `${label} is ${got}, and ${value} in GSM`);
}
