import { parseSource } from '../../third-party-source';
import { foldTitle } from '../../../../core/fold-title';
import { looksLikeDate } from '../cells/dates';
import { findHeader, type Header } from '../file/header';
import type { ImportFile } from '../file/import-file';
import { Table } from '../file/table';
import type { ImportOptions } from '../options';
import { matchHeading } from '../sheet/headings';
import { SheetReader } from '../sheet/sheet-reader';
import { ROLES, type FileEntries, type FileEntry, type ImportFormat, type ReadingContext } from './format';
import { TableEntries } from './table-entries';

const SOURCE = parseSource('spreadsheet');

/** The most that `headerScore` gives, and the least that makes a header. */
const SCORES = { best: 5, least: 2 };

/** How many of the essential headings a row has, and one more for a date or a start. Null for a row with a figure in it. */
function headerScore(headings: string[], options: ImportOptions): number | null {
  const isFigure = (heading: string): boolean => /^\d[\d\s.,:/-]*$/.test(heading) && !/^20\d\d$/.test(heading);
  if (headings.filter(Boolean).length < 2 || headings.some(isFigure) || headings.some(looksLikeDate)) return null;
  const kinds = headings.map((heading) => matchHeading(heading)?.kind);
  const found = ROLES.filter((role) => {
    const named = options[`${role}Column`];
    return kinds.includes(role) || (named !== undefined && headings.map(foldTitle).includes(foldTitle(named)));
  });
  return found.length + Number(found.includes('date') || kinds.includes('start'));
}

/**
 * Finds a sheet's header: the fullest, not a line of labels above it.
 * With columns named by number, any text will do.
 */
function findSheetHeader(file: ImportFile, options: ImportOptions): Header | null {
  const missing = missingHeader(file);
  const least = options.dateColumn === undefined || missing ? SCORES.least : 0;
  for (let score = SCORES.best; score >= least; score--) {
    const header = findHeader(file, (headings) => headerScore(headings, options) === score);
    if (header) return header;
  }
  return missing;
}

/** Blank headings, for a sheet whose first row of several cells already has a date. */
function missingHeader(file: ImportFile): Header | null {
  const first = findHeader(file, (cells) => cells.filter(Boolean).length > 1);
  return first?.headings.some(looksLikeDate) ? { ...first, headings: first.headings.map(() => '') } : null;
}

async function readSheet(table: Table, context: ReadingContext): Promise<FileEntries> {
  const { task, skips, notes, columns } = context;
  const reader = new SheetReader(table, await table.sample(), context);
  const rows = new TableEntries(table, context);
  const entries: FileEntry[] = [];
  for await (const row of table.rows(task)) {
    if (reader.isSummary(row)) {
      skips.add(row.number, 'it sums up other rows');
      continue;
    }
    const { title, activity, ...cells } = reader.read(row);
    const isDayOff = !reader.hasFigures(row) || (cells.characters === 0 && cells.seconds === 0);
    if (isDayOff) skips.tally('withoutFigures');
    const figures = !isDayOff && rows.read(row, cells);
    if (figures) entries.push({ ...figures, title, activity, source: SOURCE });
  }
  rows.noteFailedFormulas();
  columns.push(...reader.describe());
  notes.push(...reader.notes());
  return { entries };
}

export const spreadsheet: ImportFormat = {
  kind: 'spreadsheet',
  description: 'a reading log',
  options: [
    'dateOrder',
    'year',
    'decimalMark',
    'timeUnit',
    'title',
    'activity',
    'dateColumn',
    'titleColumn',
    'charactersColumn',
    'timeColumn',
  ],
  recognise(file, options) {
    const header = findSheetHeader(file, options);
    return header && ((context) => readSheet(new Table(file, header), context));
  },
};
