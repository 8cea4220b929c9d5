// Where the files that belong to a database are. A folder is named after a path, and nothing in it ever moves.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf } from '../core/errors';
import { numberOrNull, objectOr, parseJson, textOrNull } from '../core/json';
import { digest } from './digest';
import { realpathOr } from './gsm/locate';

/** A database's path, and the folder for that path. */
interface Located {
  database: string;
  folder: string;
  demo: boolean;
}

/** A folder that may hold undo files and backups. */
export interface KeptFolder {
  folder: string;
  /** Whether it is for the path of the database in use. */
  isHere: boolean;
  /** Set if an earlier release wrote it. */
  earlier?: EarlierLabel;
}

/** What the second release noted of a store's database in `identity.json`. The first noted nothing. */
interface EarlierLabel {
  database: string | null;
  seenAt: number;
  marks: Record<string, unknown> | null;
}

export const canonicalPath = (path: string): string =>
  process.platform === 'win32' ? realpathOr(path).toLowerCase() : realpathOr(path);

const nameFor = (database: string): string => digest(canonicalPath(database)).slice(0, 12);

export const folderFor = (database: string, dataFolder: string): string =>
  join(dataFolder, 'databases', nameFor(database));

/** Runs work that a missing or unusable file must not stop. */
export function unlessUnusable<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (codeOf(error)) return undefined;
    throw error;
  }
}

/** The paths in a folder, in order of name. None if it cannot be read. */
export const pathsIn = (folder: string): string[] =>
  (unlessUnusable(() => readdirSync(folder)) ?? []).sort().map((name) => join(folder, name));

/** The object in a JSON file; empty if that is missing or damaged. */
export const readLabel = (path: string): Record<string, unknown> =>
  objectOr(parseJson(unlessUnusable(() => readFileSync(path, 'utf8'))));

/** The stores of earlier releases, the most recently used first. */
function earlierStores({ database, folder: own, demo }: Located): Required<KeptFolder>[] {
  if (demo) return [];
  const stores = pathsIn(join(dirname(dirname(own)), 'stores')).map((folder) => {
    const { path, seenAt, marks } = readLabel(join(folder, 'identity.json'));
    const seenIn = textOrNull(path);
    const isHere = seenIn ? seenIn === canonicalPath(database) : basename(folder).startsWith(nameFor(database));
    const earlier = { database: seenIn, seenAt: numberOrNull(seenAt) ?? 0, marks: seenIn ? objectOr(marks) : null };
    return { folder, isHere, earlier };
  });
  return stores.sort((a, b) => b.earlier.seenAt - a.earlier.seenAt);
}

/** The stores that earlier releases used at a database's path, the newest first. */
export const earlierStoresAt = (source: Located): Required<KeptFolder>[] =>
  earlierStores(source).filter(({ isHere }) => isHere);

/** The folders of all databases, those for this one's path first. The demo sees only its own. */
export function keptFolders(source: Located): KeptFolder[] {
  const others = source.demo ? [] : pathsIn(dirname(source.folder)).filter((folder) => folder !== source.folder);
  return [
    { folder: source.folder, isHere: true },
    ...others.map((folder) => ({ folder, isHere: false })),
    ...earlierStores(source),
  ].sort((a, b) => Number(b.isHere) - Number(a.isHere));
}
