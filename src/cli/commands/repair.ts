import { planRepair } from '../../edit/repair/plan';
import type { RepairKind } from '../../faults/kinds';
import { findGame } from '../../stats/find-game';
import { withHistory } from '../context';
import { runEdit, type EditOptions } from '../edit-report';
import type { Invocation } from '../invocation';

export function run({ args, options }: Invocation<EditOptions & { game?: string }>): Promise<void> {
  return withHistory(options, ({ library, history, range }) => {
    const repair = {
      kinds: [...new Set(args)] as RepairKind[],
      game: options.game === undefined ? undefined : findGame(history.games, options.game).id,
      span: range.unit === 'all' ? undefined : range,
    };
    return runEdit(library, options, (task) => planRepair(library, repair, task));
  });
}
