import type { ReactNode } from 'react';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useClose, useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { Table, type Column } from './Table';

const KEYS = defineKeys('Choosing from a list', { choose: bind('enter', 'choose', 'choose') });

interface PickerProps<Row> {
  title: string;
  columns: readonly Column<Row>[];
  rows: readonly Row[];
  startAt?: number;
  /** Shown when there are no rows. */
  empty?: ReactNode;
  /** Called with the chosen row, and may open the next view. */
  onChoose(row: Row): void;
}

/** Asks for one row of a table. */
export function Picker<Row>({ title, columns, rows, startAt, empty, onChoose }: PickerProps<Row>) {
  const list = useList(rows, { startAt });
  const close = useClose();
  useView({ title, modal: true });
  function choose(): void {
    close();
    onChoose(rows[list.index] as Row);
  }
  useKeys(KEYS, { choose: rows.length > 0 && choose });
  return rows.length > 0 ? <Table columns={columns} rows={rows} list={list} /> : empty;
}
