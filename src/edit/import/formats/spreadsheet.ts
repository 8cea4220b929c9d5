import { parseSource } from '../../../data/third-party-source';
import { isoDate } from '../../../stats/calendar';
import { count } from '../../../text/format';
import { foldTitle } from '../../../stats/fold-title';
import { findHeader } from '../file/header';
import { Table } from '../file/table';
import type { ImportOptions } from '../options';
import { NO_FIGURES } from '../outcome';
import { senseOf, type Meaning } from '../sheet/headings';
import { SheetReader } from '../sheet/sheet-reader';
import { DaySums, isWatchingOrListening, POSSIBLE_SPEED, problemWith } from './day-rows';
import type { ImportFormat, LoggedDay, LoggedDays, ReadingContext } from './format';

const SOURCE = parseSource('spreadsheet');
const ESSENTIALS: Meaning[] = ['date', 'title', 'characters', 'time'];

/** A header has `fewest` of the essential headings. A row with a figure in it is a summary above the table. */
function isSheetHeader(headings: string[], fewest: number, options: ImportOptions): boolean {
  if (headings.some((heading) => /^\d[\d\s.,:/-]*$/.test(heading) && !/^20\d\d$/.test(heading))) return false;
  const named = [options.dateColumn, options.titleColumn, options.charactersColumn, options.timeColumn];
  const isHeading = (name?: string): boolean => !!name && headings.map(foldTitle).includes(foldTitle(name));
  const meanings = headings.map((heading) => senseOf(heading)?.meaning);
  const found = ESSENTIALS.filter((meaning, index) => meanings.includes(meaning) || isHeading(named[index]));
  return headings.length > 1 && found.length >= fewest && (fewest !== 2 || found.includes('date'));
}

/** A heading or an option can name the wrong unit. */
function speedWarning(days: LoggedDay[]): string[] {
  const timed = days.filter(({ characters, seconds }) => characters > 0 && seconds > 0);
  const characters = timed.reduce((sum, day) => sum + day.characters, 0);
  const speed = (characters / timed.reduce((sum, day) => sum + day.seconds, 0)) * 3600;
  const isOdd = speed < POSSIBLE_SPEED.from || speed > POSSIBLE_SPEED.to;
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
    if (problem) skips.add(row.number, problem);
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
    // The fullest header wins over a line of labels above it. With columns named by number, any line of text will do.
    for (const fewest of options.dateColumn ? [4, 3, 2, 0] : [4, 3, 2]) {
      const header = findHeader(file, (headings) => isSheetHeader(headings, fewest, options));
      if (header) return (context) => readSheet(new Table(file, header), context);
    }
    return null;
  },
};
