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

const cleanups = [];

/** Runs after the test, newest first. */
export const later = (cleanup) => void cleanups.push(cleanup);

export async function cleanUp() {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

export function scratch() {
  const folder = realpathSync.native(mkdtempSync(join(ROOT, 'gsm-tui-')));
  later(() => removeTree(folder));
  return folder;
}
