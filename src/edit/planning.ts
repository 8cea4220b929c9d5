import { existsSync } from 'node:fs';
import { coversDay, coversGame, EVERYTHING, type Scope } from '../core/scope';
import { EMPTY_CATALOG } from '../data/gsm/catalog';
import type { GsmConfig } from '../data/gsm/config';
import { openReadOnly, type GsmDatabase } from '../data/gsm/database';
import type { GameRef } from '../data/gsm/line-fields';
import { linesByTime, type Line } from '../data/gsm/lines';
import type { CacheState } from '../data/rollup/rollup';
import type { Store } from '../data/store/store';
import { codeOf, isDiskFailure, UserError } from '../core/errors';
import { dayOf } from '../core/calendar';
import type { History } from '../core/history';
import { emptyDatabase } from './connection';
import type { Plan, PlanningParts, PlanTask } from './plan';
import { PlanBuilder } from './plan-builder';

/** What an edit is worked out with. */
export interface Planning {
  plan: PlanBuilder;
  gsm: GsmDatabase;
  config: GsmConfig;
  store: Store;
  /** The reading history with no line left out, checked against the database when planning began. */
  history: History;
  state: CacheState;
  task: PlanTask;
  gameOf(ref: GameRef): string;
  scopeTest(scope: Scope): (game: string, time: number) => boolean;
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
  const { source, store, rollup, histories, settings, today } = parts;
  const creates = Boolean(task.mayCreate) && !existsSync(source.database);
  const history: History = creates
    ? { today, days: [], thirdParty: [], games: new Map(), goals: EMPTY_CATALOG.goals, undatedLines: 0 }
    : await histories.whole(await histories.fresh(task));
  const days = creates ? [] : await rollup.use(() => rollup.days());
  const state = rollup.state();
  const { gameOf } = state.lookups;
  const gsm = creates ? emptyDatabase(source.database) : openReadOnly(source.database);

  const scopeTest: Planning['scopeTest'] = (scope) => (game, time) =>
    coversGame(scope, game) && (scope.span === null || coversDay(scope, dayOf(time, settings.rollover)));
  async function* batches(scope: Scope = EVERYTHING): AsyncGenerator<Line[]> {
    const includes = scopeTest(scope);
    for await (const lines of linesByTime(gsm, task))
      yield lines.filter(({ ref, time }) => includes(gameOf(ref), time));
  }

  const plan = new PlanBuilder(parts, gsm, history, days, task);
  try {
    const { config } = rollup;
    const description = await stage({ plan, gsm, config, store, history, state, task, gameOf, scopeTest, batches });
    if (creates) plan.notes.push(`There is no database at ${source.database} yet; this creates it.`);
    return plan.finish(description, creates);
  } catch (error) {
    plan.discard();
    if (!isDiskFailure(error)) throw error;
    throw new UserError(
      `Nothing was changed: the disk is full or failing (${codeOf(error)}); make room in the temporary folder.`,
    );
  } finally {
    gsm.close();
  }
}
