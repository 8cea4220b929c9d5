import type { GsmDatabase } from '../../data/gsm/database';
import { hasNumberedRows, quoted, type Step } from '../step';

/** Columns that GSM rewrites in passing, so that a change in them does not make a row another one. */
export const BOOKKEEPING = ['last_modified', 'tokenized', 'manual_overrides', 'last_updated'];
/** Columns that GSM fills in on any line that lacks them. */
const FILLED_IN = ['language', 'game_id'];
/** The columns in which a user can add to a line, as by mining a card. */
const ADDITIONS = ['note_ids', 'screenshot_in_anki', 'audio_in_anki', 'translation'];

/** SQL conditions on a row of a step, under the alias `step`. A row in neither state has changed since. */
export interface RowStates {
  asLeft: string;
  asBefore: string;
}

/** SQL for whether the live column has `row`'s value. The plus lets the column's type convert it, as on writing. */
export const holds = (row: string, column: string): string => `live.${quoted(column)} IS +${row}.${quoted(column)}`;

export const savedColumns = (gsm: GsmDatabase, table: string, savedIn: string): string[] =>
  (gsm.sqlite.prepare("SELECT name FROM pragma_table_info(?, 'journal')").pluck().all(savedIn) as string[]).filter(
    (column) => gsm.has(table, column),
  );

/** SQL for whether a row that is found by its key alone is in the database, which for a line includes the archives. */
const isPresent = (table: string, isLive: string): string =>
  table === 'game_lines' ? `(${isLive} OR step._key IN temp.archived)` : isLive;

function statesOfInsert(
  gsm: GsmDatabase,
  { table, key, columns }: Step,
  liveRow: (same: string[]) => string,
): RowStates {
  const isLine = table === 'game_lines';
  const counts = (column: string): boolean =>
    gsm.has(table, column) &&
    column !== key &&
    !BOOKKEEPING.includes(column) &&
    !(isLine && FILLED_IN.includes(column));
  const unwritten = (isLine ? ADDITIONS : [...gsm.columnsOf(table)]).filter((column) => !columns.includes(column));
  const stillBlank = unwritten
    .filter(counts)
    .map((column) => `ifnull(live.${quoted(column)}, '') IN ('', '[]', '0', 0)`);
  const unchanged = columns.filter(counts).map((column) => holds('step', column));
  // After a backup is restored, SQLite gives the same numbers to other rows.
  const provesSameRow = columns.includes('created_at') ? [holds('step', 'created_at')] : unchanged;
  return {
    asLeft: liveRow([...unchanged, ...stillBlank]),
    asBefore: `NOT ${hasNumberedRows(gsm, table) ? liveRow(provesSameRow) : isPresent(table, liveRow([]))}`,
  };
}

/** The conditions that tell a step's rows as edited from those as before. Call `attachEdit` first. */
export function rowStates(gsm: GsmDatabase, step: Step, position: number): RowStates {
  const { table, kind, key, columns } = step;
  const liveRow = (same: string[]): string =>
    `EXISTS (SELECT 1 FROM main.${table} AS live WHERE ${[`live.${quoted(key)} = step._key`, ...same].join(' AND ')})`;
  const oldRow = (compared: string[]): string =>
    `step._key IN (SELECT +old.${quoted(key)} FROM journal.before_${position} AS old CROSS JOIN main.${table} AS live
      WHERE ${[key, ...compared].map((column) => holds('old', column)).join(' AND ')})`;
  if (kind === 'insert') return statesOfInsert(gsm, step, liveRow);
  if (kind === 'delete') {
    const isBack = hasNumberedRows(gsm, table)
      ? oldRow(savedColumns(gsm, table, `before_${position}`))
      : isPresent(table, liveRow([]));
    return { asLeft: `NOT ${isBack}`, asBefore: isBack };
  }
  const written = columns.filter((column) => gsm.has(table, column) && !BOOKKEEPING.includes(column));
  return { asLeft: liveRow(written.map((column) => holds('step', column))), asBefore: oldRow(written) };
}
