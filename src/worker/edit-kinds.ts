import type { Scope } from '../core/scope';
import type { Library } from '../data/library';
import { planCleanup, type Cleanup } from '../features/clean/cleanup';
import type { Plan, PlanTask } from '../edit/plan';

type Planner<Request> = (library: Library, request: Request, task: PlanTask) => Promise<Plan>;

/** The edits besides cleanups that the dashboard can preview, each loaded when first asked for. */
const PLANNERS = {
  changeEntry: async () => (await import('../features/transfer/import/log')).planEntryChange,
  entries: async () => (await import('../features/transfer/entries')).planEntryRemoval,
  goal: async () => (await import('../features/goals/plan-goal')).planGoal,
  import: async () => (await import('../features/transfer/import/dashboard-import')).planDashboardImport,
  log: async () => (await import('../features/transfer/import/log')).planLog,
  repair: async () => (await import('../features/health/repair/plan')).planRepair,
} satisfies Record<string, () => Promise<Planner<never>>>;

type Kind = keyof typeof PLANNERS;
type RequestFor<Name extends Kind> = { kind: Name } & Parameters<Awaited<ReturnType<(typeof PLANNERS)[Name]>>>[1];

export type PlanRequest = (Cleanup & Partial<Scope>) | { [Name in Kind]: RequestFor<Name> }[Kind];

export async function planRequest(library: Library, request: PlanRequest, task: PlanTask): Promise<Plan> {
  if (!(request.kind in PLANNERS)) {
    const { game, span } = request as Partial<Scope>;
    return planCleanup(library, request as Cleanup, { game, span }, task);
  }
  const planner = (await PLANNERS[request.kind as Kind]()) as Planner<PlanRequest>;
  return planner(library, request, task);
}
