import { currentGoalsRow, toGoal } from '../../data/gsm/goal-book';
import type { GsmDatabase } from '../../data/gsm/database';
import type { Day } from '../../core/calendar';
import { isObject, parseJson, type JsonObject } from '../../core/json';
import { UserError } from '../../core/errors';
import { foldTitle } from '../../core/fold-title';
import type { Goal } from '../../core/goal';
import { ignoresType } from '../../core/goal-scope';
import type { History } from '../../core/history';
import { dailyAmount, goalTerms } from './wording';
import type { Plan, PlanningParts, PlanTask } from '../../edit/plan';
import { planEdit, type Planning } from '../../edit/planning';
import { goalFromForm, type GoalForm } from './goal-form';
import { isDaily } from './rules/kinds';
import { changedStoredGoal, newStoredGoal } from './stored-goal';

/** A change to the list of goals. `goal` is an id or a name. */
export type GoalEdit =
  | { action: 'add'; form: GoalForm }
  | { action: 'change'; goal: string; form: GoalForm }
  | { action: 'remove'; goal: string };

/** The live row of GSM's `goals` table, which it creates on first use. */
interface GoalList {
  rowId: unknown;
  entries: unknown[];
}

interface GoalListChange {
  description: string;
  entries: unknown[];
  /** The goal that the preview shows. */
  goal: Goal;
  /** The goal as it was, if one is being changed. */
  before?: Goal;
}

function readGoalList(gsm: GsmDatabase): GoalList {
  if (!gsm.has('goals', 'current_goals'))
    throw new UserError('This database is older than goals in GSM; update GSM and start it once, then try again.');
  const row = currentGoalsRow(gsm);
  const entries = row?.current_goals ? parseJson(row.current_goals) : [];
  if (!Array.isArray(entries))
    throw new UserError("GSM's list of goals is damaged, and saving would replace it; open the goals in GSM first.");
  return { rowId: row?.id, entries };
}

function findGoal(entries: unknown[], name: string, shown: readonly Goal[]): { stored: JsonObject; goal: Goal } {
  const goals = entries.filter(isObject).map((stored, position) => ({ stored, goal: toGoal(stored, position) }));
  const isNamed = (goal: Goal): boolean => foldTitle(goal.name) === foldTitle(name);
  const byId = goals.filter(({ goal }) => goal.id === name);
  const found = byId.length > 0 ? byId : goals.filter(({ goal }) => isNamed(goal));
  if (found.length === 1) return found[0]!;
  const list = (some: typeof goals): string => some.map(({ goal }) => `${goal.name} (${goal.id})`).join(', ');
  if (found.length > 1) throw new UserError(`"${name}" fits several goals, so give one of their ids: ${list(found)}.`);
  const setting = shown.find((goal) => goal.id === name || isNamed(goal));
  if (setting)
    throw new UserError(`"${setting.name}" is a setting; change it with \`gsm-tui config set ${setting.id} N\`.`);
  const next = goals.length > 0 ? `give one of these: ${list(goals)}` : 'add one with `gsm-tui goals add`';
  throw new UserError(`No goal is called "${name}"; ${next}.`);
}

function revise(entries: unknown[], edit: GoalEdit, history: History, now: number): GoalListChange {
  if (edit.action === 'add') {
    const goal = goalFromForm(edit.form, null, history);
    const stored = newStoredGoal(goal, now);
    return {
      description: `Add the goal "${goal.name}"`,
      entries: [...entries, stored],
      goal: { ...goal, id: stored.id },
    };
  }
  const { stored, goal: before } = findGoal(entries, edit.goal, history.goals.goals);
  if (edit.action === 'remove') {
    const others = entries.filter((entry) => entry !== stored);
    return { description: `Remove the goal "${before.name}"`, entries: others, goal: before };
  }
  const goal = goalFromForm(edit.form, before, history);
  const changed = entries.map((entry) => (entry === stored ? changedStoredGoal(stored, before, goal) : entry));
  return { description: `Change the goal "${before.name}"`, entries: changed, goal, before };
}

/** The terms that GSM stores but does not follow. */
function ignoredTerms(goal: Goal, today: Day): string[] {
  return [
    isDaily(goal.kind) && (goal.start ?? 0) > today && 'As in GSM, a daily goal holds at once, whatever its first day.',
    goal.mediaType !== null && ignoresType(goal) && 'As in GSM, a goal of games counts those of every type.',
  ].filter((note) => note !== false);
}

/** Works out adding, changing or removing one of GSM's goals. */
export function planGoal(parts: PlanningParts & { now(): number }, edit: GoalEdit, task: PlanTask = {}): Promise<Plan> {
  const stage = (planning: Planning): string => {
    const { plan, gsm, history } = planning;
    const { rowId, entries: old } = readGoalList(gsm);
    const { description, entries, goal, before } = revise(old, edit, history, parts.now());
    plan.noun = 'goal';
    if (JSON.stringify(entries) === JSON.stringify(old)) return description;
    const values = { current_goals: JSON.stringify(entries), last_updated: String(Math.floor(parts.now())) };
    if (rowId === undefined) plan.addRow('goals', { ...values, date: 'current', goals_settings: '{}' }, ['date']);
    else plan.changeRow('goals', 'update', rowId, values);
    plan.count({ id: goal.id, time: null, game: '', text: goalTerms(goal), note: '' });
    const amount = edit.action !== 'remove' && dailyAmount(history, goal);
    if (amount) plan.notes.push(amount);
    if (before && goalTerms(before) !== goalTerms(goal)) plan.notes.push(`It was ${goalTerms(before)}.`);
    if (before && before.name !== goal.name) plan.notes.push(`Its name becomes "${goal.name}".`);
    if (edit.action !== 'remove') plan.notes.push(...ignoredTerms(goal, history.today));
    return description;
  };
  // In one read, so that the row which the plan watches is the one that the new list was made from.
  return planEdit(parts, task, (planning) => planning.gsm.sqlite.transaction(stage).deferred(planning));
}
