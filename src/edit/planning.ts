import { existsSync } from 'node:fs';
import { EMPTY_CATALOG } from '../data/gsm/catalog';
import { openReadOnly, type GsmDatabase } from '../data/gsm/database';
import type { GameRef } from '../data/gsm/line-fields';
import { linesByTime, type Line } from '../data/gsm/lines';
import { dayOf } from '../stats/calendar';
import type { History } from '../stats/history';
import { contains, type Span } from '../stats/range';
import { emptyDatabase } from './connection';
import type { PlanningParts } from './parts';
import { buildPlan, type Plan, type PlanTask } from './plan';

/** Narrows the lines that an edit looks at. */
export interface Scope {
  game?: string;
  span?: Span;
}

/** What an edit is worked out with. */
export interface Planning {
  plan: Plan;
  gsm: GsmDatabase;
  /** Verified just now. */
  history: History;
  gameOf(ref: GameRef): string;
  /** The lines in scope, oldest first. */
  batches(scope?: Scope): AsyncGenerator<Line[]>;
}

export interface PlanningTask extends PlanTask {
  /** A database that is missing is planned for as an empty one, and created on applying. */
  mayCreate?: boolean;
}

/** Works out an edit, reading only. `stage` fills the plan and returns its description. The caller applies or discards it. */
export async function planEdit(
  parts: PlanningParts,
  task: PlanningTask,
  stage: (planning: Planning) => string | Promise<string>,
): Promise<Plan> {
  const { source, rollup, histories, settings, today } = parts;
  const creates = Boolean(task.mayCreate) && !existsSync(source.database);
  const history: History = creates
    ? { today, days: [], thirdParty: [], games: new Map(), goals: EMPTY_CATALOG.goals, undatedLines: 0 }
    : await histories.fresh(task);
  const days = creates ? [] : await rollup.use(() => rollup.days());
  const { gameOf } = rollup.state().lookups;
  const gsm = creates ? emptyDatabase(source.database) : openReadOnly(source.database);

  async function* batches({ game, span }: Scope = {}): AsyncGenerator<Line[]> {
    const inScope = ({ ref, time }: Line): boolean =>
      (game === undefined || gameOf(ref) === game) &&
      (span === undefined || contains(span, dayOf(time, settings.rollover)));
    for await (const lines of linesByTime(gsm, task)) yield lines.filter(inScope);
  }

  try {
    return await buildPlan(parts, gsm, task, async (plan) => {
      const description = await stage({ plan, gsm, history, gameOf, batches });
      plan.createsDatabase = creates;
      if (creates) plan.notes.push(`There is no database at ${source.database} yet; this creates it.`);
      return plan.finish(description, history, days);
    });
  } finally {
    gsm.close();
  }
}
