import { existsSync } from 'node:fs';
import { liveDatabase } from '../data/gsm/copies';
import { defaultDatabase, locateGsm, namedDatabase, thisMachine } from '../data/gsm/locate';
import { ownDatabase, sourceAt, type Source } from '../data/home';
import { UsageError, UserError } from '../core/errors';
import type { Environment, GlobalOptions } from './invocation';
import { warn } from './output';

/** No database was named, and none is in the usual places. */
export class NoDatabase extends UserError {
  constructor(readonly looked: string[]) {
    super(`No GSM database was found at ${looked.join(' or ')}; pass gsm.db or its folder with --db, or try --demo.`);
  }
}

/** The path that the user gave for the database, in any way; empty if it is left to be found. */
export const namedBy = (options: GlobalOptions, settings: Environment['settings']): string =>
  options.db ?? (options.profile ? '' : process.env.GSM_TUI_DB || settings.db);

/** The database to use. One that was named is returned even if it is missing, since an import may create it. */
export async function findSource(options: GlobalOptions, { home, settings }: Environment): Promise<Source> {
  if (options.demo) {
    const { demoSource } = await import('../demo/demo');
    // Raw mode means that the welcome screen is up, and says so itself.
    const announce = (): void => void (process.stderr.isTTY && !process.stdin.isRaw && warn("Building today's demo…"));
    return demoSource(home, Date.now() / 1000, announce);
  }
  if (options.db === '') throw new UsageError('--db is empty; give the path of gsm.db or its folder.');
  if (options.profile === '') throw new UsageError("--profile is empty; give the profile's folder.");
  const machine = thisMachine();
  const named = namedBy(options, settings);
  if (named) return sourceAt(namedDatabase(named, machine), home);
  const files = locateGsm(machine, settings['gsm.profile']);
  if (files.brokenPointer) {
    throw new UserError(
      `${files.brokenPointer} should name GSM's data folder as an absolute dataDir, and does not; repair it, or pass gsm.db with --db.`,
    );
  }
  const live = liveDatabase(files);
  if (live) return sourceAt(live, home);
  // Someone who has moved GSM's folder or has a profile means that database and no other.
  const mayHaveNoGsm = files.fromDataVariable || files.database === defaultDatabase(machine);
  if (mayHaveNoGsm && existsSync(ownDatabase(home))) return sourceAt(ownDatabase(home), home);
  throw new NoDatabase([files.database]);
}
