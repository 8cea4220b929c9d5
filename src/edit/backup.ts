import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { GsmDatabase } from '../data/gsm/database';
import { removeDatabase, removeFile } from '../data/remove';
import { isoDate, type Day } from '../stats/calendar';
import { publish } from './durable';

const BACKUPS_KEPT = 3;

/** Ours, not GSM's, which prunes whatever it finds in its own. */
export const backupFolder = (storeFolder: string): string => join(storeFolder, 'backups');

/** Copies the database through SQLite, WAL included, unless today already has a backup. Returns a new one's path. */
export async function backUpOncePerDay(gsm: GsmDatabase, storeFolder: string, today: Day): Promise<string | null> {
  const folder = backupFolder(storeFolder);
  const name = `gsm-${isoDate(today)}.db`;
  if (existsSync(join(folder, name))) return null;
  mkdirSync(folder, { recursive: true });
  const unfinished = join(folder, 'unfinished');
  const removeUnfinished = (): void => removeDatabase(unfinished);
  try {
    removeUnfinished();
    // All pages in one step: each line that GSM records between steps would restart the copy.
    await gsm.sqlite.backup(unfinished, { progress: () => 0x7fffffff });
    publish(unfinished, join(folder, name));
  } finally {
    removeUnfinished();
  }
  const others = readdirSync(folder).filter((other) => /^gsm-[\d-]+\.db$/.test(other) && other !== name);
  for (const old of others
    .sort()
    .reverse()
    .slice(BACKUPS_KEPT - 1))
    removeFile(join(folder, old));
  return join(folder, name);
}
