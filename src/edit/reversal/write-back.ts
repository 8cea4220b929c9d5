import type { GsmDatabase } from '../../data/gsm/database';
import {
  datesIn,
  emptiedDates,
  occurrenceTables,
  requestGsmRollup,
  resetDanglingTokens,
  rollupTables,
} from '../housekeeping';
import { columnList, countRows, hasNumberedRows, quoted, type Step } from '../step';
import { withoutTriggers } from '../triggers';
import { gameIds, joinNamesakes } from './namesakes';
import type { AttachedEdit } from './reversal';
import { BOOKKEEPING, holds, savedColumns } from './row-states';

interface StepToUndo {
  gsm: GsmDatabase;
  step: Step;
  position: number;
  /** A query for the keys of the rows to leave alone. */
  skipped: string;
  now: number;
}

const keysToUndo = (position: number, skipped: string): string =>
  `SELECT _key FROM journal.step_${position} WHERE _key NOT IN (${skipped}) AND in_time()`;

/**
 * SQL for a restored column.
 * `last_modified` moves on, or GSM's cloud sync would take the line for a superseded one.
 */
function oldValue(column: string, now: number): string {
  const old = `old.${quoted(column)}`;
  return column === 'last_modified' ? `iif(CAST(${old} AS REAL) >= ${now}, ${old}, '${now}')` : old;
}

/** Puts deleted rows back, under their old rowids where those are still free. */
function reinsert({ gsm, step: { table, key, derived }, position, skipped, now }: StepToUndo): void {
  // Rows made since for the same line or date describe a state that is being undone.
  if (derived) gsm.sqlite.exec(`DELETE FROM main.${table} WHERE ${quoted(key)} IN (${keysToUndo(position, skipped)})`);
  // Even an insert of no rows would start the table's counter in `sqlite_sequence`.
  if (countRows(gsm, `journal.before_${position}`) === 0) return;
  const columns = savedColumns(gsm, table, `before_${position}`).filter(
    (column) => !(column === 'id' && hasNumberedRows(gsm, table)),
  );
  const rowid = `CASE WHEN EXISTS (SELECT 1 FROM main.${table} WHERE rowid = _rowid) THEN NULL ELSE _rowid END`;
  // New rowids are given last, so that they cannot take one that is still to be restored.
  gsm.sqlite.exec(`INSERT INTO main.${table} (rowid, ${columnList(columns)})
    SELECT ${rowid} AS free, ${columns.map((column) => oldValue(column, now)).join(', ')}
    FROM journal.before_${position} AS old WHERE old.${quoted(key)} NOT IN (${skipped}) AND in_time()
    ORDER BY free IS NULL, _rowid`);
}

/** Sets back only the columns that the edit wrote, so that a card mined since is kept. */
function revert({ gsm, step: { table, key, columns }, position, skipped, now }: StepToUndo): void {
  const valueOf = (column: string): string => {
    if (column === 'last_modified') return `max(${now}, ifnull(CAST(live.last_modified AS REAL), 0) + 0.001)`;
    // The occurrence rows that `tokenized` describes are restored whatever has happened since.
    if (column === 'tokenized' || !BOOKKEEPING.includes(column)) return `old.${quoted(column)}`;
    const isUntouched = `(SELECT ${holds('step', column)} FROM journal.step_${position} AS step WHERE _key = +old.${quoted(key)})`;
    return `iif(${isUntouched}, old.${quoted(column)}, live.${quoted(column)})`;
  };
  const assignments = columns
    .filter((column) => gsm.has(table, column))
    .map((column) => `${quoted(column)} = ${valueOf(column)}`);
  gsm.sqlite.exec(`UPDATE main.${table} AS live SET ${assignments.join(', ')}
    FROM journal.before_${position} AS old
    WHERE live.${quoted(key)} = old.${quoted(key)} AND old.${quoted(key)} NOT IN (${skipped}) AND in_time()`);
}

function withdraw({ gsm, step: { table, key }, position, skipped }: StepToUndo): void {
  gsm.sqlite.exec(`DELETE FROM main.${table} WHERE ${quoted(key)} IN (${keysToUndo(position, skipped)}) AND in_time()`);
}

/** Removes GSM's totals for the dates that the edit added or moved lines to, where the undo has left them empty. */
function dropEmptiedRollups({ gsm, steps }: AttachedEdit): void {
  const dates = steps
    .filter(({ step }) => step.table === 'game_lines' && step.columns.includes('timestamp'))
    .flatMap(({ position }) => [...datesIn(gsm.sqlite, `SELECT timestamp AS time FROM journal.step_${position}`)]);
  const emptied = emptiedDates(gsm.sqlite, gsm, new Set(dates), 'main.game_lines');
  for (const rollup of emptied.length > 0 ? rollupTables(gsm) : [])
    gsm.sqlite
      .prepare(`DELETE FROM main.${rollup} WHERE date IN (SELECT value FROM json_each(?))`)
      .run(JSON.stringify(emptied));
}

/** Brings back any game that restored lines belong to and that has been deleted since. */
function reviveGames({ gsm, entry, steps }: AttachedEdit): void {
  if (!gsm.has('games') || !gsm.has('game_lines', 'game_id')) return;
  const missing = 'NOT IN (SELECT id FROM main.games WHERE id NOT NULL)';
  if (entry.hasSavedGames) {
    const columns = columnList(savedColumns(gsm, 'games', 'games_before'));
    const inUse = ['game_lines', 'archived_game_days']
      .filter((table) => gsm.has(table))
      .map((table) => `EXISTS (SELECT 1 FROM main.${table} WHERE game_id = old.id)`);
    const needed = `journal.games_before AS old WHERE iif(id ${missing}, ${inUse.join(' OR ')}, false)`;
    if (countRows(gsm, needed) > 0)
      gsm.sqlite.exec(`INSERT INTO main.games (${columns}) SELECT ${columns} FROM ${needed}`);
    return;
  }
  // The first records kept no games, so a merge's source is made anew from its lines.
  for (const { position } of steps.filter(({ step }) => step.kind === 'update' && step.columns.includes('game_id'))) {
    gsm.sqlite.exec(`INSERT INTO main.games (id, title_original, obs_scene_name)
      SELECT game_id, game_name, game_name FROM journal.before_${position}
      WHERE game_id <> '' AND game_id ${missing} AND id NOT IN temp.skipped_${position} GROUP BY game_id`);
  }
}

/**
 * A query for the keys that a step's undo leaves alone.
 * Of housekeeping, those are only the tokens of skipped lines.
 */
function skippedKeys({ steps }: AttachedEdit, step: Step, position: number): string {
  if (!step.derived) return `SELECT _key FROM temp.skipped_${position}`;
  const ofLines = step.key === 'line_id' ? steps.filter((other) => other.step.table === 'game_lines') : [];
  return ofLines.map((other) => `SELECT _key FROM temp.skipped_${other.position}`).join(' UNION ');
}

/** Takes back the rows that `chooseRows` chose. */
export function writeBack(edit: AttachedEdit, now: number, isGsmOpen: boolean): void {
  const { gsm, entry, steps, sides } = edit;
  const gamesPresent = gameIds(gsm);
  const tables = [...steps.map(({ step }) => step.table), ...sides.map(({ table }) => table), ...rollupTables(gsm)];
  withoutTriggers(
    gsm,
    [...new Set([...tables, 'games', 'cron_table'])].filter((table) => gsm.has(table)),
    () => {
      for (const { step, position } of steps) {
        const skipped = skippedKeys(edit, step, position);
        ({ delete: reinsert, update: revert, insert: withdraw })[step.kind]({ gsm, step, position, skipped, now });
      }
      for (const side of sides) side.reverse();
      reviveGames(edit);
      joinNamesakes(gsm, entry, gamesPresent, now, isGsmOpen);
      dropEmptiedRollups(edit);
      requestGsmRollup(gsm, now);
      const tokens = steps.find(({ step }) => occurrenceTables(gsm).includes(step.table));
      if (tokens) resetDanglingTokens(gsm, `SELECT _key FROM journal.step_${tokens.position}`);
    },
  );
}
