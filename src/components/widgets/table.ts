import { accent, fit, join, line, muted, space, widthOf, type Line, type Part, type Size } from '../line';
import type { ListCursor } from './list-cursor';

const GAP = 2;
const GUTTER = 2;

export interface Column<Row> {
  title: string;
  /** A flexible column is told its width; the others are as wide as their content. */
  cell(row: Row, width: number): Part;
  align?: 'right';
  /** Makes it the flexible column, with this much room before others are dropped for it. */
  minWidth?: number;
  maxWidth?: number;
  /** Columns that do not fit are dropped whole, the highest number first. */
  drop?: number;
}

export interface TableOptions<Row> {
  cursor?: ListCursor<Row>;
  header?: boolean;
  /** The title of the column that the rows are sorted by, and its arrow. */
  sorted?: [title: string, arrow: string];
}

const emphasised = (row: Line): Line =>
  row.map((piece) => (piece.role === undefined ? { ...piece, role: 'strong' } : piece));

/** Rows measured in terminal cells. Titles shrink; numbers are never cut. */
export function table<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  size: Size,
  options: TableOptions<Row> = {},
): Line[] {
  const { cursor, header = true, sorted } = options;
  const height = Math.max(0, size.height - Number(header));
  const visible = cursor
    ? cursor.visible(rows, height)
    : rows.slice(0, height).map((item) => ({ item, selected: false }));
  const heading = ({ title }: Column<Row>): Part =>
    !header ? '' : title === sorted?.[0] ? accent(sorted[1] + title) : muted(title);
  // A short list is measured whole, so that its columns hold still while it scrolls.
  const measured = rows.length <= 200 ? rows : visible.map(({ item }) => item);
  const laid = columns.map((column) => ({
    column,
    width:
      column.minWidth ??
      Math.max(widthOf(line(heading(column))), ...measured.map((row) => widthOf(line(column.cell(row, 0))))),
  }));
  const spare = (): number =>
    size.width - (cursor ? GUTTER : 0) - laid.reduce((sum, { width }) => sum + width + GAP, -GAP);
  while (spare() < 0 && laid.some(({ column }) => column.drop)) {
    const highest = Math.max(...laid.map(({ column }) => column.drop ?? 0));
    laid.splice(
      laid.findIndex(({ column }) => column.drop === highest),
      1,
    );
  }
  const flexible = laid.find(({ column }) => column.minWidth);
  if (flexible) flexible.width = Math.max(4, Math.min(flexible.column.maxWidth ?? Infinity, flexible.width + spare()));

  const draw = (cell: (column: Column<Row>, width: number) => Part): Line =>
    join(
      laid.map(({ column, width }) => fit(cell(column, width), width, column.align)),
      space(GAP),
    );
  const body = visible.map(({ item, selected }, row) => {
    const cells = draw((column, width) => column.cell(item, width));
    const more = row === 0 && item !== rows[0] ? '↑' : row === visible.length - 1 && item !== rows.at(-1) ? '↓' : ' ';
    return selected ? line(accent('▌ '), emphasised(cells)) : line(cursor && muted(`${more} `), cells);
  });
  return header ? [line(cursor && space(GUTTER), draw(heading)), ...body] : body;
}
