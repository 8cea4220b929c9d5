import { statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { isoDate } from '../../core/calendar';
import { UserError } from '../../core/errors';
import { keptFolders } from '../../data/folders';
import { askIfReadable, GsmDatabase } from '../../data/gsm/database';
import { samePath } from '../../data/gsm/locate';
import type { Source } from '../../data/home';
import { removeDatabase } from '../../data/remove';
import { typedPath } from '../../data/typed-path';
import { damagedDatabase } from '../connection';
import type { WritingParts } from '../plan';
import {
  backupAt,
  backupFolder,
  backupsIn,
  fileBackup,
  isSound,
  newestFirst,
  passesCheck,
  removeBackup,
  unfinishedBackup,
  unusedBackupPath,
  type Backup,
} from './backup-files';
import { ledgerOf } from './earlier-edits';
import { enterInLedger, newId, type LedgerRow } from './ledger';

const BACKUPS_KEPT = 3;

/** Every backup of every database, newest first. */
export const allBackups = (source: Source): Backup[] => keptFolders(source).flatMap(backupsIn).sort(newestFirst);

const isIn = (ledger: readonly LedgerRow[], backup: Backup): boolean => ledger.some(({ id }) => id === backup.id);

const isOfDate = (name: string, date: string): boolean => /^gsm-(\d{4}-\d\d-\d\d)/.exec(name)?.[1] === date;

/** The backups that a database names, and all the others. One that cannot be read has those taken from its path. */
export function backupsOf(source: Source): { own: Backup[]; apart: Backup[] } {
  const ledger = askIfReadable(source.database, (gsm) => ledgerOf(gsm, source));
  const isOwn = (backup: Backup): boolean => (ledger ? isIn(ledger, backup) : backup.isHere);
  const all = allBackups(source);
  return { own: all.filter(isOwn), apart: all.filter((backup) => !isOwn(backup)) };
}

function defaultBackup(own: Backup[], apart: Backup[]): Backup {
  const daily = own.filter(({ replaced }) => !replaced);
  const found = daily.find(isSound) ?? daily[0];
  if (found) return found;
  throw new UserError(
    own.length + apart.length > 0
      ? 'No edit of this database has taken a backup; name one of the files that `gsm-tui backups list` shows.'
      : "There is no backup yet; each day's first edit takes one.",
  );
}

/** The backup with a name, date or path; without one, the newest sound one that an edit took. */
export function backupNamed(source: Source, typed: string | undefined): Backup {
  const { own, apart } = backupsOf(source);
  if (typed === undefined) return defaultBackup(own, apart);
  const path = typedPath(typed);
  const isMeant = ({ name, replaced }: Backup): boolean =>
    [typed, `${typed}.db`, `gsm-${typed}.db`].includes(name) || (!replaced && isOfDate(name, typed));
  const found =
    [...own, ...apart.filter(({ isHere }) => isHere)].find(isMeant) ??
    [...own, ...apart].find((backup) => samePath(backup.path, path));
  if (found) return found;
  if (statSync(path, { throwIfNoEntry: false })?.isFile()) return backupAt(path);
  throw new UserError(`There is no backup "${typed}"; \`gsm-tui backups list\` names them.`);
}

/** The daily backups that were taken at this path for edits of this database. Only those are ever rotated. */
const dailyBackups = (source: Source, ledger: readonly LedgerRow[]): Backup[] =>
  allBackups(source).filter((backup) => backup.isHere && !backup.replaced && isIn(ledger, backup));

/** Copies a database through SQLite, WAL included. All pages go in one step, or each new line would restart it. */
export const copyDatabase = (gsm: GsmDatabase, path: string): Promise<unknown> =>
  gsm.sqlite.backup(path, { progress: () => 0x7fffffff });

/** Opens a copy that is ours to change. */
export function withCopy(path: string, work: (copy: GsmDatabase) => void): void {
  const sqlite = new Database(path, { fileMustExist: true });
  try {
    sqlite.transaction(() => work(new GsmDatabase(sqlite, path)))();
    // Only the file itself gets the name, and closing would not tell of a checkpoint that failed.
    sqlite.pragma('wal_checkpoint(TRUNCATE)');
  } finally {
    sqlite.close();
  }
}

/** Takes and checks the day's backup, unless there is one. A copy that fails the check shows gsm.db to be damaged. */
export async function backUpOncePerDay(
  gsm: GsmDatabase,
  parts: WritingParts,
  ledger: readonly LedgerRow[],
): Promise<Backup | null> {
  const { source, today } = parts;
  if (dailyBackups(source, ledger).some(({ name }) => isOfDate(name, isoDate(today)))) return null;
  const row: LedgerRow = { id: newId(), kind: 'backup', madeAt: parts.now() };
  const unfinished = unfinishedBackup(source);
  try {
    await copyDatabase(gsm, unfinished);
    withCopy(unfinished, (copy) => {
      if (!passesCheck(copy)) throw damagedDatabase(source.database);
      // Copied over gsm.db by hand, it then still knows its edits, and itself.
      enterInLedger(copy.sqlite, [...ledger, row]);
    });
    return fileBackup(source, unfinished, unusedBackupPath(source, today, ''), row);
  } finally {
    removeDatabase(unfinished);
  }
}

/** Makes room for a new backup, which has been checked. `ledger` is from before it, so it cannot itself go. */
export function rotateBackups(source: Source, ledger: readonly LedgerRow[]): void {
  // That an earlier release's backup is this database's was a guess, so it may hold lines that no other file does.
  const own = dailyBackups(source, ledger).filter(({ path }) => dirname(path) === backupFolder(source.folder));
  for (const { path } of own.slice(BACKUPS_KEPT - 1)) removeBackup(path);
}
