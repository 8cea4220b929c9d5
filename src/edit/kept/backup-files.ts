// Copies of gsm.db on disk: the one before each day's first edit, and each file that a restore replaced.
import { existsSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isoDate, type Day } from '../../core/calendar';
import { numberOrNull, textOrNull } from '../../core/json';
import { digest } from '../../data/digest';
import { canonicalPath, pathsIn, readLabel, type KeptFolder } from '../../data/folders';
import { askIfReadable, type GsmDatabase } from '../../data/gsm/database';
import { fileFingerprint } from '../../data/gsm/fingerprint';
import type { Source } from '../../data/home';
import { removeDatabase, removeFile } from '../../data/remove';
import { renameDurably } from '../connection';
import type { LedgerRow } from './ledger';

/** The folder of our backups. It is not GSM's, since GSM prunes whatever it finds in its own. */
export const backupFolder = (folder: string): string => join(folder, 'backups');

export interface Backup {
  id: string;
  name: string;
  path: string;
  takenAt: number;
  /** The path of the database that it is a copy of, where that is known. */
  takenFrom: string | null;
  /** Whether that is the path of the database in use. */
  isHere: boolean;
  bytes: number;
  /** Whether this is a database that a restore replaced. Those go only when they are pruned. */
  replaced: boolean;
}

/** A backup's id and origin are kept outside it, since a damaged file must be known too. */
const labelPath = (path: string): string => join(dirname(dirname(path)), 'labels', `${basename(path, '.db')}.json`);

/** An earlier release's backup has no label, so it goes by a digest of its store's name and its own. */
export function backupAt(path: string, within?: KeptFolder): Backup {
  const { mtimeMs, size } = statSync(path);
  const name = basename(path);
  const label = within ? readLabel(labelPath(path)) : {};
  return {
    id: textOrNull(label.id) ?? digest(within ? basename(within.folder) : path, name),
    name,
    path,
    takenAt: numberOrNull(label.takenAt) ?? mtimeMs / 1000,
    takenFrom: textOrNull(label.database) ?? within?.earlier?.database ?? null,
    isHere: within?.isHere ?? false,
    bytes: size,
    replaced: name.includes('-replaced'),
  };
}

export const newestFirst = (a: Backup, b: Backup): number =>
  b.takenAt - a.takenAt || basename(b.name, '.db').localeCompare(basename(a.name, '.db'), 'en', { numeric: true });

export const backupsIn = (within: KeptFolder): Backup[] =>
  pathsIn(backupFolder(within.folder))
    .filter((path) => /^gsm-.*\.db$/.test(basename(path)) && existsSync(path))
    .map((path) => backupAt(path, within))
    .sort(newestFirst);

export const backupRow = ({ id, takenAt }: Backup): LedgerRow => ({ id, kind: 'backup', madeAt: takenAt });

/** Where a copy is written before it has a name. */
export function unfinishedBackup({ folder }: Source): string {
  const path = join(backupFolder(folder), 'unfinished');
  mkdirSync(dirname(path), { recursive: true });
  removeDatabase(path);
  return path;
}

/** A name that no backup has. One with a label is taken even if its file is away, since that may come back. */
export function unusedBackupPath({ folder }: Source, day: Day, suffix: '' | '-replaced'): string {
  for (let number = 1; ; number++) {
    const path = join(backupFolder(folder), `gsm-${isoDate(day)}${suffix}${number > 1 ? `-${number}` : ''}.db`);
    if (!existsSync(path) && !existsSync(labelPath(path))) return path;
  }
}

/** Labels a finished copy, and then gives it its name. */
export function fileBackup(source: Source, unfinished: string, path: string, { id, madeAt }: LedgerRow): Backup {
  const label = labelPath(path);
  const content = { version: 1, id, database: canonicalPath(source.database), takenAt: madeAt };
  mkdirSync(dirname(label), { recursive: true });
  writeFileSync(`${label}.unfinished`, JSON.stringify(content));
  renameDurably(`${label}.unfinished`, label);
  renameDurably(unfinished, path);
  return backupAt(path, { folder: source.folder, isHere: true });
}

export function removeBackup(path: string): void {
  removeDatabase(path);
  removeFile(labelPath(path));
}

export const passesCheck = (gsm: GsmDatabase): boolean =>
  gsm.sqlite.pragma('main.quick_check(1)', { simple: true }) === 'ok';

/** The files found sound, as they then were. A check reads every page, and the dashboard asks often. */
const soundFiles = new Set<string>();

export function isSound({ path }: Backup): boolean {
  const state = `${path} ${fileFingerprint(path).value}`;
  if (!soundFiles.has(state) && askIfReadable(path, passesCheck, { strict: true })) soundFiles.add(state);
  return soundFiles.has(state);
}
