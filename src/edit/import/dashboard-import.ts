import type { PlanningParts, WritingParts } from '../parts';
import type { Plan, PlanTask } from '../plan';
import { planImport } from './import';
import type { ImportOptions } from './options';
import { readingLines, skipLines } from './wording';

const SKIPS_LISTED = 3;

/** An import whose whole report is in the plan's notes, which is all of it that the dashboard shows. */
export async function planDashboardImport(
  parts: PlanningParts & WritingParts,
  { path, options }: { path: string; options?: ImportOptions },
  task: PlanTask,
): Promise<Plan> {
  const planned = await planImport(parts, path, options, task);
  planned.plan.notes.push(...skipLines(planned.skips, SKIPS_LISTED), ...readingLines(planned));
  return planned.plan;
}
