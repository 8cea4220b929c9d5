// Compares the built program with real releases of GSM. Arguments, if any, name the releases and cases to run.
import { cpSync, mkdtempSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeTree } from '../../src/data/remove';
import { AFTERMATH_CASES } from './gsm/aftermath';
import { CASES, type Case } from './gsm/cases';
import { Comparison } from './gsm/comparison';
import { compareDays } from './gsm/days';
import { compareGoals, setGoals } from './gsm/goals';
import { fillLibrary, GAMES } from './gsm/library';
import type { OurStats } from './gsm/ours';
import { compareKanji, comparePages } from './gsm/pages';
import { NEWEST } from './gsm/real-gsm';
import { Trial } from './gsm/trial';

/** One release for each older rule of reading time. */
const OLDER = ['2026.9.5', '2026.3.23'];

const DIFFERENCES_SHOWN = 15;

const scratch = mkdtempSync(join(tmpdir(), 'gsm-tui-check-gsm-'));
const newestLibrary = join(scratch, 'library');

/** Lets GSM catch up, and compares every figure that both show. */
async function compare(trial: Trial, moment: string): Promise<void> {
  await trial.gsm.rollUp();
  const comparison = new Comparison();
  const stats = await trial.ours<OurStats>('stats');
  compareDays(comparison, trial, stats.days);
  await comparePages(comparison, trial, stats);
  // Older releases lack a game's kanji, and most kinds of goal.
  if (trial.release === NEWEST) {
    await compareKanji(comparison, trial, trial.gameId(GAMES.current));
    await compareGoals(comparison, trial);
  }
  const { figures, differences } = comparison;
  console.log(`${moment}: ${differences.length} of ${figures} figures differ (time rule ${stats.gsmRule})`);
  for (const difference of differences.slice(0, DIFFERENCES_SHOWN)) console.log(`  ${difference}`);
  if (differences.length > 0) process.exitCode = 1;
}

function buildNewestLibrary(): Promise<void> {
  return Trial.run(NEWEST, newestLibrary, async (trial) => {
    await fillLibrary(trial);
    await setGoals(trial);
    await trial.gsm.step(`archive ${trial.gameId(GAMES.archived)}`);
    await trial.gsm.rollUp();
  });
}

function onNewestLibrary(name: string, work: (trial: Trial) => Promise<void>): Promise<void> {
  cpSync(newestLibrary, join(scratch, name), { recursive: true, verbatimSymlinks: true });
  return Trial.run(NEWEST, join(scratch, name), work);
}

function checkOlderRelease(release: string): Promise<void> {
  return Trial.run(release, join(scratch, release), async (trial) => {
    await fillLibrary(trial);
    await compare(trial, release);
  });
}

function checkEdit({ name, prepare, edit, undo }: Case): Promise<void> {
  return onNewestLibrary(name, async (trial) => {
    if (prepare) {
      await prepare(trial);
      await trial.gsm.rollUp();
    }
    await (Array.isArray(edit) ? trial.confirm(...edit) : edit(trial));
    await compare(trial, name);
    await (undo ? undo(trial) : trial.confirm('undo'));
    await compare(trial, `${name}, undone`);
  });
}

const checks = new Map<string, () => Promise<void>>([
  [NEWEST, () => onNewestLibrary(NEWEST, (trial) => compare(trial, NEWEST))],
  ...OLDER.map((release) => [release, () => checkOlderRelease(release)] as const),
  ...[...CASES, ...AFTERMATH_CASES].map((edit) => [edit.name, () => checkEdit(edit)] as const),
]);

/** Takes checks from a queue that it shares with others. One that fails does not stop the rest. */
async function workThrough(queue: string[]): Promise<void> {
  for (let name = queue.shift(); name !== undefined; name = queue.shift()) {
    await checks.get(name)!().catch((error: unknown) => {
      console.log(`${name} failed: ${error instanceof Error ? error.message : error}`);
      process.exitCode = 1;
    });
  }
}

const queue = process.argv.length > 2 ? process.argv.slice(2) : [...checks.keys()];
const unknown = queue.find((name) => !checks.has(name));
if (unknown) throw new Error(`There is no check called ${unknown}; there are ${[...checks.keys()].join(', ')}.`);
await buildNewestLibrary();
await Promise.all(Array.from({ length: availableParallelism() }, () => workThrough(queue)));
if (process.exitCode) console.log(`The folders, each with GSM's console.log, are kept in ${scratch}`);
else removeTree(scratch);
