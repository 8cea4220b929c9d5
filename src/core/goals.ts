import { weekdayOf, type Day } from './calendar';
import { LONGEST_FORECAST_DAYS } from './forecast';
import { charactersPerDay, gameRecord } from './games';
import type { Goal, GoalPeriod } from './goal';
import { importedAmount, isForOneGame, scopeOf, type GoalScope, type GoalUnit } from './goal-scope';
import type { History } from './history';
import { lengthOf, within, type Span } from './range';
import { sumReading } from './speed';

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
  /** Where the recent pace leads by the end date. */
  projected: number | null;
  outlook: GoalOutlook | null;
  finish: Day | null;
}

type GoalProgress = Pick<GoalStatus, 'state'> & Partial<GoalStatus>;

const PACE_DAYS = 30;
/** Added before truncating, so that a quota that is whole on paper does not come out one less. */
const ROUNDING_SLACK = 1e-9;

function recordedAmount(history: History, span: Span, { unit, games }: GoalScope): number {
  const days = within(history.days, span);
  const played = days.flatMap((day) => day.games).filter(({ game }) => games?.has(game) ?? true);
  if (unit === 'games') return new Set(played.map(({ game }) => game)).size;
  const reading = sumReading(games ? played : days);
  if (unit === 'hours') return reading.seconds / 3600;
  return unit === 'cards' ? reading.cards : reading.characters;
}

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
    shareOfToday: goal.end === null ? null : 1 / lengthOf({ from: today, to: end }),
    daysToCome: goal.end === null ? null : end - Math.max(today, start - 1),
  };
}

/** Easy days shift effort to the other days of the week rather than removing it. */
function effortOn(day: Day, easyDays: readonly number[]): number {
  const week = easyDays.reduce((sum, percent) => sum + percent, 0);
  return week > 0 ? (7 * easyDays[weekdayOf(day)]!) / week : 0;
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
  const done = recordedAmount(history, { from: today, to: today }, scope);
  return { state: done >= goal.target ? 'met' : 'active', progress: done, today: quotaOf(goal.target, done) };
}

function periodProgress(history: History, goal: Goal, scope: GoalScope): GoalProgress {
  const period = goal.measured ?? measureDatedGoal(history, goal, scope);
  const { phase, progress, shareOfToday, daysToCome } = period;
  const reached = progress >= goal.target;
  if (phase === 'over') return { state: reached ? 'met' : 'missed', progress };

  const pace = dailyPace(history, goal, scope);
  const daysNeeded = Math.ceil((goal.target - progress) / pace);
  const countedFrom = Math.max(history.today, (goal.start ?? 0) - 1);
  const finish = !reached && daysNeeded <= LONGEST_FORECAST_DAYS ? countedFrom + daysNeeded : null;
  const projected = daysToCome === null ? null : progress + pace * daysToCome;
  const outlook = projected === null || reached ? null : outlookOf(projected, goal.target);
  const prospects = { progress, finish, projected, outlook };
  if (phase === 'upcoming') return { ...prospects, state: 'upcoming' };
  const state = reached ? 'met' : 'active';
  if (shareOfToday === null) return { ...prospects, state };

  // From what was left when today began, so that reading today does not shrink it.
  const effort = goal.kind === 'finish_game' ? 1 : effortOn(history.today, history.goals.easyDays);
  const exact = Math.max(0, goal.target - period.before) * shareOfToday * effort;
  const quota = scope.unit === 'hours' ? Math.round(exact * 100) / 100 : Math.trunc(exact + ROUNDING_SLACK);
  return { ...prospects, state, today: quotaOf(quota, period.doneToday) };
}

const isDaily = (goal: Goal): boolean => goal.kind.endsWith('_static');

function progressOf(history: History, goal: Goal, scope: GoalScope): GoalProgress {
  if (!scope.unit) return { state: 'unsupported', problem: `goals of the kind "${goal.kind}" are not supported` };
  if (isForOneGame(goal) && scope.games?.size === 0)
    return { state: 'unsupported', problem: `its game "${goal.gameName ?? ''}" is not in the database` };
  return isDaily(goal) ? dailyProgress(history, goal, scope) : periodProgress(history, goal, scope);
}

export function goalStatuses(history: History): GoalStatus[] {
  return history.goals.goals.map((goal) => {
    const scope = scopeOf(history.games, goal);
    const blank = { problem: null, progress: 0, today: null, projected: null, outlook: null, finish: null };
    return { goal, unit: scope.unit, daily: isDaily(goal), ...blank, ...progressOf(history, goal, scope) };
  });
}

/** Whether any day of a goal's period is in the span. A daily goal has no end. */
export function goalMeets(goal: Goal, span: Span): boolean {
  return (goal.start ?? -Infinity) <= span.to && (isDaily(goal) || (goal.end ?? Infinity) >= span.from);
}
