import { ownDatabase, sourceAt } from '../../data/home';
import { Library } from '../../data/library';
import { planImport, type ImportOptions } from '../../edit/import/import';
import { skipLines } from '../../text/preview';
import { wholeNumber } from '../../text/typed-numbers';
import { confirmed, outcomeLines, previewReport, type EditOptions } from '../edit-report';
import { environmentFor, type Invocation } from '../invocation';
import { print, warn } from '../output';
import { withProgress } from '../progress-bar';
import { findSource, NoDatabase } from '../source';

export async function run({ args: [file], options }: Invocation<EditOptions & ImportOptions>): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit');
  const environment = environmentFor(options);
  const source = await findSource(options, environment).catch((error: unknown) => {
    if (!(error instanceof NoDatabase)) throw error;
    return sourceAt(ownDatabase(environment.home), environment.home);
  });
  const library = new Library(source, environment.settings);
  try {
    const { plan, kind, skips } = await withProgress('Reading', (task) =>
      planImport(library, file!, options, { ...task, samples: limit }),
    );
    const applied = await confirmed(library, plan, options);
    const fields = {
      kind,
      imported: applied?.changed ?? 0,
      skipped: skips.total,
      alreadyPresent: skips.known,
      skippedRows: skips.rows,
      applied: applied !== null,
      backup: applied?.backup ?? null,
    };
    await print(
      options,
      previewReport(plan.preview, limit, fields, [...skipLines(skips, limit), ...outcomeLines(plan.preview, applied)]),
    );
  } finally {
    library.notices.forEach(warn);
    library.close();
  }
}
