import { readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, posix, win32 } from 'node:path';
import { codeOf } from '../../core/errors';
import type { Machine } from '../../data/gsm/locate';
import { typedPath } from '../../data/typed-path';

const COLLECTION = 'collection.anki2';

/** One of Anki's profiles, and the file that holds its notes. */
export interface Profile {
  name: string;
  collection: string;
}

/** The folder that holds Anki's profiles. */
export function ankiBase({ platform, env, home }: Omit<Machine, 'disk'>): string {
  if (env.ANKI_BASE) return env.ANKI_BASE;
  if (platform === 'win32') return win32.join(env.APPDATA || win32.join(home, 'AppData', 'Roaming'), 'Anki2');
  if (platform === 'darwin') return posix.join(home, 'Library', 'Application Support', 'Anki2');
  return posix.join(env.XDG_DATA_HOME || posix.join(home, '.local', 'share'), 'Anki2');
}

function unlessUnreadable<T>(read: () => T, otherwise: T): T {
  try {
    return read();
  } catch (error) {
    if (!codeOf(error)) throw error;
    return otherwise;
  }
}

const isFile = (path: string): boolean => unlessUnreadable(() => statSync(path).isFile(), false);

const changedAt = ({ collection }: Profile): number =>
  Math.max(...['', '-wal'].map((suffix) => unlessUnreadable(() => statSync(collection + suffix).mtimeMs, 0)));

const profileOf = (collection: string): Profile => ({ name: basename(dirname(collection)), collection });

/** The most recently changed comes first. The last-used name that Anki itself notes can be stale. */
export function profilesIn(base: string): Profile[] {
  return unlessUnreadable(() => readdirSync(base), [])
    .map((name) => join(base, name, COLLECTION))
    .filter(isFile)
    .map(profileOf)
    .sort((a, b) => changedAt(b) - changedAt(a));
}

/** `given` is a profile's name, its folder, or a collection's file. The profile need not be on this machine. */
export function namedProfile(given: string, base: string): Profile & { exists: boolean } {
  const path = /[\\/]|\.anki2$/.test(given) ? typedPath(given) : join(base, given);
  const collection = isFile(path) || path.endsWith('.anki2') ? path : join(path, COLLECTION);
  return { ...profileOf(collection), exists: isFile(collection) };
}
