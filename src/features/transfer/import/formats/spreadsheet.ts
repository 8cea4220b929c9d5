import { parseSource } from '../../third-party-source';
import { isoDate } from '../../../../core/calendar';
import { count } from '../../../../text/format';
import { foldTitle } from '../../../../core/fold-title';
import { isBetween, POSSIBLE_SPEED } from '../cells/numbers';
import { findHeader, type Header } from '../file/header';
import type { ImportFile } from '../file/import-file';
import { Table } from '../file/table';
import type { ImportOptions } from '../options';
import { NO_FIGURES } from '../skips';
import { matchHeading } from '../sheet/headings';
import { SheetReader } from '../sheet/sheet-reader';
import { DaySums, isWatchingOrListening, problemWith } from './day-rows';
import { ROLES, type ImportFormat, type LoggedDay, type LoggedDays, type ReadingContext } from './format';

const SOURCE = parseSource('spreadsheet');

/** The most that `headerScore` gives, and the least that makes a header. */
const SCORES = { best: 5, least: 2 };

/** How many of the essential headings a row has, and one more for a date or a start. Null for a row with a figure in it. */
function headerScore(headings: string[], options: ImportOptions): number | null {
  const isFigure = (heading: string): boolean => /^\d[\d\s.,:/-]*$/.test(heading) && !/^20\d\d$/.test(heading);
  if (headings.filter(Boolean).length < 2 || headings.some(isFigure)) return null;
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
  const least = options.dateColumn === undefined ? SCORES.least : 0;
  for (let score = SCORES.best; score >= least; score--) {
    const header = findHeader(file, (headings) => headerScore(headings, options) === score);
    if (header) return header;
  }
  return null;
}

/** Warns of an impossible speed, since a heading or an option can name the wrong unit. */
function speedWarning(days: LoggedDay[]): string[] {
  const timed = days.filter(({ characters, seconds }) => characters > 0 && seconds > 0);
  const characters = timed.reduce((sum, day) => sum + day.characters, 0);
  const speed = (characters / timed.reduce((sum, day) => sum + day.seconds, 0)) * 3600;
  const isOdd = timed.length > 0 && !isBetween(speed, POSSIBLE_SPEED);
  return isOdd
    ? [`That makes ${count(speed)} characters an hour, which is unlikely; check the unit, which --time-unit sets.`]
    : [];
}

async function readSheet(table: Table, context: ReadingContext): Promise<LoggedDays> {
  const { options, today, task, skips, notes, columns } = context;
  const reader = new SheetReader(table, await table.sample(), today, options);
  const sums = new DaySums();
  for await (const row of table.rows(task)) {
    if (reader.isSummary(row)) {
      skips.add(row.number, 'it sums up other rows');
      continue;
    }
    const entry = reader.read(row);
    const { day, title, characters, seconds } = entry;
    const problem = reader.hasFigures(row) ? problemWith(table, row, entry) : NO_FIGURES;
    if (problem === NO_FIGURES) skips.tally('withoutFigures');
    else if (problem) skips.add(row.number, problem);
    // Tomorrow may be today where the sheet was kept.
    else if (day! > today + 1) skips.add(row.number, `${isoDate(day!)} is in the future`);
    else if (characters === 0 && isWatchingOrListening(entry.activity)) skips.tally('notReading');
    else sums.add({ row: row.number, day: day!, title, characters, seconds, source: SOURCE });
  }
  columns.push(...reader.describe());
  notes.push(...reader.notes(), ...speedWarning(sums.days));
  return { days: sums.days };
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
