import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { GsmDatabase } from '../data/gsm/database';
import type { Source } from '../data/home';
import { storesAt } from '../data/identity/stores';
import { removeDatabase } from '../data/remove';
import { typedPath } from '../data/typed-path';
import { UserError } from '../core/errors';
import { dayOf, isoDate, type Day } from '../core/calendar';
import { renameDurably } from './connection';

const BACKUPS_KEPT = 3;

/** The folder of our backups. It is not GSM's, since GSM prunes whatever it finds in its own. */
export const backupFolder = (storeFolder: string): string => join(storeFolder, 'backups');

export interface Backup {
  name: string;
  path: string;
  takenAt: number;
  bytes: number;
  /** Whether this is a database that a restore replaced. Those are never pruned. */
  replaced: boolean;
}

function backupAt(path: string): Backup {
  const { mtimeMs, size } = statSync(path);
  const name = basename(path);
  return { name, path, takenAt: mtimeMs / 1000, bytes: size, replaced: name.includes('-replaced') };
}

/** Newest first. */
function backupsIn(storeFolder: string): Backup[] {
  const folder = backupFolder(storeFolder);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^gsm-.*\.db$/.test(name)) : [];
  return names.map((name) => backupAt(join(folder, name))).sort((a, b) => b.takenAt - a.takenAt);
}

/** A database's backups, and those of others that were at its path. If it is gone, any of them may be its own. */
export function backupsOf({ database, folder, demo }: Source): { own: Backup[]; earlier: Backup[] } {
  const others = demo ? [] : storesAt(database, dirname(folder)).filter((other) => other !== folder);
  const own = backupsIn(folder);
  const earlier = others.flatMap(backupsIn);
  return existsSync(database) ? { own, earlier } : { own: [...own, ...earlier], earlier: [] };
}

/** The backup with a name, date or path; without one, the newest that an edit took. */
export function backupNamed(source: Source, typed: string | undefined): Backup {
  const isMeant = ({ name, replaced }: Backup): boolean =>
    typed === undefined ? !replaced : [typed, `${typed}.db`, `gsm-${typed}.db`].includes(name);
  const found = backupsOf(source).own.find(isMeant);
  if (found) return found;
  if (typed === undefined) throw new UserError("There is no backup yet; each day's first edit takes one.");
  if (statSync(typedPath(typed), { throwIfNoEntry: false })?.isFile()) return backupAt(typedPath(typed));
  throw new UserError(`There is no backup "${typed}"; \`gsm-tui backups list\` names them.`);
}

/** An unused path in `folder` for the file that a restore replaces. */
export function replacedFilePath(folder: string, now: number): string {
  for (let number = 1; ; number++) {
    const path = join(folder, `gsm-${isoDate(dayOf(now, 0))}-replaced${number > 1 ? `-${number}` : ''}.db`);
    if (!existsSync(path)) return path;
  }
}

/** Copies the database through SQLite, WAL included, unless today already has a backup. Returns a new one's path. */
export async function backUpOncePerDay(gsm: GsmDatabase, storeFolder: string, today: Day): Promise<string | null> {
  const folder = backupFolder(storeFolder);
  const name = `gsm-${isoDate(today)}.db`;
  if (existsSync(join(folder, name))) return null;
  mkdirSync(folder, { recursive: true });
  const unfinished = join(folder, 'unfinished');
  const removeUnfinished = (): void => removeDatabase(unfinished);
  try {
    removeUnfinished();
    // All pages in one step: each line that GSM records between steps would restart the copy.
    await gsm.sqlite.backup(unfinished, { progress: () => 0x7fffffff });
    renameDurably(unfinished, join(folder, name));
  } finally {
    removeUnfinished();
  }
  const others = readdirSync(folder).filter((other) => /^gsm-[\d-]+\.db$/.test(other) && other !== name);
  for (const old of others
    .sort()
    .reverse()
    .slice(BACKUPS_KEPT - 1))
    removeDatabase(join(folder, old));
  return join(folder, name);
}
