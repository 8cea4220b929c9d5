import { weekdayOf, type Day } from './calendar';
import { LONGEST_FORECAST_DAYS } from './forecast';
import { charactersPerDay, gameRecord } from './games';
import { isOwnGoal, type Goal, type GoalPeriod } from './goal';
import {
  importedAmount,
  isForOneGame,
  loggedAmount,
  recordedOn,
  scopeOf,
  type GoalScope,
  type GoalUnit,
} from './goal-scope';
import type { History } from './history';
import { lengthOf, within, type Span } from './range';

type GoalOutlook = 'ahead' | 'on pace' | 'slightly behind' | 'behind';

export interface GoalStatus {
  goal: Goal;
  unit: GoalUnit | null;
  daily: boolean;
  state: 'active' | 'upcoming' | 'met' | 'missed' | 'unsupported';
  /** Why a goal cannot be followed. */
  problem: string | null;
  progress: number;
  today: { quota: number; done: number; left: number } | null;
  /** Tomorrow's quota, if no more is read today. */
  tomorrow: number | null;
  /** Logged reading that GSM leaves out of the progress, and out of what was done today. */
  uncounted: { total: number; today: number };
  /** Where the recent pace leads by the end date. */
  projected: number | null;
  outlook: GoalOutlook | null;
  finish: Day | null;
}

type GoalProgress = Pick<GoalStatus, 'state'> & Partial<GoalStatus>;

const PACE_DAYS = 30;
/** Added before truncating, so that a quota that is whole on paper does not come out one less. */
const ROUNDING_SLACK = 1e-9;

const recordedAmount = (history: History, span: Span, scope: GoalScope): number =>
  recordedOn(within(history.days, span), scope);

/** A day's share of what is left of a goal's dates when it begins; null outside them, or without an end. */
export const shareOfDates = ({ start, end }: Goal, day: Day): number | null =>
  end === null || day > end || day < (start ?? day) ? null : 1 / lengthOf({ from: day, to: end });

function measureDatedGoal(history: History, goal: Goal, scope: GoalScope): GoalPeriod {
  const { today } = history;
  const start = goal.start ?? 0;
  const end = goal.end ?? Infinity;
  const amountUpTo = (to: Day): number =>
    recordedAmount(history, { from: start, to }, scope) +
    importedAmount(history.thirdParty, { from: start, to }, scope);
  const progress = amountUpTo(Math.min(today, end));
  const before = amountUpTo(Math.min(today - 1, end));
  return {
    phase: end < today ? 'over' : start > today ? 'upcoming' : 'running',
    progress,
    before,
    doneToday: recordedAmount(history, { from: today, to: today }, scope),
    logged: importedAmount(history.thirdParty, { from: start, to: Math.min(today, end) }, scope),
    shareOfToday: shareOfDates(goal, today),
    shareOfTomorrow: shareOfDates(goal, today + 1),
    daysToCome: goal.end === null ? null : end - Math.max(today, start - 1),
  };
}

/** Easy days shift effort to the other days of the week rather than removing it. */
function effortOn(day: Day, easyDays: readonly number[]): number {
  const week = easyDays.reduce((sum, percent) => sum + percent, 0);
  return week > 0 ? (7 * easyDays[weekdayOf(day)]!) / week : 0;
}

/** What a day asks, from the progress when it began, so that reading on that day does not shrink it. */
export function quotaOn(history: History, goal: Goal, day: Day, before: number, share: number): number {
  const effort = goal.kind === 'finish_game' ? 1 : effortOn(day, history.goals.easyDays);
  const exact = Math.max(0, goal.target - before) * share * effort;
  return goal.kind === 'hours' ? Math.round(exact * 100) / 100 : Math.trunc(exact + ROUNDING_SLACK);
}

function outlookOf(projected: number, target: number): GoalOutlook {
  const margin = projected / target - 1;
  if (margin >= 0.05) return 'ahead';
  if (margin >= -0.05) return 'on pace';
  return margin >= -0.15 ? 'slightly behind' : 'behind';
}

/** Finishing a game goes at the pace that its own page shows. The rest use GSM's window: 31 days, over 30. */
function dailyPace(history: History, goal: Goal, scope: GoalScope): number {
  const [gameId] = goal.kind === 'finish_game' ? scope.games! : [];
  const record = gameId === undefined ? undefined : gameRecord(history, gameId);
  if (record) return charactersPerDay(history, record);
  return recordedAmount(history, { from: history.today - PACE_DAYS, to: history.today }, scope) / PACE_DAYS;
}

const quotaOf = (quota: number, done: number): GoalStatus['today'] => ({
  quota,
  done,
  left: Math.max(0, quota - done),
});

/** As in GSM, a daily goal holds even before its first day. */
function dailyProgress(history: History, goal: Goal, scope: GoalScope): GoalProgress {
  const { today } = history;
  const span = { from: today, to: today };
  const logged = loggedAmount(history.thirdParty, span, scope);
  const uncounted = isOwnGoal(goal.id) ? 0 : logged;
  const done = recordedAmount(history, span, scope) + (isOwnGoal(goal.id) ? logged : 0);
  return {
    state: done >= goal.target ? 'met' : 'active',
    progress: done,
    today: quotaOf(goal.target, done),
    tomorrow: goal.target,
    uncounted: { total: uncounted, today: uncounted },
  };
}

function periodProgress(history: History, goal: Goal, scope: GoalScope): GoalProgress {
  const { today } = history;
  const period = goal.measured ?? measureDatedGoal(history, goal, scope);
  const { phase, progress, shareOfToday, shareOfTomorrow, daysToCome } = period;
  const reached = progress >= goal.target;
  const loggedFrom = (from: Day): number =>
    loggedAmount(history.thirdParty, { from, to: Math.min(today, goal.end ?? today) }, scope);
  const uncounted = {
    total: loggedFrom(goal.start ?? 0) - period.logged,
    today: phase === 'running' ? loggedFrom(today) : 0,
  };
  if (phase === 'over') return { state: reached ? 'met' : 'missed', progress, uncounted };

  const pace = dailyPace(history, goal, scope);
  const daysNeeded = Math.ceil((goal.target - progress) / pace);
  const countedFrom = Math.max(today, (goal.start ?? 0) - 1);
  const finish = !reached && daysNeeded <= LONGEST_FORECAST_DAYS ? countedFrom + daysNeeded : null;
  const projected = daysToCome === null ? null : progress + pace * daysToCome;
  const outlook = projected === null || reached ? null : outlookOf(projected, goal.target);
  const tomorrow = shareOfTomorrow === null ? null : quotaOn(history, goal, today + 1, progress, shareOfTomorrow);
  const prospects = { progress, finish, projected, outlook, tomorrow, uncounted };
  if (phase === 'upcoming') return { ...prospects, state: 'upcoming' };
  const quota = shareOfToday === null ? null : quotaOn(history, goal, today, period.before, shareOfToday);
  return {
    ...prospects,
    state: reached ? 'met' : 'active',
    today: quota === null ? null : quotaOf(quota, period.doneToday),
  };
}

const isDaily = (goal: Goal): boolean => goal.kind.endsWith('_static');

function progressOf(history: History, goal: Goal, scope: GoalScope): GoalProgress {
  if (!scope.unit) return { state: 'unsupported', problem: `goals of the kind "${goal.kind}" are not supported` };
  if (isForOneGame(goal) && scope.games?.size === 0)
    return { state: 'unsupported', problem: `its game "${goal.gameName ?? ''}" is not in the database` };
  return isDaily(goal) ? dailyProgress(history, goal, scope) : periodProgress(history, goal, scope);
}

export function goalStatus(history: History, goal: Goal): GoalStatus {
  const scope = scopeOf(history.games, goal);
  const unknown = { problem: null, today: null, tomorrow: null, projected: null, outlook: null, finish: null };
  const blank = { ...unknown, progress: 0, uncounted: { total: 0, today: 0 } };
  return { goal, unit: scope.unit, daily: isDaily(goal), ...blank, ...progressOf(history, goal, scope) };
}

export const goalStatuses = (history: History): GoalStatus[] =>
  history.goals.goals.map((goal) => goalStatus(history, goal));

/** GSM's streak of days with every goal's quota met. It stays alive until today ends. */
export function dailiesStreak({ goals: { dailies }, today }: History): { current: number; longest: number } {
  const current = dailies && [today, today - 1].includes(dailies.last) ? dailies.run : 0;
  return { current, longest: Math.max(current, dailies?.longest ?? 0) };
}

/** Whether any day of a goal's period is in the span. A daily goal has no end. */
export function goalMeets(goal: Goal, span: Span): boolean {
  return (goal.start ?? -Infinity) <= span.to && (isDaily(goal) || (goal.end ?? Infinity) >= span.from);
}
