// Moving GSM's data folder leaves a second gsm.db behind, and only one of the two goes on growing.
import { existsSync } from 'node:fs';
import { askIfReadable } from './database';
import { lineTime } from './line-fields';
import { samePath, type GsmFiles } from './locate';
import { readSchemaFacts } from './schema';

/** The newest line is among the last rows, unless more than this many were imported or mined since. */
const LAST_ROWS = 500;

/** When GSM last recorded a line, without a scan; 0 if never. A line from the future has a wrong clock behind it. */
function lastRecorded(path: string): number {
  const times = askIfReadable(path, (gsm) => {
    const query = `SELECT ${gsm.column('game_lines', 'timestamp')} FROM game_lines ORDER BY rowid DESC LIMIT ?`;
    return gsm.prepare(query).pluck().all(LAST_ROWS).map(lineTime);
  });
  const now = Date.now() / 1000;
  return Math.max(0, ...(times ?? []).filter((time) => time <= now));
}

/** The databases in GSM's places, but for the one given. */
export function otherCopies(database: string, files: GsmFiles): string[] {
  return [files.database, ...files.otherDatabases].filter((path) => existsSync(path) && !samePath(path, database));
}

/** The first of `copies` that has newer lines than `database`. */
export function newerCopy(database: string, copies: readonly string[]): string | null {
  return copies.find((copy) => lastRecorded(copy) > lastRecorded(database)) ?? null;
}

/**
 * The database that GSM writes to, or null if there is none. The variable GSM_DATA_DIR does not say which release
 * obeys it, and before 2026.9.3 it moved only the settings, so there the databases themselves decide.
 */
export function liveDatabase(files: GsmFiles): string | null {
  const present = existsSync(files.database);
  if (!files.fromDataVariable) return present ? files.database : null;
  const others = otherCopies(files.database, files);
  if (!present) return others[0] ?? null;
  const usedByLaterGsm =
    others.length === 0 || askIfReadable(files.database, readSchemaFacts)?.tables.includes('sync_v2_dirty');
  return (usedByLaterGsm ? null : newerCopy(files.database, others)) ?? files.database;
}
