// A goal day by day: what was done, what was asked, and the pace that would meet it.
import { PLAUSIBLE_FROM, type Day } from './calendar';
import { isOwnGoal } from './goal';
import { importedAmount, loggedAmount, playedOn, recordedOn, scopeOf, type GoalScope } from './goal-scope';
import { quotaOn, shareOfDates, type GoalStatus } from './goals';
import type { History } from './history';
import { within, type Span } from './range';
import { shareOfWindow } from './timed-goal';

export interface GoalDay {
  day: Day;
  /** What counts towards the day's quota. */
  done: number;
  quota: number;
  /** The progress by the end of the day. */
  total: number;
  /** Today is `open` until it is met. A `free` day asked nothing, and neither adds to a streak nor ends it. */
  result: 'met' | 'missed' | 'open' | 'free';
}

export interface GoalRecord {
  /** Oldest first, up to today or the goal's last day. */
  days: GoalDay[];
  /** Where an even pace, from the first of those days to the goal's last, is by the end of a day. */
  needed: ((day: Day) => number) | null;
  met: number;
  /** The days that asked something, but for today while it is open. */
  due: number;
  streak: { current: number; longest: number };
}

function byDay<Dated extends { day: Day }>(items: readonly Dated[]): Map<Day, Dated[]> {
  const groups = new Map<Day, Dated[]>();
  for (const item of items) groups.set(item.day, [...(groups.get(item.day) ?? []), item]);
  return groups;
}

/** A goal with no first day is followed from when it was set, or else from the first reading that it counts. */
function spanOf(history: History, { goal, daily }: GoalStatus, scope: GoalScope): Span {
  const { today } = history;
  const to = daily ? today : Math.min(today, goal.end ?? today);
  const firstRead = (): Day =>
    [
      ...history.days.filter((day) => playedOn([day], scope).length > 0),
      ...(isOwnGoal(goal.id) ? history.thirdParty : []),
    ].reduce((first, { day }) => (day >= PLAUSIBLE_FROM ? Math.min(first, day) : first), to);
  return { from: Math.max(PLAUSIBLE_FROM, Math.min(to, goal.start ?? goal.setOn ?? firstRead())), to };
}

function resultOf(done: number, quota: number, isToday: boolean): GoalDay['result'] {
  if (quota === 0) return 'free';
  return done >= quota ? 'met' : isToday ? 'open' : 'missed';
}

/** Past quotas are worked out again from the goal's terms as they are now. */
function walk(history: History, status: GoalStatus, scope: GoalScope): { opening: number; days: GoalDay[] } {
  const { goal, daily } = status;
  const span = spanOf(history, status, scope);
  const recorded = byDay(within(history.days, span));
  const logged = byDay(within(history.thirdParty, span));
  const earlier = { from: goal.start ?? 0, to: span.from - 1 };
  const earlierDays = daily ? [] : within(history.days, earlier);
  const played = new Set(playedOn(earlierDays, scope).map(({ game }) => game));
  const opening = daily ? 0 : recordedOn(earlierDays, scope) + importedAmount(history.thirdParty, earlier, scope);
  const days: GoalDay[] = [];
  for (let day = span.from, before = opening; day <= span.to; before = days.at(-1)!.total, day++) {
    const summaries = recorded.get(day) ?? [];
    const rows = logged.get(day) ?? [];
    const share = goal.window ? shareOfWindow(goal.window, day, 0) : shareOfDates(goal, day);
    let quota = daily ? goal.target : quotaOn(history, goal, day, before, share ?? 0);
    let done = recordedOn(summaries, scope) + (isOwnGoal(goal.id) ? loggedAmount(rows, span, scope) : 0);
    let total = before + done + (daily ? 0 : importedAmount(rows, span, scope));
    for (const { game } of playedOn(summaries, scope)) played.add(game);
    if (scope.unit === 'games') total = played.size;
    // A timed goal has only a part of its first and last days.
    if (goal.measured && day === goal.start) total = done = goal.measured.doneOnFirstDay!;
    if (goal.measured && day === span.to) {
      total = status.progress;
      if (scope.unit !== 'games') done = Math.max(0, Math.min(done, total - before));
    }
    if (day === history.today && status.today) ({ quota, done } = status.today);
    days.push({ day, done, quota, total, result: resultOf(done, quota, day === history.today) });
  }
  return { opening, days };
}

/** Null for a goal that has not begun, or that cannot be followed. */
export function goalRecord(history: History, status: GoalStatus): GoalRecord | null {
  const { goal, state, daily } = status;
  if (state === 'upcoming' || state === 'unsupported') return null;
  const { opening, days } = walk(history, status, scopeOf(history.games, goal));
  if (days.length === 0) return null;
  const judged = days.filter(({ result }) => result === 'met' || result === 'missed');
  const streak = { current: 0, longest: 0 };
  for (const { result } of judged) {
    streak.current = result === 'met' ? streak.current + 1 : 0;
    streak.longest = Math.max(streak.longest, streak.current);
  }
  const eve = days[0]!.day - 1;
  const { end, target } = goal;
  const start = Math.min(opening, target);
  return {
    days,
    needed: daily || end === null ? null : (day) => start + ((target - start) * (day - eve)) / (end - eve),
    met: judged.filter(({ result }) => result === 'met').length,
    due: judged.length,
    streak,
  };
}
