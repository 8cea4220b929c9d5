import { isOwnGoal, type Goal } from '../../core/goal';
import { dailiesStreak, goalStatus, type GoalStatus } from '../../core/goals';
import type { History } from '../../core/history';
import { lengthOf } from '../../core/range';
import { isDaily, unitOf } from './rules/kinds';
import { count, date, duration, plural } from '../../text/format';
import { goalAmount } from '../../text/phrases';

/** What a goal asks for: "45m a day" or "1,000,000 characters". */
export function goalTarget({ kind, target }: Pick<Goal, 'kind' | 'target'>): string {
  const unit = unitOf(kind);
  const amount = unit === 'hours' ? duration(target * 3600).replace(' 00m', '') : `${count(target)} ${unit}`;
  return isDaily(kind) ? `${amount} a day` : amount;
}

/** All that a goal asks, in a line: "1,000,000 characters of Manga, 1 Jan – 31 Dec 2027". */
export function goalTerms(goal: Goal): string {
  const { kind, start, end, gameName, mediaType } = goal;
  if (kind === 'custom') return 'a daily checkbox';
  const scope = gameName ?? mediaType;
  const what = goalTarget(goal) + (scope ? ` of ${scope}` : '');
  if (end === null) return start === null ? what : `${what}, from ${date(start)}`;
  return start === null ? `${what}, by ${date(end)}` : `${what}, ${date(start, end)} – ${date(end)}`;
}

const withUnit = (amount: number, { unit }: GoalStatus): string =>
  unit === 'hours' ? goalAmount(amount, unit) : plural(Math.ceil(amount), unit!.slice(0, -1));

/** What a goal would ask of each day that is left of it. Null if it asks the same every day, or has no day left. */
export function dailyAmount(history: History, goal: Goal): string | null {
  const status = goalStatus(history, goal);
  if (status.daily || goal.end === null || status.state === 'unsupported' || status.state === 'missed') return null;
  if (status.state === 'met') return 'That is already met.';
  const days = lengthOf({ from: Math.max(history.today, goal.start ?? 0), to: goal.end });
  // Counted from the start of today, as today's quota is.
  const left = goal.target - status.progress + (status.unit === 'games' ? 0 : (status.today?.done ?? 0));
  const amount =
    status.unit !== 'hours' && left < days
      ? `${withUnit(left, status)} in ${plural(days, 'day')}`
      : `${withUnit(status.unit === 'hours' ? left / days : Math.trunc(left / days), status)} a day for ${plural(days, 'day')}`;
  return `That is ${amount}${status.progress > 0 ? `, with ${goalAmount(status.progress, status.unit)} done` : ''}.`;
}

/** How much logged reading GSM's figures for a goal leave out, if any. */
export function uncountedNote(status: GoalStatus): string | null {
  const { total, today } = status.uncounted;
  if (total > 0) return `GSM leaves out ${withUnit(total, status)} that you logged`;
  return today > 0 && status.today ? `Today's quota leaves out ${withUnit(today, status)} that you logged` : null;
}

/** Null where GSM has no goals, and has never marked a day's dailies complete. */
export function dailiesLine(history: History): string | null {
  const { dailies, goals } = history.goals;
  if (!dailies && goals.every(({ id }) => isOwnGoal(id))) return null;
  const { current, longest } = dailiesStreak(history);
  return `GSM's dailies streak: ${plural(current, 'day')}${longest > current ? `, best ${count(longest)}` : ''}`;
}
