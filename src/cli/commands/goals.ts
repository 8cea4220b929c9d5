import { goalStatuses } from '../../stats/goals';
import { goalOutlook, goalProgress, goalToday } from '../../text/phrases';
import { dateOrNull } from '../game-fields';
import type { Invocation } from '../invocation';
import { print, table } from '../output';
import { withHistory } from '../context';

const COLUMNS = `id name kind unit state target progress startDate endDate todayQuota todayDone todayLeft projected
  outlook projectedFinish problem`.split(/\s+/);

export function run({ options }: Invocation): Promise<void> {
  return withHistory(options, ({ history }) => {
    const statuses = goalStatuses(history);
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
          : ['No goals. Set them in GSM, or run `gsm-tui config set goal.characters 10000`.'],
    });
  });
}
