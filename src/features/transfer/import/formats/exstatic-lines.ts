import { readOwnCells } from '../../exstatic';
import { lineTime } from '../../../../data/gsm/line-fields';
import { UserError } from '../../../../core/errors';
import { DateReader } from '../cells/dates';
import { parseNumber, resolutionOf } from '../cells/numbers';
import { headerWith } from '../file/header';
import { MOST_LINES } from '../file/row-limit';
import { Table, unclosedQuote, type CellReader } from '../file/table';
import { OVERLONG, quoteCell } from '../skips';
import type { FileLine, ImportFormat, ReadingContext } from './format';

/** Epoch seconds from 1973 to 2100. Other numbers are a spreadsheet's day number, or a date run together. */
const PLAUSIBLE = { from: 1e8, to: 4.1e9 };
/** The end of one row and the start of the next, inside a line's text. */
const SWALLOWED_ROW = /[,;\t]\d{10}[\d.,]*[\r\n]+[^\n]*[,;\t]/;
/** A time that is no more precise than this many seconds cannot time a line. */
const COARSEST = 10;

/** Seconds, whether written so or in milli-, micro- or nanoseconds, and how precisely. */
function readTime(written: string, row: number, dates: DateReader): { time: number; resolution: number } {
  const number = parseNumber(written);
  if (Number.isNaN(number))
    return { time: lineTime(dates.instant(written, row)), resolution: /:\d\d:/.test(written) ? 1 : 60 };
  const scale = [1, 1e3, 1e6, 1e9].find((unit) => number / unit < 1e11) ?? 1;
  return { time: lineTime(number / scale), resolution: resolutionOf(written) / scale };
}

/** Reads ahead through written-out times, since only a later row may settle the order of day and month. */
async function learnDateOrder(table: Table, timeOf: CellReader, dates: DateReader): Promise<void> {
  let isWrittenOut = false;
  for await (const row of table.rows()) {
    // A file that starts with numbers is taken to go on with them, which spares reading it twice.
    if (!isWrittenOut && !Number.isNaN(parseNumber(timeOf(row)))) return;
    isWrittenOut ||= timeOf(row).trim() !== '';
    dates.learnFrom(timeOf(row));
  }
}

function problemWith({ time, text, title, isOwn }: FileLine, writtenTime: string): string | null {
  if (writtenTime.trim() === '') return 'it has no time';
  const isTime = isOwn ? time >= 0 : time >= PLAUSIBLE.from && time <= PLAUSIBLE.to;
  if (!isTime) return `${quoteCell(writtenTime)} is not a time`;
  if (text === '' && !isOwn) return 'it has no text';
  return title === '' ? 'it has no game name' : null;
}

async function* readLines(table: Table, { options, today, task, skips }: ReadingContext): AsyncGenerator<FileLine> {
  const uuidOf = table.column('uuid');
  const identifierOf = table.column('given_identifier');
  const nameOf = table.column('name');
  const lineOf = table.column('line');
  const timeOf = table.column('time');
  const dates = new DateReader(table.name, today, options);
  await learnDateOrder(table, timeOf, dates);
  const rounded = { rows: 0, of: 0, example: '' };

  for await (const row of table.rows(task)) {
    const cells = { uuid: uuidOf(row), identifier: identifierOf(row).trim(), name: nameOf(row), line: lineOf(row) };
    const own = readOwnCells(cells);
    const { time, resolution } = readTime(timeOf(row), row.number, dates);
    const line = {
      row: row.number,
      time,
      text: own?.text ?? cells.line.trim().replaceAll('\r\n', '\n'),
      title: own?.title ?? (cells.name.trim() || cells.identifier),
      titleId: own?.game ?? cells.uuid.trim(),
      isOwn: own !== null,
    };
    if (!own && SWALLOWED_ROW.test(line.text)) throw unclosedQuote(table.name, row.number);
    const problem = problemWith(line, timeOf(row));
    if (problem) {
      skips.add(row.number, table.isOverlong(row) ? OVERLONG : problem);
      continue;
    }
    rounded.of++;
    if (resolution > COARSEST) {
      rounded.rows++;
      rounded.example ||= `${quoteCell(timeOf(row))} in row ${row.number}`;
    }
    yield line;
  }
  // A round time can be exact by chance, but not in most rows.
  if (rounded.rows > rounded.of / 2) {
    throw new UserError(
      `The times in ${table.name} have lost their seconds (${rounded.example}); export it from exSTATic again without saving it in a spreadsheet.`,
    );
  }
}

export const exstaticLines: ImportFormat = {
  kind: 'lines',
  description: "exSTATic's lines",
  options: ['dateOrder', 'withDeleted'],
  recognise(file) {
    const header = headerWith(file, ['line', 'time']);
    return header && (async (context) => ({ lines: readLines(new Table(file, header, MOST_LINES), context) }));
  },
};
