import { typedDuration } from '../../../../text/typed-duration';
import { DateReader } from '../cells/dates';
import { decimalReader, isBlank, parseCount } from '../cells/numbers';
import type { Table, TableRow } from '../file/table';
import { TIME_UNITS, type TimeUnit } from '../options';
import type { RowFigures } from './table-entries';
import type { ReadingContext } from './format';

/** A program's own names for its columns, besides `date`. */
interface KnownColumns {
  characters: string;
  time: string;
  timeUnit: TimeUnit;
  /** Columns whose numbers may have a fraction, and those whose numbers cannot. Both show the file's decimal mark. */
  decimals: string[];
  counts: string[];
}

/** Reads the figures of a program's export, however a spreadsheet has since respelled them. */
export async function knownColumnsReader(
  table: Table,
  { options, today, rollover }: ReadingContext,
  columns: KnownColumns,
): Promise<(row: TableRow) => RowFigures> {
  const dateOf = table.column('date');
  const charactersOf = table.column(columns.characters);
  const timeOf = table.column(columns.time);
  const sample = await table.sample();
  const dates = new DateReader(table.name, today, options);
  for (const row of sample) dates.learnFrom(dateOf(row));
  const cellsOf = (names: string[]): string[] => names.flatMap((name) => sample.map(table.column(name)));
  const readDecimal = decimalReader({
    fileName: table.name,
    delimiter: table.header.delimiter,
    stated: options.decimalMark,
    decimals: cellsOf(columns.decimals),
    counts: cellsOf(columns.counts),
  });

  function secondsIn(time: string, row: number): number {
    if (isBlank(time)) return 0;
    const spelledOut = typedDuration(time);
    return Number.isNaN(spelledOut) ? readDecimal(time, row) * TIME_UNITS[columns.timeUnit] : spelledOut;
  }

  return (row) => {
    const written = { date: dateOf(row), characters: charactersOf(row), time: timeOf(row) };
    return {
      date: dates.read(written.date, row.number, rollover),
      characters: parseCount(written.characters),
      seconds: secondsIn(written.time, row.number),
      written,
    };
  };
}
