import { basename } from 'node:path';
import { UsageError, UserError } from '../../../core/errors';
import { foldTitle } from '../../../core/fold-title';
import type { Task } from '../../../data/progress';
import { typedPath } from '../../../data/typed-path';
import { chooseActivities, type Activity } from './activities';
import { problemWith } from './entry';
import { openImportFile, settleEncoding, type ImportFile } from './file/import-file';
import { filesInZip } from './file/zip';
import type { FileContent, FileEntry, FileReader, ImportFormat, ReaderDays, ReadingContext } from './formats/format';
import { IMPORT_FORMATS } from './formats/formats';
import { AmbiguousFileError, flagOf, type ImportOptions } from './options';
import { NO_FIGURES, Skips } from './skips';

export interface ReadFile {
  name: string;
  format: ImportFormat;
  context: ReadingContext;
  content: FileContent;
  /** Empty unless the file says what kind of thing each row was. */
  activities: Activity[];
  /** The options given that do not apply to the file. */
  ignored: (keyof ImportOptions)[];
}

interface Recognised {
  file: ImportFile;
  format: ImportFormat;
  read: FileReader;
}

function recognise(file: ImportFile, options: ImportOptions): Recognised[] {
  for (const format of IMPORT_FORMATS) {
    const read = format.recognise(file, options);
    if (read) return [{ file, format, read }];
  }
  return [];
}

const sheetNames = (files: ImportFile[]): string => files.map(({ sheet }) => `"${sheet}"`).join(', ');

function namedSheet(files: ImportFile[], name: string): ImportFile {
  const named = files.find(({ sheet }) => foldTitle(sheet!) === foldTitle(name));
  if (named) return named;
  throw new UsageError(`${files[0]!.path} has nothing in a sheet "${name}"; give --sheet one of ${sheetNames(files)}.`);
}

/** The file, or the one sheet of a workbook, that is to be read. */
function chooseFile(files: ImportFile[], options: ImportOptions): Recognised {
  const { path, sheet } = files[0]!;
  const offered = sheet === undefined || options.sheet === undefined ? files : [namedSheet(files, options.sheet)];
  const logs = offered.flatMap((file) => recognise(file, options));
  if (logs.length === 1) return logs[0]!;
  if (logs.length > 1) {
    const sheets = logs.map(({ file }) => file);
    throw new AmbiguousFileError(
      `${basename(path)} has more than one sheet that could be a log`,
      `give --sheet one of ${sheetNames(sheets)}`,
      sheets.map((file) => ({ label: `Import the sheet "${file.sheet}"`, options: { sheet: file.sheet } })),
    );
  }
  // Headings in an encoding that was guessed wrong are the likelier cause.
  settleEncoding(files[0]!);
  throw new UserError(
    `${path} has no header that is known; give an export of exSTATic, Kechimochi, Mokuro or ttu, or a sheet with headings such as Date, Title, Characters and Time, or name its columns with --date-column and the like.`,
  );
}

function ignoredOptions({ file, format }: Recognised, options: ImportOptions): ReadFile['ignored'] {
  const ignored = [...new Set(IMPORT_FORMATS.flatMap((other) => other.options))].filter(
    (option) => options[option] !== undefined && !format.options.includes(option),
  );
  // Ignoring one of these would import what the user asked to leave out.
  const narrowing = ignored.find(
    (option) => option === 'activity' || (option.endsWith('Column') && /^none$/i.test(String(options[option]))),
  );
  if (narrowing)
    throw new UsageError(
      `${file.path} holds ${format.description}, to which ${flagOf(narrowing)} does not apply; leave it out.`,
    );
  return options.sheet !== undefined && file.sheet === undefined ? [...ignored, 'sheet'] : ignored;
}

/** The entries that can be true. A title keeps the spelling that it first had. */
function checkedEntries(entries: FileEntry[], { today, skips }: ReadingContext): FileEntry[] {
  const spellings = new Map(entries.toReversed().map(({ title }) => [foldTitle(title), title]));
  return entries.flatMap((written) => {
    const title = spellings.get(foldTitle(written.title))!;
    const entry = { ...written, title, characters: Math.round(written.characters) };
    // Tomorrow may be today where the log was kept.
    const problem = problemWith(entry, today + 1);
    if (problem === NO_FIGURES) skips.tally('withoutFigures');
    else if (problem) skips.add(entry.row, problem);
    return problem ? [] : [entry];
  });
}

/** Reads a file as far as that needs no database. Lines are only streamed later. */
export async function readImportFile(
  path: string,
  options: ImportOptions,
  days: ReaderDays,
  task: Task = {},
): Promise<ReadFile> {
  const text = openImportFile(typedPath(path), options.encoding);
  const files = text ? [text] : await filesInZip(typedPath(path));
  const chosen = chooseFile(files, options);
  const { file, format, read } = chosen;
  const ignored = ignoredOptions(chosen, options);
  const useful = { ...options };
  for (const option of ignored) delete useful[option];
  const context: ReadingContext = { ...days, options: useful, task, skips: new Skips(), notes: [], columns: [] };
  const otherSheets = files.filter((other) => other !== file);
  if (otherSheets.length > 0)
    context.notes.push(`This is the sheet "${file.sheet}", without ${sheetNames(otherSheets)}.`);

  const about = { name: basename(file.path), format, context, ignored };
  const content = await read(context);
  if ('lines' in content) return { ...about, content, activities: [] };
  const checked = { ...content, entries: checkedEntries(content.entries, context) };
  const { entries, activities } = chooseActivities(checked, options.activity);
  context.skips.tally('notReading', checked.entries.length - entries.length);
  return { ...about, content: { ...content, entries }, activities };
}
