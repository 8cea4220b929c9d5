import { accessSync, chmodSync, constants, existsSync, statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { codeOf, UserError } from '../../core/errors';
import { realpathOr } from './locate';

const READ_TIMEOUT_MS = 5000;
const OWNER_WRITES = 0o200;

/** Even reading needs room, for the index of the WAL and for sorting. It says nothing of the file that was read. */
class DiskFull extends UserError {}

/** A connection to gsm.db that knows which tables and columns this version of GSM has. */
export class GsmDatabase {
  private readonly columns = new Map<string, Set<string>>();
  private readonly statements = new Map<string, Database.Statement>();

  constructor(
    readonly sqlite: Database.Database,
    readonly path: string,
  ) {
    const hasTime = this.has('game_lines', 'timestamp') || this.has('game_lines', 'timestamp_old');
    if (!hasTime || !this.has('game_lines', 'line_text') || sqlite.pragma('encoding', { simple: true }) !== 'UTF-8') {
      throw new UserError(
        `${path} is not a GSM database (it has no game_lines table as GSM writes it); pass gsm.db with --db.`,
      );
    }
  }

  /** In table order; empty for a table that does not exist. */
  columnsOf(table: string): Set<string> {
    if (!this.columns.has(table)) {
      const names = this.sqlite.prepare("SELECT name FROM pragma_table_info(?, 'main')").pluck().all(table) as string[];
      this.columns.set(table, new Set(names));
    }
    return this.columns.get(table)!;
  }

  has(table: string, column?: string): boolean {
    return column ? this.columnsOf(table).has(column) : this.columnsOf(table).size > 0;
  }

  /** SQL for a column that an older schema may lack. */
  column(table: string, name: string): string {
    if (table === 'game_lines' && name === 'timestamp' && this.has(table, 'timestamp_old')) {
      // GSM's change of this column to REAL can be interrupted at any step.
      return this.has(table, name) ? 'coalesce(timestamp, timestamp_old)' : 'timestamp_old';
    }
    return this.has(table, name) ? name : 'NULL';
  }

  prepare(sql: string): Database.Statement {
    if (!this.statements.has(sql)) this.statements.set(sql, this.sqlite.prepare(sql));
    return this.statements.get(sql)!;
  }

  /** The named columns of a small table, null where the schema lacks one, and no rows where it lacks the table. */
  rows<Name extends string>(table: string, names: readonly Name[]): Record<Name, unknown>[] {
    if (!this.has(table)) return [];
    const list = names.map((name) => `${this.column(table, name)} AS "${name}"`).join(', ');
    return this.read(
      () => this.prepare(`SELECT ${list} FROM ${table} ORDER BY rowid`).all() as Record<Name, unknown>[],
    );
  }

  /** Runs a query, turning SQLite's failures into a sentence about this file. */
  read<T>(query: () => T): T {
    try {
      return query();
    } catch (error) {
      throw explainReadFailure(error, this.path);
    }
  }

  /** Rises with every change to the tables, indexes or triggers. */
  schemaVersion(): number {
    return this.read(() => this.sqlite.pragma('schema_version', { simple: true }) as number);
  }

  /** How many frames of the log a read would see now; none if SQLite cannot say. NOOP only asks, and moves nothing. */
  visibleFrames(): number {
    try {
      return (this.sqlite.pragma('wal_checkpoint(NOOP)') as [{ log: number }])[0].log;
    } catch {
      return 0;
    }
  }

  /** Runs short work against the one state that its first query sees. */
  async inSnapshot<T>(work: () => Promise<T>): Promise<T> {
    this.sqlite.exec('BEGIN');
    try {
      return await work();
    } finally {
      if (this.sqlite.inTransaction) this.sqlite.exec('ROLLBACK');
    }
  }

  close(): void {
    this.sqlite.close();
  }
}

export function explainReadFailure(error: unknown, path: string): unknown {
  const code = codeOf(error);
  const known = (sentence: string): UserError => new UserError(`${path} ${sentence}.`);
  if (code === 'SQLITE_NOTADB') return known("is not a SQLite database; pass GSM's gsm.db with --db");
  if (code.startsWith('SQLITE_CORRUPT')) {
    return known(
      "is damaged or cut off; copy it again with its -wal file, or restore one of GSM's backups, or ours with `gsm-tui backups restore`",
    );
  }
  if (/^SQLITE_(FULL|IOERR_(SHMSIZE|SHMOPEN|WRITE))/.test(code))
    return new DiskFull(`The disk is full or failing (${code}), so ${path} cannot be read; make room and try again.`);
  if (code.startsWith('SQLITE_BUSY') || code.startsWith('SQLITE_LOCKED') || code === 'SQLITE_PROTOCOL') {
    return /^\\\\|^\/mnt\/[a-z]\//.test(path)
      ? known('cannot be locked across WSL or a network share; run gsm-tui on the system that holds it, or use a copy')
      : known('is locked by another program; close that program or try again in a moment');
  }
  if (code === 'EACCES' || code === 'EPERM') return known('cannot be read by this user; check its permissions');
  if (code === 'SQLITE_READONLY_ROLLBACK') {
    return known('has an interrupted write to roll back; start GSM, or run `gsm-tui undo --recover`');
  }
  if (code.startsWith('SQLITE_CANTOPEN') || code.startsWith('SQLITE_READONLY')) {
    return known(
      'cannot be opened because SQLite needs to write in its folder; allow that, or copy it with its -wal file',
    );
  }
  return code.startsWith('SQLITE_IOERR') ? known(`cannot be read (${code}); check the disk it is on`) : error;
}

export const missingDatabase = (path: string): UserError =>
  new UserError(`There is no database at ${path}; pass gsm.db or its folder with --db, or try --demo.`);

/** SQLite gives the files that it makes beside a database its mode. Left read-only, they would stop GSM from writing. */
function keepSideFilesWritable(path: string): void {
  try {
    if (statSync(path).mode & OWNER_WRITES) return;
    for (const side of ['-wal', '-shm'].map((suffix) => realpathOr(path) + suffix))
      chmodSync(side, statSync(side).mode | OWNER_WRITES);
  } catch {
    // There are none, or they are another user's and so not of our making.
  }
}

export function openReadOnly(path: string): GsmDatabase {
  if (!existsSync(path)) throw missingDatabase(path);
  let sqlite: Database.Database | undefined;
  try {
    accessSync(path, constants.R_OK);
    sqlite = new Database(path, { readonly: true, fileMustExist: true, timeout: READ_TIMEOUT_MS });
    // Scans pass over each page once, so a large page cache would only cost memory.
    sqlite.pragma('cache_size = -2000');
    return new GsmDatabase(sqlite, path);
  } catch (error) {
    sqlite?.close();
    throw explainReadFailure(error, path);
  } finally {
    keepSideFilesWritable(path);
  }
}

/** Opens gsm.db for one piece of work. Nothing stays open, so GSM can checkpoint, move or replace the file. */
export async function withDatabase<T>(path: string, work: (gsm: GsmDatabase) => T | Promise<T>): Promise<T> {
  const gsm = openReadOnly(path);
  try {
    return await work(gsm);
  } finally {
    gsm.close();
  }
}

/**
 * Asks one question of a database that need not be there or sound. Null if it cannot be read.
 * With `strict`, a full disk is an error, since the file would otherwise be taken for damaged.
 */
export function askIfReadable<T>(path: string, question: (gsm: GsmDatabase) => T, { strict = false } = {}): T | null {
  let gsm: GsmDatabase | undefined;
  try {
    gsm = openReadOnly(path);
    return gsm.read(() => question(gsm!));
  } catch (error) {
    if (error instanceof UserError && !(strict && error instanceof DiskFull)) return null;
    throw error;
  } finally {
    gsm?.close();
  }
}
