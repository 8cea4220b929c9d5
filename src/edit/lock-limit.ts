// GSM drops a line that has waited 30 s for the write lock, and says nothing. So our writes keep an eye on the clock.
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { codeOf, UserError } from '../core/errors';
import { realpathOr } from '../data/gsm/locate';
import { LEDGER_TABLE } from '../data/gsm/schema';
import { quoted } from './step';

const LIMIT_SECONDS = 10;
/** The time for work. The rest is for ending the transaction, which without a WAL may have to rewrite every page. */
const WORKING_MS = { withWal: 7000, without: 5000 };

/** SQLite copies a WAL into the database at about 4 MB, so only a large write leaves one of this size. */
const LARGE_WAL_BYTES = 8 * 2 ** 20;
const SHRINK_TRIES = 20;
const SHRINK_PAUSE_MS = 100;

/** Whether another connection holds a lock: with a WAL every open one does. One of your own would count. */
export function isOpenElsewhere(database: string, patienceMs = 0): boolean {
  const sqlite = new Database(database, { fileMustExist: true, timeout: patienceMs });
  try {
    sqlite.exec('PRAGMA locking_mode = EXCLUSIVE; BEGIN EXCLUSIVE; COMMIT');
    return false;
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_BUSY')) return true;
    throw error;
  } finally {
    sqlite.close();
  }
}

export const hasWal = (sqlite: Database.Database): boolean => sqlite.pragma('journal_mode', { simple: true }) === 'wal';

/** Lets a connection that holds no write lock run the queries that ask `in_time()`. */
export const allowAnyTime = (sqlite: Database.Database): unknown => sqlite.function('in_time', () => 1);

/**
 * The time for which one write may hold the lock. A running statement cannot be interrupted from here, so it asks for
 * itself: every row written does, and a long query does by having `in_time()` among its conditions.
 */
export class LockLimit {
  private readonly hasWal: boolean;
  private readonly versionAtOpening: unknown;
  private deadline = Infinity;
  private wasLate = false;

  constructor(
    private readonly sqlite: Database.Database,
    /** Whether another program is known to have the database open. Without a WAL an idle one does not show. */
    public isShared: boolean,
    private readonly clock: () => number = () => performance.now(),
  ) {
    this.hasWal = hasWal(sqlite);
    this.versionAtOpening = this.dataVersion();
    this.watchQueries(sqlite);
  }

  /** Call as soon as the lock is held. */
  start(): void {
    // GSM may have been started while the backup was taken.
    this.isShared ||= this.dataVersion() !== this.versionAtOpening;
    if (this.hasWal && !this.isShared) return;
    this.deadline = this.clock() + (this.hasWal ? WORKING_MS.withWal : WORKING_MS.without);
    this.watchWrites();
  }

  /** Gives a connection the function `in_time()`, which is true or throws. */
  watchQueries(sqlite: Database.Database): void {
    sqlite.function('in_time', () => {
      if (this.isLate()) throw new Error('The time for the write lock is up.');
      return 1;
    });
  }

  /** What to tell the user if the write was stopped for its time; null if it was not. */
  refusal(): UserError | null {
    if (!this.wasLate) return null;
    const next = this.hasWal
      ? 'close GSM and any other program that has the database open, and try again'
      : 'change less at a time, or start a newer GSM on this database once, close it and try again';
    return new UserError(
      `Nothing was changed: this could lock GSM out for over ${LIMIT_SECONDS} seconds and cost you a line; ${next}.`,
    );
  }

  /** The first row written too late, by a statement or by one of GSM's triggers, rolls back the whole transaction. */
  private watchWrites(): void {
    const { sqlite } = this;
    sqlite.function('is_late', () => Number(this.isLate()));
    const tables = sqlite.prepare(`SELECT name FROM pragma_table_list
      WHERE schema = 'main' AND type = 'table' AND name NOT GLOB 'sqlite_*' AND name <> ?`);
    // Our own table is written last, when committing is as quick as rolling back.
    for (const table of tables.pluck().all(LEDGER_TABLE) as string[]) {
      for (const event of ['INSERT', 'UPDATE', 'DELETE']) {
        // A temporary trigger belongs to this connection alone, and is never written to the file.
        sqlite.exec(`CREATE TEMP TRIGGER ${quoted(`late ${event} ${table}`)} AFTER ${event} ON main.${quoted(table)}
          WHEN is_late() BEGIN SELECT RAISE(ROLLBACK, 'late'); END`);
      }
    }
  }

  private dataVersion(): unknown {
    return this.sqlite.pragma('data_version', { simple: true });
  }

  private isLate(): boolean {
    return (this.wasLate ||= this.deadline < Infinity && this.clock() > this.deadline);
  }
}

/** Gives back the room that a large write took in the WAL, which stays at its largest while GSM has it open. */
export async function shrinkWal(database: string): Promise<void> {
  const size = statSync(`${realpathOr(database)}-wal`, { throwIfNoEntry: false })?.size ?? 0;
  if (size < LARGE_WAL_BYTES) return;
  const sqlite = new Database(database, { fileMustExist: true, timeout: 0 });
  const checkpoint = (mode: string): boolean => {
    const [result] = sqlite.pragma(`wal_checkpoint(${mode})`) as [{ busy: number; log: number; checkpointed: number }];
    return !result.busy && result.log === result.checkpointed;
  };
  try {
    // Truncating takes the write lock, so it waits until the copying, which takes none, is done.
    for (let tries = 0; tries < SHRINK_TRIES; tries++) {
      if (checkpoint('PASSIVE') && checkpoint('TRUNCATE')) return;
      await sleep(SHRINK_PAUSE_MS);
    }
  } finally {
    sqlite.close();
  }
}
