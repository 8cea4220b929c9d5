import { existsSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { codeOf, UserError } from '../core/errors';
import { dayOf, isoDate } from '../core/calendar';
import type { Home, Source } from '../data/home';
import { removeFile, removeTree } from '../data/remove';

/** Large enough for a year of evenings, and small enough that its words are counted in seconds. */
export const DEMO_SHAPE = { lines: 48_000, days: 371, seed: 7, archive: true };

function removeOthers(root: string, keep: string): void {
  for (const name of readdirSync(root).filter((other) => other !== keep)) {
    try {
      removeTree(join(root, name));
    } catch {
      // Still open in another window.
    }
  }
}

/** Today's demo library, generated on first use. Earlier days' demos are removed with their links and edits. */
export async function demoSource(home: Home, now: number, onBuilding?: () => void): Promise<Source> {
  const root = join(home.dataFolder, 'demo');
  const date = isoDate(dayOf(now, 0));
  const folder = join(root, date);
  const database = join(folder, 'demo.db');
  if (!existsSync(database)) {
    onBuilding?.();
    const { generateLibrary } = await import('./generate');
    try {
      mkdirSync(folder, { recursive: true });
      const unfinished = `${database}.${process.pid}`;
      removeFile(unfinished);
      generateLibrary(unfinished, { ...DEMO_SHAPE, now });
      if (existsSync(database)) removeFile(unfinished);
      else renameSync(unfinished, database);
    } catch (error) {
      if (!codeOf(error)) throw error;
      throw new UserError(
        `The demo cannot be written to ${folder} (${codeOf(error)}); set GSM_TUI_HOME to a writable folder.`,
      );
    }
    removeOthers(root, date);
  }
  return { database, folder, readerFolder: join(folder, 'reader'), demo: true };
}
