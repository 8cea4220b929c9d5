import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf } from '../../core/errors';

/**
 * Takes a lock that all instances share, and returns how to release it, or null if another holds it.
 * It is SQLite's lock on an empty file, so the system releases it when the process dies, however it dies.
 */
export function tryLock(folder: string, name: string): (() => void) | null {
  let sqlite: Database.Database | undefined;
  try {
    mkdirSync(join(folder, 'locks'), { recursive: true });
    sqlite = new Database(join(folder, 'locks', `${name}.lock`), { timeout: 0 });
    sqlite.exec('PRAGMA journal_mode = MEMORY; BEGIN IMMEDIATE');
    return () => sqlite?.close();
  } catch (error) {
    sqlite?.close();
    // Where the folder cannot be written, each instance works from its own memory and there is nothing to share.
    return codeOf(error) === 'SQLITE_BUSY' ? null : () => undefined;
  }
}
