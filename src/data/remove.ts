import { lstatSync, readdirSync, rmdirSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf } from '../core/errors';

// On Windows, `rmSync` in Node 23 to 24.13 does nothing under a path with non-ASCII characters (nodejs/node#61067).

/** Removes a file, if it is there. */
export function removeFile(path: string): void {
  try {
    unlinkSync(path);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
  }
}

/** Removes a SQLite file and those that SQLite keeps beside it. */
export function removeDatabase(path: string): void {
  for (const suffix of ['', '-journal', '-wal', '-shm']) removeFile(path + suffix);
}

/** Removes a file, or a folder with all that it holds. Links are not followed. */
export function removeTree(path: string): void {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) return removeFile(path);
  for (const name of readdirSync(path)) removeTree(join(path, name));
  rmdirSync(path);
}
