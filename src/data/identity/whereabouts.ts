import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../../core/errors';
import { digest } from '../digest';
import { defaultDatabase, locateGsm, realpathOr, thisMachine } from '../gsm/locate';
import type { Label } from './label';

export interface KnownStore {
  folder: string;
  label: Label | null;
}

export const canonical = (path: string): string =>
  process.platform === 'win32' ? realpathOr(path).toLowerCase() : realpathOr(path);

/** A store is named after the path at which its database was first seen. */
export const nameFor = (path: string): string => digest(path).slice(0, 12);

export const isAt = ({ folder, label }: KnownStore, path: string): boolean =>
  label ? label.path === path : basename(folder).startsWith(nameFor(path));

/** Runs work that a folder which cannot be used just now must not stop. */
export function unlessUnusable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (codeOf(error)) return undefined;
    throw error;
  }
}

export const namesIn = (folder: string): string[] => unlessUnusable(() => readdirSync(folder)) ?? [];

/** Only GSM's pointer tells of a move. A profile is a library of its own, even one that began as a copy. */
export function isUsedByGsm(path: string): boolean {
  const env = { ...process.env, GSM_PROFILE_DIR: '', GSM_DATA_DIR: '' };
  return path === canonical(locateGsm({ ...thisMachine(), env }).database);
}

export const wasUsedByGsm = (store: KnownStore): boolean =>
  Boolean(store.label?.usedByGsm) || isAt(store, canonical(defaultDatabase(thisMachine())));

/**
 * Where a store's database was last seen. Without a label only the store's name can tell, so it is tried on GSM's
 * default path and on what lies beside `near`.
 */
export function lastPathOf(store: KnownStore, near: string): string | undefined {
  if (store.label) return store.label.path;
  const beside = [dirname(near), dirname(dirname(near))]
    .flatMap((folder) => namesIn(folder).map((name) => join(folder, name)))
    .map((path) => (path.endsWith('.db') ? path : join(path, 'gsm.db')));
  return [defaultDatabase(thisMachine()), ...beside].map(canonical).find((path) => isAt(store, path));
}
