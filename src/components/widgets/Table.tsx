import { Box } from 'ink';
import { Fragment, useLayoutEffect, type ReactNode } from 'react';
import { useSize } from '../hooks/contexts';
import { useClick } from '../hooks/use-click';
import { useScroll, type List } from '../hooks/use-list';
import { Cell, Text, widthOf } from './Text';

const GAP = 2;
const GUTTER = 2;
const READABLE = 8;
/** A list this short is measured whole, so that its columns hold still while it scrolls. */
const MEASURED_WHOLE = 200;

export interface Column<Row> {
  /** A table has a header if any column has a title. */
  title?: string;
  /** A string, or `Text` elements. The flexible column is told its width. */
  cell(row: Row, width: number): ReactNode;
  align?: 'right';
  /** Without this or `minWidth`, the column is as wide as its content. */
  width?: number;
  /** Makes it the flexible column, with this much room before others are dropped for it. */
  minWidth?: number;
  maxWidth?: number;
  /** Columns that do not fit are dropped whole, the highest number first. */
  drop?: number;
}

export interface TableProps<Row> {
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  /** From `useList`, for a cursor and scrolling. */
  list?: Pick<List<Row>, 'index' | 'page' | 'moveTo'>;
  /** The most that it may take, header included. By default, all of the nearest `Pane` or the view. */
  height?: number;
  width?: number;
  sorted?: { title: string; descending: boolean };
  /** A second row under each one. */
  below?(row: Row): ReactNode;
}

type Sized<Row> = Column<Row> & { width: number };

function fitColumns<Row>(wanted: Sized<Row>[], room: number): Sized<Row>[] {
  const spare = room - wanted.reduce((sum, { width }) => sum + width + GAP, -GAP);
  const highest = Math.max(...wanted.map(({ drop }) => drop ?? 0));
  if (spare < 0 && highest > 0) {
    const dropped = wanted.find(({ drop }) => drop === highest);
    return fitColumns(
      wanted.filter((column) => column !== dropped),
      room,
    );
  }
  // With nothing else to drop, the last figure goes rather than be cut, or leave the text unreadable.
  const flexible = wanted.find(({ minWidth }) => minWidth);
  const give = flexible ? Math.max(0, flexible.width - READABLE) : 0;
  const last = wanted.at(-1)!;
  if (spare + give < 0 && last !== flexible && last.align === 'right' && wanted.length > 2)
    return fitColumns(wanted.slice(0, -1), room);
  const stretched = ({ width, maxWidth = Infinity }: Sized<Row>): number =>
    Math.max(4, Math.min(maxWidth, width + spare));
  return wanted.map((column) => (column.minWidth ? { ...column, width: stretched(column) } : column));
}

/** The width that a list gives its flexible column, when the others have fixed widths. */
export function textRoom<Row>(columns: readonly Column<Row>[], width: number): number {
  const wanted = columns.map((column) => ({ ...column, width: column.width ?? column.minWidth! }));
  return fitColumns(wanted, width - GUTTER).find(({ minWidth }) => minWidth)!.width;
}

/** Rows measured in terminal cells. Titles shrink; numbers are never cut. */
export function Table<Row>({ columns, rows, list, sorted, below, ...size }: TableProps<Row>) {
  const room = useSize();
  const header = columns.some(({ title }) => title);
  const fitting = Math.max(0, Math.floor(((size.height ?? room.height) - Number(header)) / (below ? 2 : 1)));
  const top = useScroll(list?.index ?? 0, rows.length, fitting);
  const visible = rows.slice(top, top + fitting);
  useLayoutEffect(() => {
    if (list) list.page.current = Math.max(1, fitting);
  });
  const box = useClick(
    list && (({ y }) => y >= Number(header) && list.moveTo(top + Math.floor((y - Number(header)) / (below ? 2 : 1)))),
  );

  const heading = ({ title }: Column<Row>): ReactNode =>
    sorted && title === sorted.title ? (
      <Text tone="accent">{(sorted.descending ? '▼' : '▲') + title}</Text>
    ) : (
      <Text tone="muted">{title}</Text>
    );
  const measured = rows.length <= MEASURED_WHOLE ? rows : visible;
  const contentWidth = (column: Column<Row>): number =>
    Math.max(widthOf(heading(column)), ...measured.map((row) => widthOf(column.cell(row, 0))));
  const laidOut = fitColumns(
    columns.map((column) => ({ ...column, width: column.width ?? column.minWidth ?? contentWidth(column) })),
    (size.width ?? room.width) - (list ? GUTTER : 0),
  );
  const cells = (content: (column: Sized<Row>) => ReactNode, bold = false): ReactNode =>
    laidOut.map((column, index) => {
      const cell = content(column);
      return (
        <Fragment key={index}>
          {index > 0 && ' '.repeat(GAP)}
          <Cell width={column.width} align={column.align}>
            <Text bold={bold && typeof cell === 'string'}>{cell}</Text>
          </Cell>
        </Fragment>
      );
    });
  const gutter = (index: number): ReactNode => {
    if (index === list?.index) return <Text tone="accent">▌ </Text>;
    if (index === top && index > 0) return <Text tone="muted">↑ </Text>;
    return index === top + fitting - 1 && index < rows.length - 1 ? <Text tone="muted">↓ </Text> : '  ';
  };

  return (
    <Box ref={box} flexDirection="column" flexShrink={0}>
      {header && (
        <Text>
          {list && '  '}
          {cells(heading)}
        </Text>
      )}
      {visible.map((row, offset) => (
        <Fragment key={offset}>
          <Text>
            {list && gutter(top + offset)}
            {cells(({ cell, width }) => cell(row, width), top + offset === list?.index)}
          </Text>
          {below && (
            <Text>
              {'    '}
              {below(row)}
            </Text>
          )}
        </Fragment>
      ))}
    </Box>
  );
}

/** A table's flexible column, with a bar on each row in proportion to the highest. */
export function barColumn<Row>(rows: readonly Row[], valueOf: (row: Row) => number): Column<Row> {
  const highest = rows.reduce((most, row) => Math.max(most, valueOf(row)), 0) || 1;
  return {
    minWidth: 6,
    cell: (row, room) => <Text tone="bar">{'━'.repeat(Math.ceil((valueOf(row) / highest) * room))}</Text>,
  };
}
