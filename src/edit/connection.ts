// How an edit gets at the disk safely: its locks, its connection to gsm.db, and files that survive a power cut.
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { explainReadFailure, GsmDatabase, missingDatabase } from '../data/gsm/database';
import { GSM_TABLES } from '../data/gsm/schema';
import type { Source } from '../data/home';
import { removeFile } from '../data/remove';
import { tryLock } from '../data/store/lock';
import { codeOf, isDiskFailure, messageOf, UserError } from '../core/errors';
import { hasWal, isOpenElsewhere, LockLimit, shrinkWal } from './lock-limit';

const PATIENCE_MS = 15_000;
const RETRY_MS = 20;
const UNSPILLED_KB = 48_000;

export interface WriteOptions {
  /** How long to wait for GSM to finish a write of its own. */
  patienceMs?: number;
  /** Milliseconds, by which the time that the lock is held is measured. */
  clock?: () => number;
  /** Cancels the edit, but only while it is still waiting for the write lock. */
  signal?: AbortSignal;
  /** Called as each phase of a write ends. A crash in each leaves a different state behind. */
  onPhase?: (phase: 'locked' | 'journaled' | 'written' | 'committed') => void;
}

export const damagedDatabase = (database: string): UserError =>
  new UserError(
    `Nothing was changed: ${database} is damaged; close GSM and run \`gsm-tui backups restore\`, which puts back the newest sound backup and keeps this file, or restore one of GSM's own backups.`,
  );

export function explainWriteFailure(error: unknown, { database, folder }: Source): unknown {
  const code = codeOf(error);
  const unchanged = (cause: string): UserError => new UserError(`Nothing was changed: ${cause}.`);
  if (code.startsWith('SQLITE_BUSY'))
    return unchanged(`another program keeps ${database} locked; try again in a moment`);
  if (code.startsWith('SQLITE_CORRUPT')) return damagedDatabase(database);
  if (isDiskFailure(error)) {
    return unchanged(`the disk is full or failing (${code}); make room for ${database} and ${folder}`);
  }
  if (/^(SQLITE_READONLY|SQLITE_CANTOPEN|EACCES|EPERM|EROFS|ENOTDIR|EEXIST)/.test(code)) {
    return unchanged(`${database} or the undo folder ${folder} is read-only (${code}); check their permissions`);
  }
  return code.startsWith('SQLITE_CONSTRAINT')
    ? unchanged(`${database} refused the edit (${messageOf(error)}); make it in GSM`)
    : explainReadFailure(error, database);
}

/** Takes the lock that lets one instance at a time change a database or its records, and returns how to release it. */
export function lockForEditing(source: Source): () => void {
  const release = tryLock(source.folder, 'edit');
  if (release) return release;
  throw new UserError('Nothing was changed: another gsm-tui is editing this database; try again when it is done.');
}

/** Opens gsm.db for writing, for one instance at a time. A transaction that `work` leaves open is rolled back. */
export async function withWriter<T>(
  source: Source,
  options: WriteOptions,
  work: (gsm: GsmDatabase, limit: LockLimit) => T | Promise<T>,
): Promise<T> {
  if (!existsSync(source.database)) throw missingDatabase(source.database);
  const release = lockForEditing(source);
  let sqlite: Database.Database | undefined;
  let limit: LockLimit | undefined;
  try {
    accessSync(source.database, constants.W_OK);
    const isShared = isOpenElsewhere(source.database);
    sqlite = new Database(source.database, { fileMustExist: true, timeout: options.patienceMs ?? PATIENCE_MS });
    sqlite.exec('PRAGMA synchronous = FULL; PRAGMA cache_size = -16000');
    // Without WAL, spilling pages locks readers out, and leaves them a journal to roll back after a crash.
    if (!hasWal(sqlite)) sqlite.pragma(`cache_spill = -${UNSPILLED_KB}`);
    limit = new LockLimit(sqlite, isShared, options.clock);
    return await work(new GsmDatabase(sqlite, source.database), limit);
  } catch (error) {
    throw limit?.refusal() ?? explainWriteFailure(error, source);
  } finally {
    sqlite?.close();
    // A failure costs only space, and must not hide how the write went.
    await shrinkWal(source.database).catch(() => undefined);
    release();
  }
}

/** Takes the write lock, waiting between tries rather than inside SQLite, so that the thread stays free meanwhile. */
export async function beginWrite(
  { sqlite }: GsmDatabase,
  limit: LockLimit,
  { patienceMs = PATIENCE_MS, signal, onPhase }: WriteOptions,
): Promise<void> {
  const deadline = Date.now() + patienceMs;
  sqlite.pragma(`busy_timeout = ${RETRY_MS}`);
  while (!sqlite.inTransaction) {
    signal?.throwIfAborted();
    try {
      sqlite.exec('BEGIN IMMEDIATE');
    } catch (error) {
      if (!codeOf(error).startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error;
      await sleep(1);
    }
  }
  sqlite.pragma(`busy_timeout = ${patienceMs}`);
  limit.start();
  onPhase?.('locked');
}

/** What a database that does not exist yet looks like, for previewing an import into it. */
export const emptyDatabase = (path: string): GsmDatabase =>
  new GsmDatabase(new Database(':memory:').exec(GSM_TABLES), path);

export function createDatabase(source: Source): void {
  const unfinished = `${source.database}.new-${process.pid}`;
  try {
    mkdirSync(dirname(source.database), { recursive: true });
    new Database(unfinished).exec(`${GSM_TABLES} PRAGMA journal_mode = WAL`).close();
    // Claiming the name fails if a file has appeared meanwhile, which the rename would replace.
    writeFileSync(source.database, '', { flag: 'wx' });
    renameDurably(unfinished, source.database);
  } catch (error) {
    throw new UserError(`${source.database} cannot be created (${codeOf(error)}); choose another place with --db.`);
  } finally {
    if (existsSync(unfinished)) removeFile(unfinished);
  }
}

function flush(path: string, mode: string): void {
  const file = openSync(path, mode);
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Gives a finished file its name, so that after a power cut it is either whole or absent. */
export function renameDurably(unfinished: string, path: string): void {
  flush(unfinished, 'r+');
  renameSync(unfinished, path);
  // Windows cannot open a folder, and its file system journals the rename itself.
  if (process.platform !== 'win32') flush(dirname(path), 'r');
}
