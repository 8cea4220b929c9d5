import type { Applied } from '../../../edit/apply';
import { planImport, type PlannedImport } from '../import/import';
import { flagOf, type ImportOptions } from '../import/options';
import { skipLines } from '../import/skips';
import type { Plan, PlanTask } from '../../../edit/plan';
import { civilDay } from '../../../core/calendar';
import type { Range } from '../../../core/range';
import { duration, plural } from '../../../text/format';
import { wholeNumber } from '../../../text/typed-numbers';
import { runEdit, type PreviewExtras, type EditOptions } from '../../../command/edit-report';
import { rangeWithin, type Invocation } from '../../../command/invocation';
import { table, warnIgnored } from '../../../command/output';
import { withReceivingLibrary } from './receiving-library';

/** What a range's open end stands for, since a file may reach beyond the database's history. */
const ANY_DATE: Range = { unit: 'all', from: civilDay(1000, 1, 1), to: civilDay(9999, 12, 31) };

function readingLines({ format, columns }: PlannedImport): string[] {
  const rows = columns.map(({ heading, role, reading }) => [`  ${heading}`, role ?? 'not imported', reading]);
  return rows.length > 0
    ? ['', `Read as ${format.description}:`, ...table('t l l', rows)]
    : [`Read as ${format.description}.`];
}

function activityLines({ activities }: PlannedImport): string[] {
  if (activities.length === 0) return [];
  const rows = activities.map(({ name, seconds, characters, taken }) => [
    `  ${name}`,
    seconds > 0 ? duration(seconds) : '',
    characters > 0 ? plural(characters, 'character') : '',
    taken ? 'taken' : 'left out',
  ]);
  return ['', 'Activities (to choose, give --activity for each one to take):', ...table('t r2 r1 l', rows)];
}

function additions(planned: PlannedImport, applied: Applied | null, limit: number): PreviewExtras {
  const { format, skips, columns, activities } = planned;
  return {
    fields: {
      kind: format.kind,
      imported: applied?.changed ?? 0,
      skipped: skips.total,
      alreadyPresent: skips.known,
      deletedBefore: skips.cleaned,
      outOfRange: skips.outOfRange,
      notReading: skips.notReading,
      synced: skips.synced,
      withoutFigures: skips.withoutFigures,
      skippedRows: skips.rows,
      columns,
      activities,
    },
    closing: [...skipLines(skips, limit), ...readingLines(planned), ...activityLines(planned), ''],
  };
}

export function run({ args: [file], options }: Invocation<EditOptions & ImportOptions>): Promise<void> {
  const limit = wholeNumber(options.limit, '--limit');
  return withReceivingLibrary(options, (library) => {
    const span = rangeWithin(options, library.today)(ANY_DATE);
    let planned: PlannedImport;
    async function plan(task: PlanTask): Promise<Plan> {
      planned = await planImport(library, file!, { ...options, span }, task);
      for (const option of planned.ignored)
        warnIgnored(flagOf(option), `it does not apply to ${planned.format.description}`);
      return planned.plan;
    }
    return runEdit(library, options, plan, (applied) => additions(planned, applied, limit));
  });
}
