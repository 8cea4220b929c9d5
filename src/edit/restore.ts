import { chmodSync, copyFileSync, existsSync, mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { dayOf } from '../core/calendar';
import { codeOf, UserError } from '../core/errors';
import { ARCHIVE_TABLE } from '../data/gsm/archives';
import { askIfReadable, GsmDatabase, withDatabase } from '../data/gsm/database';
import { fingerprintOf } from '../data/gsm/fingerprint';
import { lineTime } from '../data/gsm/line-fields';
import { realpathOr } from '../data/gsm/locate';
import type { Source } from '../data/home';
import { removeDatabase, removeFile } from '../data/remove';
import { explainWriteFailure, lockForEditing, renameDurably } from './connection';
import {
  backupRow,
  fileBackup,
  isSound,
  passesCheck,
  removeBackup,
  unfinishedBackup,
  unusedBackupPath,
  type Backup,
} from './kept/backup-files';
import { copyDatabase, withCopy } from './kept/backups';
import { earlierLedger, ledgerOf } from './kept/earlier-edits';
import { enterInLedger, ledgerNotes, newId, readLedger, type LedgerRow } from './kept/ledger';
import { rowsOnlyIn } from './kept/row-sets';
import { hasWal, isOpenElsewhere } from './lock-limit';
import type { WritingParts } from './plan';
import { tidy } from './recorded-write';
import { attach, countRows } from './step';

const SIDE_FILES = ['-wal', '-journal'];
const PATIENCE_MS = 500;
const RECORDING_SECONDS = 600;

/** What a database holds, to compare it with a backup. Lines include archived ones. */
interface DatabaseCounts {
  lines: number;
  games: number;
  importedRows: number;
}

/** A file to put in the database's place. With `undoing`, it is what a restore replaced, and that is being taken back. */
export interface Restoring {
  backup: Backup;
  undoing?: boolean;
}

export interface RestorePreview extends Restoring {
  restored: DatabaseCounts;
  /** What the database holds now; null if its file is missing or cannot be read. */
  present: (DatabaseCounts & { linesNotInBackup: number; importedRowsNotInBackup: number }) | null;
  notes: string[];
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

/** Compares the database with a backup. One that is damaged gives null, as it is the best reason to restore. */
function comparePresent(database: string, backup: Backup): RestorePreview['present'] {
  return askIfReadable(database, (gsm) => {
    attach(gsm.sqlite, backup.path, 'backup');
    const missing = rowsOnlyIn(gsm.sqlite, 'main', 'backup');
    return {
      ...holdingsOf(gsm),
      linesNotInBackup: missing.count('game_lines'),
      importedRowsNotInBackup: missing.count('third_party_stats'),
    };
  });
}

export function previewRestore(database: string, { backup, undoing }: Restoring): RestorePreview {
  if (realpathOr(backup.path) === realpathOr(database))
    throw new UserError(`${backup.path} is the database itself; \`gsm-tui backups list\` names its backups.`);
  const restored = isSound(backup) && askIfReadable(backup.path, holdingsOf);
  if (!restored)
    throw new UserError(
      `${backup.path} is damaged or no GSM database; choose another backup, or unpack it if it is a .gz.`,
    );
  const notes = askIfReadable(database, ledgerNotes) ?? [];
  return { backup, undoing, restored, present: comparePresent(database, backup), notes };
}

const inUse = (database: string): UserError =>
  new UserError(`Nothing was changed: GSM or another program has ${database} open; close it and try again.`);

function isRecording(gsm: GsmDatabase, now: number): boolean {
  const query = `SELECT ${gsm.column('game_lines', 'timestamp')} FROM game_lines ORDER BY rowid DESC LIMIT 100`;
  const latest = gsm.prepare(query).pluck().all();
  return latest.some((time) => Math.abs(now - lineTime(time)) < RECORDING_SECONDS);
}

/** Refuses a database that is in use. Under WAL each open connection holds a lock; without, only new lines show one. */
function refuseWhileOpen(database: string, now: number): void {
  try {
    if (isOpenElsewhere(database, PATIENCE_MS)) throw inUse(database);
  } catch (error) {
    if (!/^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error))) throw error;
  }
  if (askIfReadable(database, (gsm) => !hasWal(gsm.sqlite) && isRecording(gsm, now)))
    throw new UserError(
      'Nothing was changed: GSM may still be recording; close it, and try again ten minutes after your last line.',
    );
}

const hasContent = (path: string): boolean => Boolean(statSync(path, { throwIfNoEntry: false })?.size);

/** Copies the file that a restore replaces, by bytes rather than pages, so that a damaged one is kept as it is. */
function keepPresentFile(source: Source, database: string, kept: string, row: LedgerRow): void {
  const unfinished = unfinishedBackup(source);
  try {
    copyFileSync(database, unfinished);
    // A copy of a read-only file could not be flushed.
    chmodSync(unfinished, statSync(database).mode | 0o200);
    for (const suffix of SIDE_FILES) if (hasContent(database + suffix)) copyFileSync(database + suffix, kept + suffix);
    fileBackup(source, unfinished, kept, row);
  } finally {
    removeFile(unfinished);
  }
}

/** The log of a database that has gone may hold lines that its file lacks, should that turn up again. */
function setAside(log: string): void {
  if (hasContent(log)) renameSync(log, `${log}.orphaned-${Date.now()}`);
  else removeFile(log);
}

/** The edits that a backup has had. One without our table has what an earlier release made before it. */
function ledgerOfBackup(copy: GsmDatabase, source: Source, { takenFrom, takenAt }: Backup): LedgerRow[] {
  return (
    readLedger(copy) ??
    earlierLedger(copy, { ...source, database: takenFrom ?? source.database }).filter(({ madeAt }) => madeAt < takenAt)
  );
}

/**
 * What a restore adds to the backup's own table: the present backups, which stay the database's, and itself.
 * An undone restore is marked, and its undoing is no edit, so that the next undo reaches the edit beneath.
 */
function rowsToEnter(source: Source, { backup, undoing }: Restoring, restore: LedgerRow): LedgerRow[] {
  const present = askIfReadable(source.database, (gsm) => ledgerOf(gsm, source)) ?? [];
  const asBackup = ({ id, madeAt }: LedgerRow): LedgerRow => ({ id, kind: 'backup', madeAt });
  // Its backups get rotated, which is safe only if the kept file can give their lines back.
  const staying = askIfReadable(source.database, passesCheck) ? present.filter(({ kind }) => kind !== 'edit') : [];
  const backups = [...staying.map(asBackup), backupRow(backup)];
  if (!undoing) return [...backups, restore];
  const undone = present.find(({ id, kind, undoneAt }) => id === backup.id && kind === 'restore' && !undoneAt);
  if (!undone) throw new UserError('Nothing was changed: that is no longer the newest edit; preview the undo again.');
  return [{ ...undone, undoneAt: restore.madeAt }, ...backups, asBackup(restore)];
}

/** Puts a backup in the database's place in one rename. Returns where the file that was there is kept. */
export async function restoreBackup(
  parts: Pick<WritingParts, 'source' | 'now'>,
  restoring: Restoring,
): Promise<string | null> {
  const { source } = parts;
  const { backup } = restoring;
  const database = realpathOr(source.database);
  const unfinished = `${database}.restoring`;
  const release = lockForEditing(source);
  const now = parts.now();
  const kept = existsSync(database) ? unusedBackupPath(source, dayOf(now, 0), '-replaced') : null;
  let isTouched = false;
  try {
    // With no file to keep, there is nothing that an undo could put back.
    const restore: LedgerRow = { id: newId(), kind: kept ? 'restore' : 'backup', madeAt: now };
    const rows = rowsToEnter(source, restoring, restore);
    mkdirSync(dirname(database), { recursive: true });
    removeDatabase(unfinished);
    await withDatabase(backup.path, (gsm) => copyDatabase(gsm, unfinished));
    withCopy(unfinished, (copy) => enterInLedger(copy.sqlite, [...ledgerOfBackup(copy, source, backup), ...rows]));
    if (kept) {
      refuseWhileOpen(database, parts.now());
      const state = fingerprintOf(database).value;
      keepPresentFile(source, database, kept, restore);
      // GSM may have been started while that was copied.
      if (fingerprintOf(database).value !== state) throw inUse(database);
      refuseWhileOpen(database, parts.now());
      chmodSync(unfinished, statSync(database).mode);
    } else if (existsSync(database)) throw inUse(database);
    isTouched = true;
    // SQLite would play the old file's log into the new one.
    for (const suffix of SIDE_FILES) (kept ? removeFile : setAside)(database + suffix);
    removeFile(`${database}-shm`);
    renameDurably(unfinished, database);
    return kept;
  } catch (error) {
    if (kept && !isTouched) tidy(() => removeBackup(kept));
    throw /^(EBUSY|EPERM)$/.test(codeOf(error)) && process.platform === 'win32'
      ? inUse(database)
      : explainWriteFailure(error, source);
  } finally {
    tidy(() => removeDatabase(unfinished));
    release();
  }
}
