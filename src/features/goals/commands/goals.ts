import { goalRecord } from '../../../core/goal-days';
import { dailiesStreak, goalMeets, goalStatuses, type GoalStatus } from '../../../core/goals';
import type { History } from '../../../core/history';
import { goalAmount, goalOutlook, goalProgress, goalToday } from '../../../text/phrases';
import { dateOrNull } from '../../../command/game-fields';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { withHistory } from '../../../command/context';
import { dailiesLine, uncountedNote } from '../wording';

const COLUMNS = `id name kind unit state target progress startDate endDate todayQuota todayDone todayLeft projected
  outlook projectedFinish problem startTime endTime tomorrowQuota daysMet daysDue streak longestStreak uncounted
  todayUncounted`.split(/\s+/);

const instantOrNull = (epochSeconds?: number | null): string | null =>
  epochSeconds ? new Date(epochSeconds * 1000).toISOString() : null;

function goalFields(history: History, status: GoalStatus) {
  const { goal, unit, state, progress, today, projected, outlook, finish, problem, uncounted } = status;
  const record = goalRecord(history, status);
  return {
    id: goal.id,
    name: goal.name,
    kind: goal.kind,
    unit,
    state,
    target: goal.target,
    progress,
    startDate: dateOrNull(goal.start),
    endDate: dateOrNull(goal.end),
    todayQuota: today?.quota ?? null,
    todayDone: today?.done ?? null,
    todayLeft: today?.left ?? null,
    projected,
    outlook,
    projectedFinish: dateOrNull(finish),
    problem,
    startTime: instantOrNull(goal.window?.from),
    endTime: instantOrNull(goal.window?.to),
    tomorrowQuota: status.tomorrow,
    daysMet: record?.met ?? null,
    daysDue: record?.due ?? null,
    streak: record?.streak.current ?? null,
    longestStreak: record?.streak.longest ?? null,
    uncounted: uncounted.total,
    todayUncounted: uncounted.today,
  };
}

function goalsText(history: History, statuses: GoalStatus[]): string[] {
  if (history.goals.goals.length === 0)
    return ['No goals. Set them in GSM, or run `gsm-tui config set goal.characters 10000`.'];
  if (statuses.length === 0) return ['No goal runs in this range.'];
  const rows = statuses.map((status) => [
    status.goal.name,
    status.state === 'unsupported' ? '' : goalProgress(status),
    goalToday(status) ?? '',
    status.tomorrow ? `${goalAmount(status.tomorrow, status.unit)} tomorrow` : '',
    goalOutlook(status, history.today),
  ]);
  const notes = [
    ...statuses.map((status) => uncountedNote(status) && `${status.goal.name}: ${uncountedNote(status)}`),
    dailiesLine(history),
  ].flatMap((note) => (note ? `${note}.` : []));
  return [...table('t l l1 l3 t2', rows), ...(notes.length > 0 ? ['', ...notes] : [])];
}

export function run({ options }: Invocation): Promise<void> {
  return withHistory(options, ({ history, range }) => {
    const statuses = goalStatuses(history).filter(({ goal }) => range.unit === 'all' || goalMeets(goal, range));
    const goals = statuses.map((status) => goalFields(history, status));
    return print(options, {
      json: () => ({ goals, dailiesStreak: dailiesStreak(history) }),
      csv: () => ({ columns: COLUMNS, rows: goals }),
      text: () => goalsText(history, statuses),
    });
  });
}
