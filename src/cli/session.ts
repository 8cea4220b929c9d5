import { existsSync } from 'node:fs';
import { undatedIn } from '../data/cache/piece';
import { missingDatabase } from '../data/gsm/database';
import { Library } from '../data/library';
import type { History } from '../stats/history';
import type { Range } from '../stats/range';
import { plural } from '../text/format';
import { environmentFor, rangeOption, type Environment, type GlobalOptions } from './invocation';
import { warn } from './output';
import { withProgress } from './progress-bar';
import { findSource } from './source';

const helperScript = new URL('scan-helper.js', import.meta.url);

export interface Session extends Environment {
  library: Library;
}

export interface Reading extends Session {
  history: History;
  range: Range;
}

/** Opens the library for a command, and tells the user of anything odd about it afterwards. */
export async function withLibrary<T>(options: GlobalOptions, work: (session: Session) => T | Promise<T>): Promise<T> {
  const environment = environmentFor(options);
  const source = await findSource(options, environment);
  if (!existsSync(source.database)) throw missingDatabase(source.database);
  const library = new Library(source, environment.settings);
  try {
    return await work({ ...environment, library });
  } finally {
    library.notices.forEach(warn);
    library.close();
  }
}

/** The same, with the rollup brought up to date. */
export function withVerifiedLibrary<T>(options: GlobalOptions, work: (session: Session) => T | Promise<T>): Promise<T> {
  return withLibrary(options, async (session) => {
    const { library } = session;
    // A mistyped range should not have to wait for a rollup.
    rangeOption(options, library.today);
    await withProgress('Rolling up', (task) => library.verify({ ...task, helperScript }));
    const undated = await library.use(() => undatedIn(library.cache.file.chunks()));
    if (undated > 0) warn(`${plural(undated, 'line')} without a usable timestamp: left out of every figure.`);
    return work(session);
  });
}

export function readingOf(options: GlobalOptions, session: Session): Reading {
  const history = session.library.history();
  return { ...session, history, range: rangeOption(options, history.today)(history) };
}

/** The same, with the history built and the range options applied. */
export function withHistory<T>(options: GlobalOptions, work: (reading: Reading) => T | Promise<T>): Promise<T> {
  return withVerifiedLibrary(options, async (session) => {
    const { library } = session;
    const reading = await library.use(() => readingOf(options, session));
    await library.use(() => library.saveHistory());
    return work(reading);
  });
}
