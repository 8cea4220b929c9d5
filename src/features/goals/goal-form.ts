import { UsageError } from '../../core/errors';
import { isoDate, type Day } from '../../core/calendar';
import { findGame } from '../../core/find-game';
import { foldTitle } from '../../core/fold-title';
import type { Goal } from '../../core/goal';
import type { History } from '../../core/history';
import { parseRangeEnd } from '../../text/typed-date';
import { date } from '../../text/format';
import { goalTarget } from './wording';
import { typedDuration } from '../../text/typed-duration';
import { typedNumber, wholeNumber } from '../../text/typed-numbers';
import { isDaily, parseKind, parseMediaType, unitOf } from './rules/kinds';

/** A goal as typed. A field that is absent stays as it is; an empty one goes back to its default. */
export interface GoalForm {
  kind?: string;
  target?: string;
  from?: string;
  to?: string;
  game?: string;
  type?: string;
  name?: string;
}

type GoalContext = Pick<History, 'games' | 'today'>;

const HOURS_IN_DAY = 24;

const isBlank = (typed: string): boolean => ['', 'none'].includes(foldTitle(typed));

function parseDay(typed: string, end: 'from' | 'to', today: Day): Day | null {
  if (isBlank(typed)) return null;
  if (/\d:\d\d/.test(typed.normalize('NFKC')))
    throw new UsageError(`"${typed}" has a time of day; give only the date, or set the time in GSM.`);
  return parseRangeEnd(typed, end, today, end === 'to' ? 'ahead' : 'around');
}

function parseTarget(typed: string, kind: string): number {
  if (unitOf(kind) !== 'hours') return wholeNumber(typed, 'The target', 1);
  // As a time first, where 45m is minutes and not millions.
  const hours = typedDuration(typed) / 3600 || typedNumber(typed);
  if (!(hours > 0)) throw new UsageError(`The target must be a time such as 100, 1.5, 45m or 1h30m, not "${typed}".`);
  return hours;
}

function targetOf(goal: Goal, form: GoalForm, before: Goal | null, { games }: GoalContext): number {
  if (form.target?.trim()) return parseTarget(form.target, goal.kind);
  const sameMeasure =
    before !== null &&
    unitOf(before.kind) === unitOf(goal.kind) &&
    (goal.kind !== 'finish_game' || (before.kind === goal.kind && before.gameId === goal.gameId));
  if (sameMeasure && form.target === undefined) return before.target;
  if (goal.kind !== 'finish_game') throw new UsageError(`The goal needs a target; say how many ${unitOf(goal.kind)}.`);
  const length = games.get(goal.gameId ?? '')?.totalCharacters;
  if (length) return length;
  throw new UsageError(`The length of ${goal.gameName} is not known; give it as the target, in characters.`);
}

/** The name of a goal that was given none, such as "1,000,000 characters by 31 Dec 2027". */
function defaultName(goal: Goal): string {
  if (goal.kind === 'finish_game') return `Finish ${goal.gameName}`;
  return goal.end === null ? goalTarget(goal) : `${goalTarget(goal)} by ${date(goal.end)}`;
}

function checkDates({ kind, start, end }: Goal, form: GoalForm, today: Day): void {
  if (isDaily(kind)) {
    if (end !== null) throw new UsageError('A daily goal has no last day; leave that out.');
  } else if (end === null) throw new UsageError('The goal needs a last day; give one, such as 2027-03-31 or year.');
  else if (start !== null && start > end)
    throw new UsageError(
      start === today && !form.from
        ? `The goal would end on ${date(end)}, before today; give its first day too, or a later last day.`
        : 'The goal ends before it starts; put the earlier date first.',
    );
}

/** A goal as it would be typed. */
export function formOf(goal: Goal): GoalForm {
  return {
    target: String(goal.target),
    from: goal.start === null ? 'none' : isoDate(goal.start),
    to: goal.end === null ? '' : isoDate(goal.end),
    game: goal.gameName ?? '',
    type: goal.mediaType ?? '',
    name: goal.name === defaultName(goal) ? '' : goal.name,
  };
}

/** The goal that a form describes, starting from `before` when it changes one. */
export function goalFromForm(form: GoalForm, before: Goal | null, context: GoalContext): Goal {
  const { today, games } = context;
  const kind = before && form.kind === undefined ? before.kind : parseKind(form.kind ?? '');
  // What was read of a game before the goal was set counts towards finishing it.
  const start = kind === 'finish_game' ? null : today;
  const unset = { id: '', name: '', target: 0, start, end: null, mediaType: null, gameId: null, gameName: null };
  const goal: Goal = { ...(before ?? unset), kind };

  if (form.game !== undefined) {
    const game = isBlank(form.game) ? null : findGame(games, form.game);
    goal.gameId = game?.id ?? null;
    goal.gameName = game?.title ?? null;
  }
  if (form.type !== undefined) goal.mediaType = parseMediaType(form.type);
  if ((form.game || form.type) && goal.gameId && goal.mediaType)
    throw new UsageError('A goal counts one game or one type, not both; set the type to all or the game to none.');
  if (kind === 'finish_game' && !goal.gameId && !goal.gameName)
    throw new UsageError('The goal needs a game to finish; give its title.');

  if (form.from !== undefined) goal.start = form.from.trim() === '' ? start : parseDay(form.from, 'from', today);
  if (form.to !== undefined) goal.end = parseDay(form.to, 'to', today);
  else if (isDaily(kind) && kind !== before?.kind) goal.end = null;

  goal.target = targetOf(goal, form, before, context);
  if (form.target && kind === 'hours_static' && goal.target > HOURS_IN_DAY)
    throw new UsageError(`A day has only ${HOURS_IN_DAY} hours; for minutes, write ${form.target}m.`);

  // A goal that GSM made may break our rules, and can still be renamed.
  if ((form.kind ?? form.from ?? form.to) !== undefined) checkDates(goal, form, today);

  // A name that only described the goal must go on describing it.
  const keptName = before && before.name !== defaultName(before) ? before.name : '';
  goal.name = (form.name ?? keptName).trim() || defaultName(goal);
  return goal;
}
