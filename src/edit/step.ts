import type Database from 'better-sqlite3';
import type { GsmDatabase } from '../data/gsm/database';
import { LINE_COLUMNS } from '../data/gsm/lines';

/**
 * One kind of change to one table. Its rows are in the table `step_<position>` of a plan, and the rows they replace
 * in `before_<position>`. Both are stored in the undo journal, so this shape may grow but not change.
 */
export interface Step {
  table: string;
  kind: 'delete' | 'update' | 'insert';
  /** The column that identifies the rows. */
  key: string;
  /** The columns that an update or insert writes. */
  columns: string[];
  /** For rows that SQLite numbers: the columns by which one that has arrived since the preview is the same row. */
  identity?: string[];
  /** Housekeeping that follows from the other steps, and is not counted as a change. */
  derived?: boolean;
}

/** The columns that must stay as previewed: all of a row's, but of a line only what it is and whether it is spared. */
const watchedColumns = (gsm: GsmDatabase, table: string): string[] =>
  table === 'game_lines'
    ? [...LINE_COLUMNS.map((column) => gsm.column(table, column)), `ifnull(${gsm.column(table, 'translation')}, '')`]
    : [...gsm.columnsOf(table)].map(quoted);

export const quoted = (name: string): string => `"${name.replaceAll('"', '""')}"`;

export const columnList = (columns: Iterable<string>, prefix = ''): string =>
  [...columns].map((column) => prefix + quoted(column)).join(', ');

/** Attaches a file with a small cache. It would otherwise get 16 MB of its own, and is read through only once. */
export function attach(sqlite: Database.Database, path: string, name: string): void {
  sqlite.prepare(`ATTACH ? AS ${name}`).run(path);
  sqlite.pragma(`${name}.cache_size = -4000`);
}

export const countRows = (gsm: GsmDatabase, from: string): number =>
  gsm.sqlite.prepare(`SELECT count(*) FROM ${from}`).pluck().get() as number;

/** Whether a table's key is its rowid, so that SQLite may give a deleted row's key to another. */
export function hasNumberedRows(gsm: GsmDatabase, table: string): boolean {
  const types = gsm.prepare("SELECT upper(type) FROM pragma_table_info(?, 'main') WHERE pk").pluck().all(table);
  const hasOwnIndex = gsm.prepare("SELECT 1 FROM pragma_index_list(?, 'main') WHERE origin = 'pk'").get(table);
  return types.join() === 'INTEGER' && !hasOwnIndex;
}

/** The watched columns of a row as one value, to tell whether it is still as previewed. */
export const stateOf = (values: readonly unknown[]): string => JSON.stringify(values);

export function stateSql(gsm: GsmDatabase, table: string): string {
  return `row_state(${watchedColumns(gsm, table).join(', ')})`;
}

export function defineRowState(sqlite: Database.Database): void {
  sqlite.function('row_state', { varargs: true, deterministic: true }, (...values: unknown[]) => stateOf(values));
}

/** The watched state of one row of a small table. */
export function currentState(gsm: GsmDatabase, table: string, id: unknown): string {
  const columns = watchedColumns(gsm, table);
  return stateOf(
    gsm.read(
      () =>
        gsm
          .prepare(`SELECT ${columns.join(', ')} FROM ${table} WHERE id = ?`)
          .raw()
          .get(id) as unknown[],
    ),
  );
}

/** SQL that creates a step's table. The columns that start with an underscore hold the fields of a `StagedRow`. */
export function stepTableSql(position: number, step: Step): string {
  return `CREATE TABLE step_${position} (${['_key PRIMARY KEY', '_seen', '_needs', '_time', '_group', ...step.columns.map(quoted)].join(', ')})`;
}
