import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { EMPTY_CATALOG } from '../../data/gsm/catalog';
import { openReadOnly } from '../../data/gsm/database';
import type { Library } from '../../data/library';
import type { History } from '../../stats/history';
import type { DateOrder } from '../../stats/typed-date';
import { emptyDatabase } from '../connection';
import { buildPlan, type Plan, type PlanTask } from '../plan';
import { openCsv, type CsvFile, type CsvRow } from './csv-file';
import { DateReader } from './dates';
import { stageLines } from './lines';
import { Skips } from './outcome';
import { stageStats } from './stats';

export interface ImportOptions {
  encoding?: string;
  dateOrder?: DateOrder;
}

export interface PlannedImport {
  plan: Plan;
  kind: CsvFile['kind'];
  skips: Skips;
}

/** Works out an import of either exSTATic file, writing nothing. A database that is missing is created on applying. */
export async function planImport(
  library: Library,
  path: string,
  options: ImportOptions = {},
  task: PlanTask = {},
): Promise<PlannedImport> {
  const file = await openCsv(path, options.encoding);
  const { database } = library.source;
  const exists = existsSync(database);
  const blank: History = {
    today: library.today,
    days: [],
    thirdParty: [],
    games: new Map(),
    goals: EMPTY_CATALOG.goals,
    undatedLines: 0,
  };
  const history = exists ? await library.histories.fresh(task) : blank;
  const days = exists ? await library.rollup.use(() => library.rollup.days()) : [];

  const refs = exists ? [...library.rollup.state().chunks.values()].flatMap((chunk) => chunk.games) : [];
  const rows = (): AsyncGenerator<CsvRow> =>
    file.rows((fraction) => {
      task.signal?.throwIfAborted();
      task.onProgress?.(fraction);
    });
  const gsm = exists ? openReadOnly(database) : emptyDatabase(database);
  try {
    return await buildPlan(library, gsm, task, async (plan) => {
      const skips = new Skips();
      const importing = {
        library,
        history,
        refs,
        gsm,
        plan,
        file,
        rows,
        skips,
        dates: new DateReader(path, options.dateOrder),
      };
      await (file.kind === 'lines' ? stageLines(importing) : stageStats(importing));
      plan.createsDatabase = !exists;
      if (!exists) plan.notes.push(`There is no database at ${database} yet; importing creates it.`);
      skips.rows.sort((a, b) => a.row - b.row);
      return {
        plan: plan.finish(`Import ${basename(path)}`, history, days),
        kind: file.kind,
        skips,
      };
    });
  } finally {
    gsm.close();
  }
}
