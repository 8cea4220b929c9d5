import type { GsmDatabase } from '../../data/gsm/database';
import type { JournalEntry } from '../journal';
import { hasNumberedRows, quoted, type Step } from '../step';

/** Columns that GSM rewrites in passing, so that a change in them does not make a row another one. */
export const BOOKKEEPING = ['last_modified', 'tokenized', 'manual_overrides', 'last_updated'];
/** Columns that GSM fills in on any line that lacks them. */
const FILLED_IN = ['language', 'game_id'];
/** The columns in which a user can add to a line, as by mining a card. */
const ADDITIONS = ['note_ids', 'screenshot_in_anki', 'audio_in_anki', 'translation'];

/** SQL for whether the live column has `row`'s value. The plus lets the column's type convert it, as on writing. */
export const holds = (row: string, column: string): string => `live.${quoted(column)} IS +${row}.${quoted(column)}`;

export const savedColumns = (gsm: GsmDatabase, table: string, savedIn: string): string[] =>
  (gsm.sqlite.prepare("SELECT name FROM pragma_table_info(?, 'journal')").pluck().all(savedIn) as string[]).filter(
    (column) => gsm.has(table, column),
  );

/** SQL for whether a row that is found by its key alone is in the database, which for a line includes the archives. */
const isPresent = (table: string, isLive: string): string =>
  table === 'game_lines' ? `(${isLive} OR step._key IN temp.archived)` : isLive;

/** SQL conditions for a live row being as a step inserted it. */
function asInserted(gsm: GsmDatabase, { table, key, columns }: Step): string[] {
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
  return [...unchanged, ...stillBlank];
}

/** SQL for whether a row of a step, under the alias `step`, is as the edit left it. Call `attachEdit` first. */
export function asLeftSql(gsm: GsmDatabase, entry: JournalEntry, step: Step, position: number): string {
  const { table, kind, key, columns } = step;
  const liveRow = (same: string[]): string =>
    `EXISTS (SELECT 1 FROM main.${table} AS live WHERE ${[`live.${quoted(key)} = step._key`, ...same].join(' AND ')})`;
  if (kind === 'insert') return liveRow(asInserted(gsm, step));
  if (kind === 'update') {
    const written = columns.filter((column) => gsm.has(table, column) && !BOOKKEEPING.includes(column));
    return liveRow(written.map((column) => holds('step', column)));
  }
  if (!hasNumberedRows(gsm, table)) return `NOT ${isPresent(table, liveRow([]))}`;
  // A row that came back when its number was taken has another, and must not come back twice.
  const compared = savedColumns(gsm, table, `before_${position}`).filter(
    (column) => !(entry.putsBackOnly && column === key),
  );
  return `step._key NOT IN (SELECT +old.${quoted(key)} FROM journal.before_${position} AS old
    CROSS JOIN main.${table} AS live WHERE ${compared.map((column) => holds('old', column)).join(' AND ')})`;
}
