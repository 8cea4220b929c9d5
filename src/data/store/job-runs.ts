import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Source } from '../home';
import { earlierStoreAt } from './earlier-stores';
import { Store } from './store';

export interface JobRecord {
  lastRun: number | null;
  nextRun: number;
  error: string | null;
}

const MIGRATIONS = [
  'CREATE TABLE runs (name TEXT PRIMARY KEY, last_run REAL, next_run REAL NOT NULL, last_error TEXT);',
];

const FIRST_RECORD = 'INSERT OR IGNORE INTO runs VALUES (?, ?, ?, ?)';

/** When each job last ran on one database, and how that ended. */
export class JobRuns {
  private readonly store: Store;

  constructor(source: Source) {
    const path = join(source.folder, 'jobs.db');
    const earlier = existsSync(path) ? undefined : earlierStoreAt(source);
    this.store = new Store(path, MIGRATIONS, "jobs' last runs");
    for (const [name, , ...record] of earlier?.rows.cron ?? []) this.store.note(FIRST_RECORD, name, ...record);
  }

  get notice(): string | null {
    return this.store.notice;
  }

  of(name: string): JobRecord | undefined {
    const columns = 'last_run AS lastRun, next_run AS nextRun, last_error AS error';
    return this.store.sqlite.prepare(`SELECT ${columns} FROM runs WHERE name = ?`).get(name) as JobRecord | undefined;
  }

  /** Gives a job its first record, unless another process has just done so. */
  begin(name: string, { lastRun, nextRun, error }: JobRecord): void {
    this.store.note(FIRST_RECORD, name, lastRun, nextRun, error);
  }

  record(name: string, { lastRun, nextRun, error }: JobRecord): void {
    this.store.note('INSERT OR REPLACE INTO runs VALUES (?, ?, ?, ?)', name, lastRun, nextRun, error);
  }

  close(): void {
    this.store.close();
  }
}
