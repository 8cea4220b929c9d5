import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Source } from '../data/home';
import { removeTree } from '../data/remove';
import { explainWriteFailure, lockForEditing } from './connection';
import { entryPaths, removeEntry, retiredFolder, sideEffectsPath } from './journal';

/** What pruning would remove. */
export interface Pruning {
  /** The records of the oldest edits, which then can no longer be undone. */
  paths: string[];
  /** How many records go that already cannot be undone. */
  retired: number;
  bytes: number;
  bytesKept: number;
}

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

export const entryBytes = (path: string): number => sizeOf(path) + sizeOf(sideEffectsPath(path));

export function planPruning(storeFolder: string, keep: number): Pruning {
  const folder = retiredFolder(storeFolder);
  const retired = existsSync(folder) ? readdirSync(folder) : [];
  const entries = entryPaths(storeFolder);
  const paths = entries.slice(keep);
  return {
    paths,
    retired: retired.filter((name) => /\d\.db$/.test(name)).length,
    bytes: sum(paths.map(entryBytes)) + sum(retired.map((name) => sizeOf(join(folder, name)))),
    bytesKept: sum(entries.slice(0, keep).map(entryBytes)),
  };
}

export const undoBytes = (storeFolder: string): number => planPruning(storeFolder, 0).bytes;

export function pruneUndo(source: Source, { paths }: Pruning): void {
  const release = lockForEditing(source);
  try {
    // Oldest first, so that an interruption leaves no gap in the history.
    for (const path of paths.toReversed()) removeEntry(path);
    removeTree(retiredFolder(source.folder));
  } catch (error) {
    throw explainWriteFailure(error, source);
  } finally {
    release();
  }
}
