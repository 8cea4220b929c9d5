import { mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf, UserError } from '../../core/errors';

/** Step `n` takes a store from version `n` to `n + 1`. Released steps never change; add one instead. */
const MIGRATIONS = [
  `CREATE TABLE cron (
     name TEXT PRIMARY KEY, description TEXT NOT NULL, schedule TEXT NOT NULL, enabled INTEGER NOT NULL,
     last_run REAL, next_run REAL NOT NULL, last_error TEXT
   );
   CREATE TABLE jiten_links (game TEXT PRIMARY KEY, deck_id INTEGER);
   CREATE TABLE jiten_decks (deck_id INTEGER PRIMARY KEY, json TEXT NOT NULL, fetched_at REAL NOT NULL);
   CREATE TABLE game_lengths (game TEXT PRIMARY KEY, characters INTEGER NOT NULL);
   CREATE TABLE anki (id INTEGER PRIMARY KEY CHECK (id = 1), json TEXT NOT NULL);`,
  `CREATE TABLE word_marks (
     word TEXT PRIMARY KEY, mark TEXT NOT NULL CHECK (mark IN ('known', 'ignored')), marked_at REAL NOT NULL
   );`,
];

class NewerStore extends Error {}

function openMigrated(path: string): Database.Database {
  const sqlite = new Database(path, { timeout: 10_000 });
  const version = (): number => sqlite.pragma('user_version', { simple: true }) as number;
  try {
    if (version() > MIGRATIONS.length) throw new NewerStore();
    if (version() < MIGRATIONS.length) {
      const migrate = sqlite.transaction(() => {
        for (const step of MIGRATIONS.slice(version())) sqlite.exec(step);
        sqlite.pragma(`user_version = ${MIGRATIONS.length}`);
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

/** User data about one gsm.db: jobs, Jiten links, marked words and Anki's kanji. Unlike the cache, it is never thrown away. */
export class Store {
  notice: string | null = null;
  sqlite: Database.Database;
  private readonly path: string;

  constructor(readonly folder: string) {
    this.path = join(folder, 'store.db');
    try {
      mkdirSync(folder, { recursive: true });
      this.sqlite = this.openOrSetAside();
    } catch (error) {
      this.sqlite = this.inMemory(error);
    }
  }

  /** A change the user asked for. It is saved or refused, never kept in memory and lost. */
  save(sql: string, ...parameters: unknown[]): void {
    const refusal = (cause: string): UserError =>
      new UserError(`Nothing was saved: ${this.path} ${cause}; fix that, or set GSM_TUI_HOME to another folder.`);
    if (this.sqlite.memory) throw refusal('cannot be used');
    try {
      this.sqlite.prepare(sql).run(parameters);
    } catch (error) {
      throw codeOf(error) ? refusal(`cannot be written (${codeOf(error)})`) : error;
    }
  }

  /** Bookkeeping and fetched data, which carry on in memory when the file cannot be written. */
  note(sql: string, ...parameters: unknown[]): void {
    try {
      this.sqlite.prepare(sql).run(parameters);
    } catch (error) {
      if (!/^SQLITE_(READONLY|FULL|IOERR|CANTOPEN)/.test(codeOf(error))) throw error;
      const content = this.sqlite.serialize();
      this.sqlite.close();
      this.sqlite = this.inMemory(error, content);
      this.sqlite.prepare(sql).run(parameters);
    }
  }

  close(): void {
    this.sqlite.close();
  }

  private openOrSetAside(): Database.Database {
    try {
      return openMigrated(this.path);
    } catch (error) {
      if (!/^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error))) throw error;
      const aside = `${this.path}.damaged-${Date.now()}`;
      renameSync(this.path, aside);
      this.notice = `The store of links and jobs was damaged, so a new one was started; the old one is ${aside}.`;
      return openMigrated(this.path);
    }
  }

  private inMemory(error: unknown, content?: Buffer): Database.Database {
    const cause = error instanceof NewerStore ? 'is from a newer gsm-tui' : `cannot be written (${codeOf(error)})`;
    this.notice = `Working from memory: ${this.path} ${cause}.`;
    return content ? new Database(content) : openMigrated(':memory:');
  }
}
