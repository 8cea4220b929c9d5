import type { GoalForm } from '../../edit/goals/goal-form';
import { planGoal, type GoalEdit } from '../../edit/goals/plan-goal';
import { UsageError } from '../../errors';
import { isoDate, type Day } from '../../stats/calendar';
import { parseTypedRange } from '../../stats/typed-date';
import { withLibrary } from '../context';
import { confirmed, outcomeLines, previewReport, type EditOptions } from '../edit-report';
import type { GlobalOptions, Invocation } from '../invocation';
import { print } from '../output';
import { withProgress } from '../progress-bar';

type Options = EditOptions & GoalForm;

/** A goal's dates are given as any range is. */
function datesOf({ range, from, to }: GlobalOptions, today: Day): Pick<GoalForm, 'from' | 'to'> {
  if (range === undefined) return { from, to };
  if ((from ?? to) !== undefined) throw new UsageError('Give either --range or --from and --to, not both.');
  const span = parseTypedRange(range, today);
  return { from: isoDate(span.from), to: isoDate(span.to) };
}

function editFor({ name: action, args, options }: Invocation<Options>, today: Day): GoalEdit {
  const { kind, target, game, type, name } = options;
  const form: GoalForm = { kind, target, game, type, name, ...datesOf(options, today) };
  if (action === 'add') return { action, form: { ...form, kind: args[0], target: args[1] } };
  if (action === 'remove') return { action, goal: args[0]! };
  if (Object.values(form).every((typed) => typed === undefined))
    throw new UsageError('Say what to change, with --target, --to, --name or another option in --help.');
  return { action: 'change', goal: args[0]!, form };
}

export function run(invocation: Invocation<Options>): Promise<void> {
  const { options } = invocation;
  return withLibrary(options, async ({ library }) => {
    const edit = editFor(invocation, library.today);
    const plan = await withProgress('Counting', (task) => planGoal(library, edit, task));
    const applied = await confirmed(library, plan, options);
    const fields = { changed: applied?.changed ?? 0, applied: applied !== null, backup: applied?.backup ?? null };
    await print(options, previewReport(plan.preview, 1, fields, outcomeLines(plan.preview, applied)));
  });
}
