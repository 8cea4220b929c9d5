import { UserError } from '../../../core/errors';
import type { Plan, PlanningParts, PlanTask, WritingParts } from '../../../edit/plan';
import { AmbiguousFileError, type ImportOptions, type Question } from './options';
import type { Activity } from './activities';
import { planImport, readerDays, type PlannedImport } from './import';
import { readImportFile } from './read-file';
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

/** What the dashboard asks before a preview: something in doubt, or which of a log's activities to take. */
export type Asked = Question | { activities: Activity[] };

/** What must be asked before a file can be previewed; null if nothing. Any other failure is the preview's to show. */
export async function questionAbout(parts: PlanningParts, path: string, options: ImportOptions): Promise<Asked | null> {
  try {
    const { activities } = await readImportFile(path, options, readerDays(parts));
    const hasChoice = activities.length > 1 || activities[0]?.taken === false;
    return hasChoice && !options.activity ? { activities } : null;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error instanceof AmbiguousFileError ? error.question : null;
  }
}
