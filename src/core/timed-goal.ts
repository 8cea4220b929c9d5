import { allLines } from '../afk/timed-lines';
import { dayOf, instantOf, type Day } from './calendar';
import type { DayLines } from './day-summary';
import type { GoalPeriod, GoalWindow } from './goal';
import { importedAmount, type GoalScope } from './goal-scope';
import type { History } from './history';
import type { ChosenLines } from './timeline';

const DAY_SECONDS = 86_400;

export interface GoalClock {
  now: number;
  today: Day;
  rollover: number;
}

/** What a timed goal is measured on. */
export interface TimedGoalSources {
  /** At least the days that the window touches, oldest first. */
  days: readonly DayLines[];
  thirdParty: History['thirdParty'];
  secondsOf(chosen: readonly ChosenLines[]): number;
}

export function phaseOf({ from, to }: GoalWindow, now: number): GoalPeriod['phase'] {
  if (now < from) return 'upcoming';
  return to !== null && now >= to ? 'over' : 'running';
}

function linesOfGames(day: DayLines, games: GoalScope['games']): Uint32Array {
  if (games === null) return allLines(day.time.length);
  return Uint32Array.from([...day.byGame].flatMap(([game, lines]) => (games.has(game) ? [...lines] : []))).sort();
}

function recordedAmount(sources: TimedGoalSources, { unit, games }: GoalScope, from: number, to: number): number {
  const days = sources.days.filter(({ time }) => time[0]! < to && time.at(-1)! >= from);
  const inside = (day: DayLines, lines: Uint32Array): Uint32Array =>
    lines.filter((line) => day.time[line]! >= from && day.time[line]! < to);
  if (unit === 'games') {
    const played = days.flatMap((day) => [...day.byGame].filter(([, lines]) => inside(day, lines).length > 0));
    return new Set(played.map(([game]) => game).filter((game) => games?.has(game) ?? true)).size;
  }
  const chosen = days.map((day) => ({ day, lines: inside(day, linesOfGames(day, games)) }));
  if (unit === 'hours') return sources.secondsOf(chosen) / 3600;
  const field = unit === 'cards' ? 'cards' : 'characters';
  return chosen.reduce((sum, { day, lines }) => lines.reduce((part, line) => part + day[field][line]!, sum), 0);
}

/** A third-party row has only a date, so it counts when the whole of that date is inside. */
function loggedBetween(sources: TimedGoalSources, scope: GoalScope, from: number, to: number): number {
  const first = instantOf(dayOf(from, 0), 0) === from ? dayOf(from, 0) : dayOf(from, 0) + 1;
  return importedAmount(sources.thirdParty, { from: first, to: dayOf(to, 0) - 1 }, scope);
}

const amountBetween = (sources: TimedGoalSources, scope: GoalScope, from: number, to: number): number =>
  to <= from ? 0 : recordedAmount(sources, scope, from, to) + loggedBetween(sources, scope, from, to);

/** A day's share of what is left of a window when the day begins; null if it has none, or the window no end. */
export function shareOfWindow({ from, to }: GoalWindow, day: Day, rollover: number): number | null {
  if (to === null) return null;
  const start = Math.max(from, instantOf(day, rollover));
  const end = Math.min(to, instantOf(day + 1, rollover));
  return end > start ? (end - start) / (to - start) : null;
}

export function measureTimedGoal(
  window: GoalWindow,
  scope: GoalScope,
  sources: TimedGoalSources,
  { now, today, rollover }: GoalClock,
): GoalPeriod {
  const end = window.to ?? Infinity;
  const todayFrom = Math.max(window.from, instantOf(today, rollover));
  const secondDayFrom = instantOf(dayOf(window.from, 0) + 1, rollover);
  // A line stamped this very instant has been read.
  const elapsed = Math.min(end, now + 0.001);
  return {
    phase: phaseOf(window, now),
    progress: amountBetween(sources, scope, window.from, elapsed),
    before: amountBetween(sources, scope, window.from, Math.min(elapsed, todayFrom)),
    doneToday: recordedAmount(sources, scope, todayFrom, elapsed),
    logged: loggedBetween(sources, scope, window.from, elapsed),
    doneOnFirstDay: recordedAmount(sources, scope, window.from, Math.min(elapsed, secondDayFrom)),
    shareOfToday: shareOfWindow(window, today, rollover),
    shareOfTomorrow: shareOfWindow(window, today + 1, rollover),
    daysToCome: window.to === null ? null : Math.max(0, end - Math.max(window.from, now)) / DAY_SECONDS,
  };
}
