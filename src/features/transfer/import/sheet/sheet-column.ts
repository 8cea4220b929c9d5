import { typedDuration } from '../../../../text/typed-duration';
import { kindOfActivity } from '../activities';
import { isBlank, isFormulaError, parseCount } from '../cells/numbers';
import type { CellReader, TableRow } from '../file/table';
import { quoteCell } from '../skips';
import { matchHeading, type HeadingMatch } from './headings';

/** A column of a reader's own sheet, with what its heading and its first cells say of it. */
export interface SheetColumn {
  /** The column's number, from 1. */
  number: number;
  heading: string;
  match: HeadingMatch | null;
  cellOf: CellReader;
  /** The column's filled cells among the sampled rows. */
  filled: string[];
}

/** Takes the AM off a length of time, since Excel may show 45 minutes as 12:45:00 AM. */
const withoutMorning = (cell: string): string =>
  cell.replace(/^(\d\d?)([:\d]+)\s?am$/i, (_, hour: string, rest: string) => `${Number(hour) % 12}${rest}`);

export function describeColumns(headings: string[], sample: TableRow[]): SheetColumn[] {
  return headings.map((heading, position) => {
    const match = matchHeading(heading);
    const written: CellReader = ({ cells }) => cells[position] ?? '';
    const isDuration = match?.kind === 'time' && match.rank === 0;
    const cellOf: CellReader = isDuration ? (row) => withoutMorning(written(row)) : written;
    const filled = sample.map(cellOf).filter((cell) => !isBlank(cell) && !isFormulaError(cell));
    return { number: position + 1, heading, match, cellOf, filled };
  });
}

/** The columns without any side table, such as a summary: one beyond an empty column, and short beside the log. */
export function withoutSideTables(columns: SheetColumn[]): SheetColumn[] {
  const blocks: SheetColumn[][] = [[]];
  for (const column of columns) {
    if (column.heading === '' && column.filled.length === 0) blocks.push([]);
    else blocks.at(-1)!.push(column);
  }
  const amountsOf = (block: SheetColumn[]): SheetColumn[] =>
    block.filter(({ match }) => match?.kind === 'characters' || match?.kind === 'time');
  const heightOf = (block: SheetColumn[]): number => Math.max(0, ...block.map(({ filled }) => filled.length));
  const dated = blocks.filter((block) => block.some(({ match }) => match?.kind === 'date'));
  // Dates are often filled in far ahead, so the log is measured by its figures.
  const logHeight = heightOf(amountsOf(dated.flat()));
  return blocks.filter((block) => heightOf(block) >= logHeight / 2).flat();
}

/** A cell as a count or as seconds, for comparing it with others of its column; NaN if it is neither. */
export function amountIn(cell: string): number {
  const seconds = typedDuration(cell);
  return Number.isNaN(seconds) ? parseCount(cell) : seconds;
}

export const mostly = ({ filled }: SheetColumn, test: (cell: string) => boolean): boolean =>
  filled.filter(test).length >= filled.length / 2;

/** A column's name in a message. Two columns may share a heading, so the number goes with it. */
export const nameOf = ({ heading, number, filled }: SheetColumn): string =>
  heading === '' && filled[0] ? `column ${number} (${quoteCell(filled[0])})` : `"${heading}" (${number})`;

/** The column that says what kind of thing each row was. Of several, the one that shows most to be no reading. */
export function activityColumn(texts: SheetColumn[], title: SheetColumn | undefined): SheetColumn | undefined {
  const others = ({ filled }: SheetColumn): number => filled.filter((cell) => kindOfActivity(cell) === 'other').length;
  const isActivity = (column: SheetColumn): boolean =>
    column.match?.kind === 'activity' ||
    (column !== title && /^(media|project)$/i.test(column.heading)) ||
    (others(column) > 0 && mostly(column, (cell) => kindOfActivity(cell) !== null));
  return texts.filter(isActivity).sort((a, b) => others(b) - others(a))[0];
}
