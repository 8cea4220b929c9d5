import { useLayoutEffect, useMemo, useRef } from 'react';
import { dayOf } from '../../core/calendar';
import type { JudgedLine } from '../../data/rollup/day-lines';
import { printable, wrap } from '../../text/cells';
import { longDate } from '../../text/format';
import { useSettings, useSize } from '../hooks/contexts';
import type { List } from '../hooks/use-list';
import { Table, textRoom, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';

const MOST_ROWS = 6;
const STAR_CELLS = 2;

/** One row of the screen: a part of a line's text, or the date that stands above it. */
interface Row {
  index: number;
  kind: 'date' | 'first' | 'further';
  text: string;
}

function rowsOf(lines: readonly JudgedLine[], width: number, rollover: number): Row[] {
  const days = lines.map(({ time }) => dayOf(time, rollover));
  return lines.flatMap(({ text, cards }, index): Row[] => {
    const room = width - (cards > 0 ? STAR_CELLS : 0);
    const [first = '', ...further] = text.length * 2 <= room ? [text] : wrap(printable(text), room, MOST_ROWS);
    const startsDay = index > 0 && days[index] !== days[index - 1];
    return [
      ...(startsDay ? [{ index, kind: 'date', text: `── ${longDate(days[index]!)} ──` } as const] : []),
      { index, kind: 'first', text: first },
      ...further.map((part) => ({ index, kind: 'further', text: part }) as const),
    ];
  });
}

interface WrappedProps {
  /** The flexible one is the text. */
  columns: Column<JudgedLine>[];
  lines: readonly JudgedLine[];
  list: List<JudgedLine>;
}

/** A table of lines to be read through: each takes the rows that it needs, and a new day shows its date. */
export function WrappedLines({ columns, lines, list }: WrappedProps) {
  const { rollover } = useSettings();
  const width = textRoom(columns, useSize().width);
  const rows = useMemo(() => rowsOf(lines, width, rollover), [lines, width, rollover]);
  const at = rows.findIndex(({ index, kind }) => index === list.index && kind === 'first');
  const page = useRef(1);
  useLayoutEffect(() => {
    list.page.current = Math.max(1, Math.floor((page.current * lines.length) / rows.length));
  });
  const cellOf = (column: Column<JudgedLine>, { index, kind, text }: Row, room: number) => {
    const line = lines[index]!;
    if (!column.minWidth) return kind === 'first' && column.cell(line, room);
    if (kind === 'date') return <Text tone="accent">{text}</Text>;
    return column.cell({ ...line, text, cards: kind === 'first' ? line.cards : 0 }, room);
  };
  return (
    <Table<Row>
      columns={columns.map((column) => ({ ...column, cell: (row, room) => cellOf(column, row, room) }))}
      rows={rows}
      list={{ index: at, page, moveTo: (row) => list.moveTo(rows[row]!.index) }}
    />
  );
}
