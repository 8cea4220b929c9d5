import { planRepair } from '../../edit/repair/plan';
import type { FaultKind } from '../../faults/kinds';
import { findGame } from '../../stats/find-game';
import { wholeNumber } from '../../text/typed-numbers';
import { withHistory } from '../context';
import { confirmed, outcomeLines, previewReport, type EditOptions } from '../edit-report';
import type { Invocation } from '../invocation';
import { print } from '../output';
import { withProgress } from '../progress-bar';

export function run({ args, options }: Invocation<EditOptions & { game?: string }>): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit');
  return withHistory(options, async ({ library, history, range }) => {
    const repair = {
      kinds: [...new Set(args)] as FaultKind[],
      game: options.game === undefined ? undefined : findGame(history.games, options.game).id,
      span: range.unit === 'all' ? undefined : range,
    };
    const plan = await withProgress('Looking', (task) => planRepair(library, repair, { ...task, samples: limit }));
    const applied = await confirmed(library, plan, options);
    const fields = { changed: applied?.changed ?? 0, applied: applied !== null, backup: applied?.backup ?? null };
    await print(options, previewReport(plan.preview, limit, fields, outcomeLines(plan.preview, applied)));
  });
}
