import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { allParts } from '../../../data/rollup/piece';
import type { Task } from '../../../data/progress';
import { typedPath } from '../../../data/typed-path';
import { UsageError, UserError } from '../../../core/errors';
import type { Day } from '../../../core/calendar';
import type { Plan, PlanningParts, PlanTask, WritingParts } from '../../../edit/plan';
import { planEdit } from '../../../edit/planning';
import { listEdits } from '../../../edit/undo';
import { stageDays } from './days/stage-days';
import { openImportFile, settleEncoding, type ImportFile } from './file/import-file';
import type { ColumnReading, FileContent, FileReader, ImportFormat, ReadingContext } from './formats/format';
import { IMPORT_FORMATS } from './formats/formats';
import { stageLines } from './lines/stage-lines';
import { flagOf, type ImportOptions } from './options';
import { Skips } from './skips';

export interface PlannedImport {
  plan: Plan;
  format: Pick<ImportFormat, 'kind' | 'description'>;
  skips: Skips;
  columns: ColumnReading[];
  /** The options given that do not apply to the file's format. */
  ignored: (keyof ImportOptions)[];
}

interface ReadFile {
  name: string;
  format: ImportFormat;
  context: ReadingContext;
  content: FileContent;
  ignored: PlannedImport['ignored'];
}

function recognise(file: ImportFile, options: ImportOptions): { format: ImportFormat; read: FileReader } {
  for (const format of IMPORT_FORMATS) {
    const read = format.recognise(file, options);
    if (read) return { format, read };
  }
  // Headings in an encoding that was guessed wrong are the likelier cause.
  settleEncoding(file);
  throw new UserError(
    `${file.path} has no header that is known; give an export of exSTATic, Kechimochi or Mokuro, or a sheet with headings such as Date, Title, Characters and Time, or name its columns with --date-column and the like.`,
  );
}

function ignoredOptions(format: ImportFormat, options: ImportOptions, path: string): PlannedImport['ignored'] {
  const ignored = [...new Set(IMPORT_FORMATS.flatMap((other) => other.options))].filter(
    (option) => options[option] !== undefined && !format.options.includes(option),
  );
  // Ignoring `--time-column none` would import what the user asked to leave out.
  const narrowing = ignored.find((option) => option.endsWith('Column') && /^none$/i.test(String(options[option])));
  if (narrowing)
    throw new UsageError(
      `${path} holds ${format.description}, to which ${flagOf(narrowing)} does not apply; leave it out.`,
    );
  return ignored;
}

/** Reads a file as far as that needs no database. Lines are only streamed later. */
export async function readImportFile(
  path: string,
  options: ImportOptions,
  today: Day,
  task: Task = {},
): Promise<ReadFile> {
  const file = openImportFile(typedPath(path), options.encoding);
  const { format, read } = recognise(file, options);
  const ignored = ignoredOptions(format, options, file.path);
  const useful = { ...options };
  for (const option of ignored) delete useful[option];
  const context: ReadingContext = { options: useful, today, task, skips: new Skips(), notes: [], columns: [] };
  return { name: basename(file.path), format, context, content: await read(context), ignored };
}

/** Works out the import of a file in any format, writing nothing. A database that is missing is created on applying. */
export async function planImport(
  parts: PlanningParts & WritingParts,
  path: string,
  options: ImportOptions = {},
  task: PlanTask = {},
): Promise<PlannedImport> {
  const { name, format, context, content, ignored } = await readImportFile(path, options, parts.today, task);
  const { skips } = context;
  const plan = await planEdit(parts, { ...task, mayCreate: true }, async (planning) => {
    const importing = { ...planning, skips, span: options.span, now: parts.now() };
    planning.plan.notes.push(...context.notes);
    if ('days' in content) stageDays(importing, content);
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
  return { plan, format, skips, columns: context.columns, ignored };
}
