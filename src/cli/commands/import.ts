import { planImport } from '../../edit/import/import';
import type { ImportOptions } from '../../edit/import/options';
import { readingLines, skipLines } from '../../edit/import/wording';
import { civilDay } from '../../stats/calendar';
import type { Range } from '../../stats/range';
import { wholeNumber } from '../../text/typed-numbers';
import { confirmed, outcomeLines, previewReport, type EditOptions } from '../edit-report';
import { rangeWithin, type Invocation } from '../invocation';
import { print } from '../output';
import { withProgress } from '../progress-bar';
import { withReceivingLibrary } from '../receiving-library';

/** What a range's open end stands for, since a file may reach beyond the database's history. */
const ANY_DATE: Range = { unit: 'all', from: civilDay(1000, 1, 1), to: civilDay(9999, 12, 31) };

export function run({ args: [file], options }: Invocation<EditOptions & ImportOptions>): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit');
  return withReceivingLibrary(options, async (library) => {
    const span = rangeWithin(options, library.today)(ANY_DATE);
    const planned = await withProgress('Reading', (task) =>
      planImport(library, file!, { ...options, span }, { ...task, samples: limit }),
    );
    const { plan, format, skips, columns } = planned;
    const applied = await confirmed(library, plan, options);
    const fields = {
      kind: format.kind,
      imported: applied?.changed ?? 0,
      changed: applied?.changed ?? 0,
      skipped: skips.total,
      alreadyPresent: skips.known,
      outOfRange: skips.outOfRange,
      notReading: skips.notReading,
      skippedRows: skips.rows,
      columns,
      applied: applied !== null,
      backup: applied?.backup ?? null,
    };
    const closing = [...skipLines(skips, limit), ...readingLines(planned), '', ...outcomeLines(plan.preview, applied)];
    await print(options, previewReport(plan.preview, limit, fields, closing));
  });
}
