import { stringify } from 'csv-stringify/sync';
import { civilDay } from '../../../../core/calendar';
import { messageOf, UserError } from '../../../../core/errors';
import { count } from '../../../../text/format';
import { fileOfText, type ImportFile } from './import-file';
import { notImportable } from './other-files';

/** The library fills in every cell up to a sheet's last, so one stray cell far away could take gigabytes. */
const MOST_CELLS = 5_000_000;
const FILLED_CELL = /<(?:\w+:)?c\s(?:[^<>]*\s)?r=["']([A-Z]+)(\d+)["'][^<>]*(?<!\/)>/g;
const ROW = /<(?:\w+:)?row\s(?:[^<>]*\s)?r=["'](\d+)/g;

const DAY_SECONDS = 86_400;
/** A length of time is kept as a date just after day 0, which a workbook has in one of these places. */
const DAYS_ZERO = [civilDay(1904, 1, 1), civilDay(1899, 12, 30)].map((day) => day * DAY_SECONDS);
const EARLIEST_DATE = civilDay(1910, 1, 1) * DAY_SECONDS;

const columnNumber = (letters: string): number =>
  [...letters].reduce((number, letter) => number * 26 + parseInt(letter, 36) - 9, 0);

/** The cells from a sheet's first to its last filled one, and one for each row. */
function extentOf(part: Uint8Array): number {
  const xml = new TextDecoder().decode(part);
  const last = { column: 0, filledRow: 0, row: 0 };
  for (const [, letters, row] of xml.matchAll(FILLED_CELL)) {
    last.column = Math.max(last.column, columnNumber(letters!));
    last.filledRow = Math.max(last.filledRow, Number(row));
  }
  for (const [, row] of xml.matchAll(ROW)) last.row = Math.max(last.row, Number(row));
  return Math.max(last.column * last.filledRow, last.row);
}

const secondsOf = (date: Date): number => Math.round(date.getTime() / 1000);

function dateText(date: Date, showsSeconds: boolean): string {
  const time = secondsOf(date);
  const [day, clock] = new Date(time * 1000).toISOString().split(/[T.]/) as [string, string];
  if (time >= EARLIEST_DATE) return clock === '00:00:00' ? day : `${day} ${clock}`;
  const zero = DAYS_ZERO.find((start) => time >= start);
  if (zero === undefined) return '-1';
  return `${Math.floor((time - zero) / 3600)}${clock.slice(2, showsSeconds ? 8 : 5)}`;
}

/** A fourth decimal keeps 1.234 from being read as over a thousand. */
const numberText = (number: number): string =>
  String(Number(number.toPrecision(15))).replace(/^-?\d{1,3}\.\d{3}$/, '$&0');

/** A sheet as a spreadsheet would save it. A typed 12:30 is kept as hours whatever was meant, so it stays 12:30. */
function csvOf(rows: unknown[][]): string {
  const showsSeconds = rows[0]?.map((_, column) =>
    rows.some(({ [column]: cell }) => cell instanceof Date && secondsOf(cell) % 60 !== 0),
  );
  const textOf = (cell: unknown, column: number): string => {
    if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? '#NUM!' : dateText(cell, showsSeconds![column]!);
    return typeof cell === 'number' ? numberText(cell) : String(cell ?? '');
  };
  return stringify(rows.map((cells) => cells.map(textOf)));
}

/** Each sheet that has anything in it, as CSV. `parts` are the workbook's unpacked files. */
export async function sheetsOf(path: string, parts: Record<string, Uint8Array>): Promise<ImportFile[]> {
  if (Object.values(parts).reduce((cells, part) => cells + extentOf(part), 0) > MOST_CELLS)
    throw new UserError(`${path} spans more than ${count(MOST_CELLS)} cells; save the sheet as CSV, and import that.`);
  const [{ zipSync }, { default: readWorkbook }] = await Promise.all([
    import('fflate'),
    import('read-excel-file/universal'),
  ]);
  // The library has no limit on unpacking, so it is given only what has passed ours.
  const sheets = await readWorkbook(new Blob([zipSync(parts, { level: 0 })]), { trim: false }).catch((error) => {
    throw notImportable(path, `a workbook that cannot be read (${messageOf(error)})`, 'save the sheet as CSV');
  });
  const filled = sheets.filter(({ data }) => data.length > 0);
  if (filled.length === 0) throw notImportable(path, 'an empty workbook', 'check the path');
  return filled.map(({ sheet, data }) => ({ ...fileOfText(path, csvOf(data)), sheet }));
}
