import { existsSync } from 'node:fs';
import { namedDatabase, thisMachine, usualPlaces } from '../data/gsm/locate';
import { ownDatabase, sourceAt, type Source } from '../data/home';
import { UsageError, UserError } from '../errors';
import type { Environment, GlobalOptions } from './invocation';
import { warn } from './output';

/** No database was named, and none is in the usual places. */
export class NoDatabase extends UserError {
  constructor(readonly looked: string[]) {
    super(`No GSM database was found at ${looked.join(' or ')}; pass gsm.db or its folder with --db, or try --demo.`);
  }
}

/** The database to use. One that was named is returned even if it is missing, since an import may create it. */
export async function findSource(options: GlobalOptions, { home, settings }: Environment): Promise<Source> {
  if (options.demo) {
    const { demoSource } = await import('../data/demo/demo');
    // Raw mode means that the welcome screen is up, and says so itself.
    const announce = (): void => void (process.stderr.isTTY && !process.stdin.isRaw && warn("Building today's demo…"));
    return demoSource(home, Date.now() / 1000, announce);
  }
  if (options.db === '') throw new UsageError('--db is empty; give the path of gsm.db or its folder.');
  const machine = thisMachine();
  const named = options.db ?? (machine.env.GSM_TUI_DB || settings.db);
  if (named) return sourceAt(namedDatabase(named, machine), home);
  const found = [...usualPlaces(machine), ownDatabase(home)].find((path) => existsSync(path));
  if (!found) throw new NoDatabase(usualPlaces(machine));
  return sourceAt(found, home);
}
