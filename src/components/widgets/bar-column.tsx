import type { Column } from './Table';
import { Text } from './Text';

/** A table's flexible column, with a bar on each row in proportion to the highest. */
export function barColumn<Row>(rows: readonly Row[], valueOf: (row: Row) => number): Column<Row> {
  const highest = rows.reduce((most, row) => Math.max(most, valueOf(row)), 0) || 1;
  return {
    minWidth: 6,
    cell: (row, room) => <Text tone="bar">{'━'.repeat(Math.ceil((valueOf(row) / highest) * room))}</Text>,
  };
}
