import { mkdirSync, renameSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf, UserError } from '../../core/errors';

class NewerStore extends Error {}

function openMigrated(path: string, migrations: readonly string[]): Database.Database {
  const sqlite = new Database(path, { timeout: 10_000 });
  const version = (): number => sqlite.pragma('user_version', { simple: true }) as number;
  try {
    if (version() > migrations.length) throw new NewerStore();
    if (version() < migrations.length) {
      const migrate = sqlite.transaction(() => {
        for (const step of migrations.slice(version())) sqlite.exec(step);
        sqlite.pragma(`user_version = ${migrations.length}`);
      });
      migrate.immediate();
    }
    if (sqlite.pragma('quick_check', { simple: true }) !== 'ok')
      throw Object.assign(new Error(), { code: 'SQLITE_CORRUPT' });
    return sqlite;
  } catch (error) {
    sqlite.close();
    throw error;
  }
}

const fileAt = (path: string): bigint | undefined => statSync(path, { bigint: true, throwIfNoEntry: false })?.ino;

/** A versioned SQLite file of user data, which any number of processes may open at once. It is never thrown away. */
export class Store {
  notice: string | null = null;
  sqlite: Database.Database;

  /** Step `n` of `migrations` takes the file from version `n` to `n + 1`. `contents` names what it holds, for notices. */
  constructor(
    readonly path: string,
    private readonly migrations: readonly string[],
    private readonly contents: string,
  ) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      this.sqlite = this.openOrSetAside();
    } catch (error) {
      this.sqlite = this.inMemory(error);
    }
  }

  /** Differs once another connection has changed the file. It costs one read of the file's header. */
  changeStamp(): number {
    return this.sqlite.pragma('data_version', { simple: true }) as number;
  }

  /** A change the user asked for. It is saved or refused, never kept in memory and lost. */
  save(sql: string, ...parameters: unknown[]): void {
    this.saveTogether(() => this.sqlite.prepare(sql).run(parameters));
  }

  /** Saves all that `change` does or none of it. No other process writes between its reads and its writes. */
  saveTogether<Result>(change: () => Result): Result {
    const refusal = (cause: string): UserError =>
      new UserError(`Nothing was saved: ${this.path} ${cause}; fix that, or set GSM_TUI_HOME to another folder.`);
    if (this.sqlite.memory) throw refusal('cannot be used');
    try {
      return this.sqlite.transaction(change).immediate();
    } catch (error) {
      throw codeOf(error) ? refusal(`cannot be written (${codeOf(error)})`) : error;
    }
  }

  /** Bookkeeping and fetched data, which carry on in memory when the file cannot be written. */
  note(sql: string, ...parameters: unknown[]): void {
    this.noteTogether(() => this.sqlite.prepare(sql).run(parameters));
  }

  /** As `note`, for all that `change` does. It is called again if the first attempt could not be written. */
  noteTogether(change: () => void): void {
    if (this.sqlite.inTransaction) return change();
    try {
      this.sqlite.transaction(change).immediate();
    } catch (error) {
      if (!/^SQLITE_(READONLY|FULL|IOERR|CANTOPEN)/.test(codeOf(error))) throw error;
      const content = this.sqlite.serialize();
      this.sqlite.close();
      this.sqlite = this.inMemory(error, content);
      this.sqlite.transaction(change)();
    }
  }

  close(): void {
    this.sqlite.close();
  }

  private openOrSetAside(): Database.Database {
    const opened = fileAt(this.path);
    try {
      return openMigrated(this.path, this.migrations);
    } catch (error) {
      if (!/^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error))) throw error;
      // Another process may have met the damage first, and started the new file.
      if (fileAt(this.path) === opened) {
        const aside = `${this.path}.damaged-${Date.now()}`;
        renameSync(this.path, aside);
        this.notice = `The store of ${this.contents} was damaged, so a new one was started; the old one is ${aside}.`;
      }
      return openMigrated(this.path, this.migrations);
    }
  }

  private inMemory(error: unknown, content?: Buffer): Database.Database {
    const cause = error instanceof NewerStore ? 'is from a newer gsm-tui' : `cannot be written (${codeOf(error)})`;
    this.notice = `Working from memory: ${this.path} ${cause}.`;
    return content ? new Database(content) : openMigrated(':memory:', this.migrations);
  }
}
