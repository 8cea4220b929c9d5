import { withDatabase, type GsmDatabase } from '../data/gsm/database';
import type { Source } from '../data/home';
import { removeFile } from '../data/remove';
import { UserError } from '../errors';
import { afterCommit } from './apply';
import { backUpOncePerDay } from './backup';
import { beginWrite, withWriter, type WriteOptions } from './connection';
import { datesIn, emptiedDates, requestGsmRollup, rollupTables } from './gsm-rollups';
import { setInDoubt, settleJournal, undoableEntries, type Entry } from './journal';
import { refuseLongEditWhileRecording } from './long-edit';
import type { WritingParts } from './parts';
import { columnList, quoted, type Step } from './step';
import { occurrenceTables, resetDanglingTokens } from './tokens';

/** The newest edits that can be undone, newest first. */
export function listEdits(source: Source, limit: number): Promise<Entry[]> {
  return withDatabase(source.database, (gsm) => {
    const entries: Entry[] = [];
    for (const entry of undoableEntries(gsm, source.folder)) if (entries.push(entry) === limit) break;
    return entries;
  });
}

/** Puts deleted rows back, under their old rowids where those are still free. */
function reinsert(gsm: GsmDatabase, { table, key, derived }: Step, position: number): number {
  const [step, before] = [`journal.step_${position}`, `journal.before_${position}`];
  const run = (sql: string): number => gsm.sqlite.prepare(sql).run().changes;
  // Rows made since for the same line or date describe a state that is being undone.
  if (derived) run(`DELETE FROM main.${table} WHERE ${quoted(key)} IN (SELECT _key FROM ${step})`);
  const saved = gsm.sqlite
    .prepare(`SELECT name FROM pragma_table_info('before_${position}', 'journal')`)
    .pluck()
    .all() as string[];
  const idIsRowid = gsm.sqlite
    .prepare(`SELECT 1 FROM pragma_table_info(?, 'main') WHERE pk AND type = 'INTEGER'`)
    .get(table);
  const columns = columnList(saved.filter((name) => gsm.has(table, name) && !(idIsRowid && name === 'id')));
  const absent = derived
    ? 'true'
    : `NOT EXISTS (SELECT 1 FROM main.${table} AS live WHERE live.${quoted(key)} = old.${quoted(key)})`;
  const rowid = `CASE WHEN EXISTS (SELECT 1 FROM main.${table} WHERE rowid = _rowid) THEN NULL ELSE _rowid END`;
  // New rowids are given last, so that they cannot take one that is still to be restored.
  return run(`INSERT INTO main.${table} (rowid, ${columns}) SELECT ${rowid} AS free, ${columns} FROM ${before} AS old
    WHERE ${absent} ORDER BY free IS NULL, _rowid`);
}

/** Sets columns back where they still hold what the edit wrote, so that a card mined since is kept. */
function revert(gsm: GsmDatabase, { table, key, columns }: Step, position: number): number {
  const untouched = (column: string): string => `live.${quoted(column)} IS step.${quoted(column)}`;
  const assignments = columns.map((column) => {
    // The occurrence rows that `tokenized` describes are restored whatever has happened since.
    const restore = column === 'tokenized' ? 'true' : untouched(column);
    return `${quoted(column)} = CASE WHEN ${restore} THEN old.${quoted(column)} ELSE live.${quoted(column)} END`;
  });
  const sql = `UPDATE main.${table} AS live SET ${assignments.join(', ')}
    FROM journal.before_${position} AS old JOIN journal.step_${position} AS step ON step._key = +old.${quoted(key)}
    WHERE live.${quoted(key)} = old.${quoted(key)} AND ${untouched(columns[0]!)}`;
  return gsm.sqlite.prepare(sql).run().changes;
}

/** Removes imported rows, except a line that has been mined or translated since and a game that still has lines. */
function withdraw(gsm: GsmDatabase, { table, key }: Step, position: number): number {
  const blank = (column: string): string => `ifnull(${gsm.column('game_lines', column)}, '') IN ('', '[]')`;
  const unused: Record<string, string> = {
    game_lines: ['note_ids', 'screenshot_in_anki', 'audio_in_anki', 'translation'].map(blank).join(' AND '),
    games: `id NOT IN (SELECT ifnull(${gsm.column('game_lines', 'game_id')}, '') FROM main.game_lines)`,
  };
  const sql = `DELETE FROM main.${table} WHERE ${quoted(key)} IN (SELECT _key FROM journal.step_${position}) AND ${unused[table] ?? 'true'}`;
  const { changes } = gsm.sqlite.prepare(sql).run();
  if (table === 'game_lines') {
    const dates = datesIn(gsm.sqlite, `SELECT _time AS time FROM journal.step_${position}`);
    const emptied = JSON.stringify(emptiedDates(gsm.sqlite, gsm, dates, 'main.game_lines'));
    for (const rollup of rollupTables(gsm)) {
      gsm.sqlite.prepare(`DELETE FROM main.${rollup} WHERE date IN (SELECT value FROM json_each(?))`).run(emptied);
    }
  }
  return changes;
}

function reverse(gsm: GsmDatabase, { steps }: Entry): number {
  const changes = new Map<string, number>();
  // Lines first: whether a game can go depends on them. GSM drops its optional tables when their feature is turned off.
  const ordered = [...steps.entries()].filter(([, step]) => gsm.has(step.table));
  ordered.sort(([, a], [, b]) => Number(b.table === 'game_lines') - Number(a.table === 'game_lines'));
  for (const [position, step] of ordered) {
    const changed = { delete: reinsert, update: revert, insert: withdraw }[step.kind](gsm, step, position);
    if (!step.derived) changes.set(step.table, (changes.get(step.table) ?? 0) + changed);
  }
  const tokens = ordered.find(([, step]) => occurrenceTables(gsm).includes(step.table));
  if (tokens) resetDanglingTokens(gsm, `SELECT _key FROM journal.step_${tokens[0]}`);
  return [...changes.values()][0] ?? 0;
}

/** Undoes a previewed edit, which must still be the newest. Returns how many rows went back. */
export function undoEdit(
  parts: WritingParts,
  previewed: Pick<Entry, 'path' | 'madeAt'>,
  options: WriteOptions = {},
): Promise<number> {
  const { source } = parts;
  return withWriter(source, options, async (gsm) => {
    await backUpOncePerDay(gsm, source.folder, parts.today);
    await beginWrite(gsm, options);
    settleJournal(gsm, source.folder);
    const [entry] = undoableEntries(gsm, source.folder);
    if (entry?.path !== previewed.path || entry.madeAt !== previewed.madeAt) {
      throw new UserError('Nothing was changed: that is no longer the newest edit; preview the undo again.');
    }
    refuseLongEditWhileRecording(gsm, entry.steps, entry.changed, parts.now());
    setInDoubt(entry.path, true);
    options.onStage?.('journaled');
    gsm.sqlite.prepare('ATTACH ? AS journal').run(entry.path);
    const changed = reverse(gsm, entry);
    requestGsmRollup(gsm, parts.now());
    options.onStage?.('written');
    gsm.sqlite.exec('COMMIT');
    options.onStage?.('committed');
    afterCommit(() => {
      gsm.sqlite.exec('DETACH journal');
      removeFile(entry.path);
    });
    return changed;
  });
}

/** Opening for writing is what makes SQLite roll back a write that a crash cut short in a database without WAL. */
export const recoverDatabase = (source: Source): Promise<void> => withWriter(source, {}, () => undefined);
