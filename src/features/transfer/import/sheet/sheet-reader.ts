import { count } from '../../../../text/format';
import { DateReader } from '../cells/dates';
import { decimalReader, isBlank, parseCount, type DecimalReader } from '../cells/numbers';
import type { CellReader, Table, TableRow } from '../file/table';
import { tidyTitle, type RowFigures } from '../formats/table-entries';
import type { ColumnReading, ReadingContext } from '../formats/format';
import { scaleIn } from './headings';
import { findLayout, type Layout } from './layout';
import { carryingDates, carryingTitles, type CarryingColumn } from './omitted';
import { amountIn, describeColumns, type SheetColumn } from './sheet-column';
import { bareSubtotals } from './subtotals';
import { clockReader, durationReader, partsReader, type TimeReader } from './times';

const UNTITLED = 'Reading log';
const SUMMARY =
  /^((grand|sub|monthly|weekly)[ -]?)?(totals?|sum|average|avg|mean):?$|^(総?合計|総計|小計|累計|平均|計)$/i;
/** Words that label a row of totals. A title may hold one too, so they are looked for only where there is no date. */
const SUMMARY_WORD = /\b((sub)?totals?|sum|average|avg)\b|合計|小計|総計|平均/i;

/** A date from its one column, or from the year's, the month's and the day's. */
function dateColumn(parts: SheetColumn[]): CellReader {
  if (parts.length === 1) return parts[0]!.cellOf;
  return (row) => {
    const [year, month, day] = parts.map(({ cellOf }) =>
      cellOf(row)
        .replace(/[年月日]/, '')
        .trim(),
    );
    if (day === '') return '';
    return /^\d+$/.test(month!) ? `${year}-${month}-${day}` : `${day} ${month} ${year}`;
  };
}

/** Learns from a sheet's first rows how it is written, and then reads its rows, which must be given in order. */
export class SheetReader {
  private readonly columns: SheetColumn[];
  private readonly layout: Layout;
  private readonly subtotals: Set<number>;
  private readonly dates: DateReader;
  private readonly date: CarryingColumn;
  private readonly title: CarryingColumn;
  private readonly readDecimal: DecimalReader;
  private readonly scale: number;
  private readonly time: TimeReader | null;

  constructor(
    { name: fileName, header }: Table,
    sample: TableRow[],
    private readonly context: Pick<ReadingContext, 'options' | 'today' | 'rollover'>,
  ) {
    const { options, today } = context;
    const plainRows = sample.filter(({ cells }) => !cells.some((cell) => SUMMARY.test(cell.trim())));
    this.columns = describeColumns(header.headings, plainRows);
    this.layout = findLayout(fileName, this.columns, plainRows, options);
    const { date, title, characters, time, speed } = this.layout;
    const dateOf = dateColumn(date);
    const titleOf = title?.cellOf ?? (() => '');
    const amountOf = (row: TableRow): number => amountIn((characters ?? time[0])?.cellOf(row) ?? '');
    const unlabelled = plainRows.filter((row) => !this.isLabelledSummary(row));
    this.subtotals = bareSubtotals(unlabelled, { dateOf, titleOf, amountOf });
    const entries = unlabelled.filter((row) => this.hasFigures(row) && !this.subtotals.has(row.number));
    this.date = carryingDates(dateOf, entries);
    this.title = carryingTitles(titleOf, entries);
    this.dates = new DateReader(fileName, today, options);
    for (const written of plainRows.map(dateOf)) this.dates.learnFrom(written);
    this.scale = characters ? scaleIn(characters.heading) : 1;
    this.readDecimal = decimalReader({
      fileName,
      delimiter: header.delimiter,
      stated: options.decimalMark,
      decimals: [...time, characters, speed].flatMap((column) => column?.filled ?? []),
      counts: characters && this.scale === 1 ? characters.filled : [],
    });
    this.time = this.timeReader(fileName, entries);
  }

  /** Whether the row adds others up. */
  isSummary(row: TableRow): boolean {
    return this.subtotals.has(row.number) || this.isLabelledSummary(row);
  }

  hasFigures(row: TableRow): boolean {
    const { characters, time, clock } = this.layout;
    return [characters, ...time, clock?.end].some((column) => column && !isBlank(column.cellOf(row)));
  }

  read(row: TableRow): RowFigures & { title: string; activity?: string } {
    const { characters, time, clock, activity } = this.layout;
    const date = this.date.cellOf(row);
    const timeCells = (clock ? [clock.start, clock.end] : time).map(({ cellOf }) => cellOf(row));
    return {
      // A line of headings or a remark has no figures, and its first cell should not be taken for a doubtful date.
      date: this.hasFigures(row) ? this.dates.read(date, row.number, this.context.rollover) : null,
      title: tidyTitle(this.title.cellOf(row)) || this.untitled,
      activity: activity && tidyTitle(activity.cellOf(row)),
      characters: this.charactersIn(row),
      seconds: this.time?.secondsIn(row) ?? 0,
      written: { date, characters: characters?.cellOf(row) ?? '', time: timeCells.join(' ') },
    };
  }

  /** How each column is read, for the preview. */
  describe(): ColumnReading[] {
    return this.columns
      .filter(({ heading, filled }) => heading !== '' || filled.length > 0)
      .map((column) => ({ heading: column.heading || `column ${column.number}`, ...this.readingOf(column) }));
  }

  /** What the preview should say of the columns that the sheet lacks. */
  notes(): string[] {
    return [
      !this.layout.title &&
        !this.context.options.title &&
        `No column has titles, so all of it goes under "${UNTITLED}"; --title-column names one, and --title gives another name.`,
      !this.layout.characters && 'No column has characters, so only time is imported.',
      !this.time && 'No column has times, so this reading counts in totals but not in speed; --time-column names one.',
    ].filter((note) => note !== false);
  }

  private isLabelledSummary(row: TableRow): boolean {
    const date = this.layout.date.at(-1)!.cellOf(row);
    const title = this.layout.title?.cellOf(row) ?? '';
    if (SUMMARY.test(title.trim()) || SUMMARY_WORD.test(date)) return true;
    return isBlank(date) && row.cells.some((cell) => SUMMARY_WORD.test(cell));
  }

  private get untitled(): string {
    return this.context.options.title?.trim() || UNTITLED;
  }

  private charactersIn(row: TableRow): number {
    const { characters, charactersBefore } = this.layout;
    const cell = characters?.cellOf(row) ?? '';
    if (charactersBefore) return isBlank(cell) ? 0 : parseCount(cell) - parseCount(charactersBefore.cellOf(row));
    // A cell with a unit of its own, such as 12k, is not scaled again.
    return (this.scale > 1 && this.readDecimal(cell, row.number) * this.scale) || parseCount(cell);
  }

  private timeReader(fileName: string, sample: TableRow[]): TimeReader | null {
    const { time, clock, speed } = this.layout;
    if (clock) return clockReader(clock.start, clock.end);
    if (time.length !== 1) return time.length === 0 ? null : partsReader(time);
    const charactersIn = (row: TableRow): number => this.charactersIn(row);
    return durationReader(time[0]!, {
      fileName,
      sample,
      speed,
      statedUnit: this.context.options.timeUnit,
      charactersIn,
      readDecimal: this.readDecimal,
    });
  }

  private readingOf(column: SheetColumn): Omit<ColumnReading, 'heading'> {
    const { date, title, characters, charactersBefore, time, clock } = this.layout;
    const blanks = ({ fillsBlanks }: CarryingColumn): string => (fillsBlanks ? 'a blank is the one above' : '');
    if (date.includes(column))
      return { role: 'date', reading: [this.dates.orderName, blanks(this.date)].filter(Boolean).join('; ') };
    if (column === title) return { role: 'title', reading: blanks(this.title) };
    if (charactersBefore && [charactersBefore, characters].includes(column))
      return { role: 'characters', reading: `from "${charactersBefore.heading}" to "${characters!.heading}"` };
    if (column === characters)
      return { role: 'characters', reading: this.scale > 1 ? `times ${count(this.scale)}` : '' };
    if ([...time, clock?.start, clock?.end].includes(column)) return { role: 'time', reading: this.time!.reading };
    if (column === this.layout.activity) return { role: null, reading: 'the activity' };
    const kind = column.match?.kind;
    return { role: null, reading: kind === 'speed' || kind === 'running total' ? `a ${kind}` : '' };
  }
}
