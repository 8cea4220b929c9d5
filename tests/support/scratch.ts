import { mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { removeTree } from '../../src/data/remove';

const cleanups = [];

/** Runs after the test, newest first. */
export const later = (cleanup) => void cleanups.push(cleanup);

export async function cleanUp() {
  for (const cleanup of cleanups.splice(0).reverse()) await cleanup();
}

export function scratch() {
  const folder = realpathSync.native(mkdtempSync(join(tmpdir(), 'gsm-tui-')));
  later(() => removeTree(folder));
  return folder;
}
