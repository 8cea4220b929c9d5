import { existsSync } from 'node:fs';
import { missingDatabase } from '../data/gsm/database';
import { Library } from '../data/library';
import type { History } from '../core/history';
import type { Range } from '../core/range';
import { plural } from '../text/format';
import { environmentFor, rangeOption, type Environment, type GlobalOptions } from './invocation';
import { warn } from './output';
import { withProgress } from './progress-bar';
import { findSource } from './source';

const helperScript = new URL('scan-helper.js', import.meta.url);

export interface CommandContext extends Environment {
  library: Library;
}

export interface ReportContext extends CommandContext {
  history: History;
  range: Range;
}

/** Opens the library for a command, and tells the user of anything odd about it afterwards. */
export async function withLibrary<T>(
  options: GlobalOptions,
  work: (context: CommandContext) => T | Promise<T>,
): Promise<T> {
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

/** The same, with the rollup brought up to date, the history built and the range options applied. */
export function withHistory<T>(options: GlobalOptions, work: (context: ReportContext) => T | Promise<T>): Promise<T> {
  return withLibrary(options, async (context) => {
    const { library } = context;
    // A mistyped range should not have to wait for a rollup.
    const rangeIn = rangeOption(options, library.today);
    const history = await withProgress('Counting', (task) => library.histories.fresh({ ...task, helperScript }));
    if (history.undatedLines > 0)
      warn(`${plural(history.undatedLines, 'line')} without a usable timestamp: left out of every figure.`);
    return work({ ...context, history, range: rangeIn(history) });
  });
}
