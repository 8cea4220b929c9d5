import { chmodSync, copyFileSync, existsSync, mkdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { ARCHIVE_TABLE } from '../data/gsm/archives';
import { askIfReadable, GsmDatabase, openReadOnly } from '../data/gsm/database';
import { fingerprintOf } from '../data/gsm/fingerprint';
import { realpathOr } from '../data/gsm/locate';
import { relabel } from '../data/identity/stores';
import { removeDatabase, removeFile } from '../data/remove';
import { codeOf, UserError } from '../core/errors';
import { afterCommit } from './apply';
import { backupFolder, replacedFilePath, type Backup } from './backup';
import { explainWriteFailure, lockForEditing, renameDurably } from './connection';
import { isRecording } from './long-edit';
import type { WritingParts } from './plan';
import { attach, countRows } from './step';

const SIDE_FILES = ['-wal', '-journal'];
const PATIENCE_MS = 500;

/** What a database holds, to compare it with a backup. Lines include archived ones. */
interface DatabaseCounts {
  lines: number;
  games: number;
  importedRows: number;
}

export interface RestorePreview {
  backup: Backup;
  restored: DatabaseCounts;
  /** What the database holds now; null if its file is missing or cannot be read. */
  present: (DatabaseCounts & { linesNotInBackup: number }) | null;
}

function holdingsOf(gsm: GsmDatabase): DatabaseCounts {
  const rows = (table: string): number => (gsm.has(table) ? countRows(gsm, `main.${table}`) : 0);
  const archived = gsm.has(ARCHIVE_TABLE)
    ? gsm.prepare(`SELECT total(line_count) FROM main.${ARCHIVE_TABLE}`).pluck().get()
    : 0;
  return {
    lines: rows('game_lines') + Number(archived),
    games: rows('games'),
    importedRows: rows('third_party_stats'),
  };
}

const readableHoldings = (path: string): DatabaseCounts | null =>
  askIfReadable(path, (gsm) =>
    gsm.sqlite.pragma('quick_check(1)', { simple: true }) === 'ok' ? holdingsOf(gsm) : null,
  );

/** Compares the database with a backup. One that is damaged gives null, as it is the best reason to restore. */
function comparePresent(database: string, backup: Backup): RestorePreview['present'] {
  return askIfReadable(database, (gsm) => {
    attach(gsm.sqlite, backup.path, 'backup');
    const missing = 'main.game_lines AS line WHERE NOT EXISTS (SELECT 1 FROM backup.game_lines WHERE id = line.id)';
    return { ...holdingsOf(gsm), linesNotInBackup: countRows(gsm, missing) };
  });
}

export function previewRestore(database: string, backup: Backup): RestorePreview {
  if (realpathOr(backup.path) === realpathOr(database))
    throw new UserError(`${backup.path} is the database itself; \`gsm-tui backups list\` names its backups.`);
  const restored = readableHoldings(backup.path);
  if (!restored)
    throw new UserError(
      `${backup.path} is damaged or no GSM database; choose another backup, or unpack it if it is a .gz.`,
    );
  return { backup, restored, present: comparePresent(database, backup) };
}

const inUse = (database: string): UserError =>
  new UserError(`Nothing was changed: GSM or another program has ${database} open; close it and try again.`);

/** Refuses a database that is in use. Under WAL each open connection holds a lock; without, only new lines show one. */
function refuseWhileOpen(database: string, now: number): void {
  const sqlite = new Database(database, { fileMustExist: true, timeout: PATIENCE_MS });
  try {
    sqlite.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT');
    const hasWal = sqlite.pragma('journal_mode', { simple: true }) === 'wal';
    if (!hasWal && isRecording(new GsmDatabase(sqlite, database), now))
      throw new UserError(
        'Nothing was changed: GSM may still be recording; close it, and try again ten minutes after your last line.',
      );
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_BUSY')) throw inUse(database);
    if (!/^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error))) throw error;
  } finally {
    sqlite.close();
  }
}

/** Copies the file that a restore replaces, by bytes rather than pages, so that a damaged one is kept as it is. */
function keepPresentFile(database: string, kept: string): void {
  const unfinished = join(dirname(kept), 'unfinished');
  mkdirSync(dirname(kept), { recursive: true });
  try {
    copyFileSync(database, unfinished);
    for (const suffix of SIDE_FILES) if (existsSync(database + suffix)) copyFileSync(database + suffix, kept + suffix);
    renameDurably(unfinished, kept);
  } finally {
    removeFile(unfinished);
  }
}

async function copyOf(backup: Backup, path: string): Promise<void> {
  const gsm = openReadOnly(backup.path);
  try {
    await gsm.sqlite.backup(path, { progress: () => 0x7fffffff });
  } finally {
    gsm.close();
  }
}

/** Puts a backup in the database's place in one rename. Returns where the file that was there is kept. */
export async function restoreBackup(
  parts: Pick<WritingParts, 'source' | 'now'>,
  backup: Backup,
): Promise<string | null> {
  const { source } = parts;
  const database = realpathOr(source.database);
  const unfinished = `${database}.restoring`;
  const release = lockForEditing(source);
  try {
    removeDatabase(unfinished);
    await copyOf(backup, unfinished);
    const kept = existsSync(database) ? replacedFilePath(backupFolder(source.folder), parts.now()) : null;
    if (kept) {
      refuseWhileOpen(database, parts.now());
      const state = fingerprintOf(database).value;
      keepPresentFile(database, kept);
      // GSM may have been started while that was copied.
      if (fingerprintOf(database).value !== state) throw inUse(database);
      refuseWhileOpen(database, parts.now());
      chmodSync(unfinished, statSync(database).mode);
    }
    // SQLite would play the old file's log into the new one.
    for (const suffix of [...SIDE_FILES, '-shm']) removeFile(database + suffix);
    renameDurably(unfinished, database);
    // An early backup may have nothing that the label knows.
    if (dirname(backup.path) === backupFolder(source.folder))
      afterCommit(() => askIfReadable(database, (gsm) => relabel(gsm, source.folder)));
    return kept;
  } catch (error) {
    throw /^(EBUSY|EPERM)$/.test(codeOf(error)) && process.platform === 'win32'
      ? inUse(database)
      : explainWriteFailure(error, source);
  } finally {
    removeDatabase(unfinished);
    release();
  }
}
