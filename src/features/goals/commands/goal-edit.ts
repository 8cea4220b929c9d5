import type { GoalForm } from '../goal-form';
import { planGoal, type GoalEdit } from '../plan-goal';
import { UsageError } from '../../../core/errors';
import { isoDate, type Day } from '../../../core/calendar';
import { isLengthAhead, parseTypedRange } from '../../../text/typed-date';
import { withLibrary } from '../../../command/context';
import { runEdit, type EditOptions } from '../../../command/edit-report';
import type { GlobalOptions, Invocation } from '../../../command/invocation';

type Options = EditOptions & GoalForm;

/** A goal's dates, from the same options that give any range. */
function datesOf({ range, from, to }: GlobalOptions, today: Day): Pick<GoalForm, 'from' | 'to'> {
  if (range === undefined) return { from, to };
  if ((from ?? to) !== undefined) throw new UsageError('Give either --range or --from and --to, not both.');
  if (isLengthAhead(range, today)) return { to: range };
  const span = parseTypedRange(range, today, { unit: 'all', from: today, to: Infinity }, 'ahead');
  return { from: isoDate(span.from), to: span.to === Infinity ? '' : isoDate(span.to) };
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
  return withLibrary(options, ({ library }) => {
    const edit = editFor(invocation, library.today);
    // There is one goal to list, so these commands have no --limit.
    return runEdit(library, { ...options, limit: '1' }, (task) => planGoal(library, edit, task));
  });
}
