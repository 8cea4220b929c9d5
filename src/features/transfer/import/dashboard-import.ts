import { UserError } from '../../../core/errors';
import type { Day } from '../../../core/calendar';
import type { Plan, PlanningParts, PlanTask, WritingParts } from '../../../edit/plan';
import { AmbiguousFileError, type ImportOptions, type Question } from './options';
import { planImport, readImportFile, type PlannedImport } from './import';
import { skipLines } from './skips';

const SKIPS_LISTED = 3;

/** How the file was read, as briefly as a small screen needs. */
function readingNote({ format, columns }: PlannedImport): string {
  const used = columns
    .filter(({ role }) => role !== null)
    .map(({ heading, role, reading }) => `${role} from "${heading}"${reading && ` (${reading})`}`);
  return `Read as ${format.description}${used.length > 0 ? ': ' : ''}${used.join(', ')}.`;
}

/** An import whose whole report is in the plan's notes, which is all of it that the dashboard shows. */
export async function planDashboardImport(
  parts: PlanningParts & WritingParts,
  { path, options }: { path: string; options?: ImportOptions },
  task: PlanTask,
): Promise<Plan> {
  const planned = await planImport(parts, path, options, task);
  planned.plan.preview.notes.push(readingNote(planned), ...skipLines(planned.skips, SKIPS_LISTED));
  return planned.plan;
}

/** What must be asked before a file can be previewed; null if nothing. Any other failure is the preview's to show. */
export async function questionAbout(path: string, options: ImportOptions, today: Day): Promise<Question | null> {
  try {
    await readImportFile(path, options, today);
    return null;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error instanceof AmbiguousFileError ? error.question : null;
  }
}
