import { AsyncLocalStorage } from 'node:async_hooks';
import { mkdtempSync, realpathSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeTree } from '../../src/data/remove';

function hasRoom(folder) {
  try {
    const { bavail, bsize } = statfsSync(folder);
    return bavail * bsize > 1e9;
  } catch {
    return false;
  }
}

/** On a disk, most of a test's time goes to flushing SQLite's writes. */
const ROOT = hasRoom('/dev/shm') ? '/dev/shm' : tmpdir();

/** A test that times out runs on beside later ones, so what it has to clean up goes with it through every `await`. */
const running = new AsyncLocalStorage();

async function runCleanups(test) {
  const failures = [];
  while (test.cleanups.length > 0) {
    try {
      await test.cleanups.pop()();
    } catch (failure) {
      failures.push(failure);
    }
  }
  if (failures.length > 0) throw failures[0];
}

/** Runs one test, and then its clean-ups. */
export async function withOwnCleanups(runTest) {
  const test = { cleanups: [], over: false };
  await running.run(test, runTest);
  test.over = true;
  await runCleanups(test);
}

/** Throws in a test that has timed out, before it can start anything more. */
export function stopIfOver() {
  if (running.getStore().over) throw new Error('This test is over.');
}

/** Runs after the test, newest first. */
export function later(cleanup) {
  const test = running.getStore();
  test.cleanups.push(cleanup);
  if (test.over) runCleanups(test).catch(() => {});
  stopIfOver();
}

/** For between the runs of a property. After a timeout it never resolves, or fast-check would go on to shrink. */
export function cleanUp() {
  const test = running.getStore();
  return test.over ? new Promise(() => {}) : runCleanups(test);
}

export function scratch() {
  const folder = realpathSync.native(mkdtempSync(join(ROOT, 'gsm-tui-')));
  later(() => removeTree(folder));
  return folder;
}
