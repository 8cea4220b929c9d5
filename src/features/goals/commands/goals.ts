import { goalMeets, goalStatuses } from '../../../core/goals';
import { goalOutlook, goalProgress, goalToday } from '../../../text/phrases';
import { dateOrNull } from '../../../command/game-fields';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { withHistory } from '../../../command/context';

const COLUMNS = `id name kind unit state target progress startDate endDate todayQuota todayDone todayLeft projected
  outlook projectedFinish problem startTime endTime`.split(/\s+/);

const instantOrNull = (epochSeconds?: number | null): string | null =>
  epochSeconds ? new Date(epochSeconds * 1000).toISOString() : null;

export function run({ options }: Invocation): Promise<void> {
  return withHistory(options, ({ history, range }) => {
    const statuses = goalStatuses(history).filter(({ goal }) => range.unit === 'all' || goalMeets(goal, range));
    const goals = statuses.map(({ goal, unit, state, progress, today, projected, outlook, finish, problem }) => ({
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
    }));
    const rows = statuses.map((status) => [
      status.goal.name,
      status.state === 'unsupported' ? '' : goalProgress(status),
      goalToday(status) ?? '',
      goalOutlook(status, history.today),
    ]);
    return print(options, {
      json: () => ({ goals }),
      csv: () => ({ columns: COLUMNS, rows: goals }),
      text: () =>
        rows.length > 0
          ? table('llll', rows)
          : [
              history.goals.goals.length > 0
                ? 'No goal runs in this range.'
                : 'No goals. Set them in GSM, or run `gsm-tui config set goal.characters 10000`.',
            ],
    });
  });
}
