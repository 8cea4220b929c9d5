import { planRepair } from '../repair/plan';
import type { RepairKind } from '../rules/kinds';
import { findGame } from '../../../core/find-game';
import { withHistory } from '../../../command/context';
import { runEdit, type EditOptions } from '../../../command/edit-report';
import type { Invocation } from '../../../command/invocation';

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
