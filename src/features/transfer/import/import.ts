import { existsSync } from 'node:fs';
import { allParts } from '../../../data/rollup/piece';
import type { Plan, PlanningParts, PlanTask, WritingParts } from '../../../edit/plan';
import { planEdit } from '../../../edit/planning';
import { listEdits } from '../../../edit/undo';
import { stageDays } from './days/stage-days';
import type { Activity } from './activities';
import type { ColumnReading, ImportFormat, ReaderDays } from './formats/format';
import { stageLines } from './lines/stage-lines';
import type { ImportOptions } from './options';
import { readImportFile } from './read-file';
import type { Skips } from './skips';

export interface PlannedImport {
  plan: Plan;
  format: Pick<ImportFormat, 'kind' | 'description'>;
  skips: Skips;
  columns: ColumnReading[];
  activities: Activity[];
  /** The options given that do not apply to the file's format. */
  ignored: (keyof ImportOptions)[];
}

export const readerDays = ({ today, settings }: PlanningParts): ReaderDays => ({ today, rollover: settings.rollover });

/** Works out the import of a file in any format, writing nothing. A database that is missing is created on applying. */
export async function planImport(
  parts: PlanningParts & WritingParts,
  path: string,
  options: ImportOptions = {},
  task: PlanTask = {},
): Promise<PlannedImport> {
  const { name, format, context, content, activities, ignored } = await readImportFile(
    path,
    options,
    readerDays(parts),
    task,
  );
  const { skips } = context;
  const plan = await planEdit(parts, { ...task, mayCreate: true }, async (planning) => {
    const importing = { ...planning, skips, span: options.span, now: parts.now() };
    planning.plan.notes.push(...context.notes);
    if ('entries' in content) stageDays(importing, content);
    else {
      const { source, rollup, settings } = parts;
      const edits = options.withDeleted || !existsSync(source.database) ? [] : await listEdits(source, Infinity);
      const refs = [...allParts(rollup.state()).values()].flatMap((part) => part.games);
      await stageLines(importing, content.lines, {
        refs,
        edits,
        rollover: settings.rollover,
        task,
      });
    }
    return `Import ${name}`;
  });
  skips.rows.sort((a, b) => a.row - b.row);
  return { plan, format, skips, columns: context.columns, activities, ignored };
}
