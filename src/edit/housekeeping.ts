// The tables that GSM derives from its lines, which an edit must keep true: word and kanji indexes, and daily totals.
import type Database from 'better-sqlite3';
import { ARCHIVE_TABLE } from '../data/gsm/archives';
import type { GsmDatabase } from '../data/gsm/database';
import { lineTime } from '../data/gsm/line-fields';
import { dayOf, isoDate, QUARTER_HOUR } from '../core/calendar';
import type { Write } from './triggers';

/** The tables in which GSM, with tokenization on, indexes each line's words and kanji. */
const OCCURRENCES = [
  { table: 'word_occurrences', column: 'word_id', target: 'words' },
  { table: 'kanji_occurrences', column: 'kanji_id', target: 'kanji' },
];

export const occurrenceTables = (gsm: GsmDatabase): string[] =>
  OCCURRENCES.map(({ table }) => table).filter((table) => gsm.has(table, 'line_id'));

/** Leaves restored lines for GSM to tokenize again if their words have gone: it prunes those that no line uses. */
export function resetDanglingTokens(gsm: GsmDatabase, lineIds: string): void {
  const dangling = OCCURRENCES.filter(
    ({ table, column, target }) => gsm.has(table, column) && gsm.has(target, 'id'),
  ).map(
    ({ table, column, target }) =>
      `SELECT line_id FROM main.${table} WHERE line_id IN (${lineIds}) AND in_time() AND ${column} NOT IN (SELECT id FROM main.${target})`,
  );
  if (dangling.length === 0 || !gsm.has('game_lines', 'tokenized')) return;
  const lines = JSON.stringify(gsm.sqlite.prepare(dangling.join(' UNION ')).pluck().all());
  const listed = 'IN (SELECT value FROM json_each(?))';
  for (const table of occurrenceTables(gsm))
    gsm.sqlite.prepare(`DELETE FROM main.${table} WHERE line_id ${listed}`).run(lines);
  gsm.sqlite.prepare(`UPDATE main.game_lines SET tokenized = 0 WHERE id ${listed}`).run(lines);
}

/** GSM's tables of daily totals. Its job never revisits a date without lines, so an edit deletes that date's rows. */
export const rollupTables = (gsm: GsmDatabase): string[] =>
  ['daily_stats_rollup', 'game_daily_rollup'].filter((table) => gsm.has(table));

/** GSM's dates, which always start at midnight, of the `time` column of a query. */
export function datesIn(sqlite: Database.Database, query: string): Set<string> {
  const coarse = `CASE WHEN typeof(time) = 'text' THEN time ELSE CAST(time / ${QUARTER_HOUR} AS INTEGER) * ${QUARTER_HOUR} END`;
  const times = sqlite.prepare(`SELECT DISTINCT ${coarse} FROM (${query}) WHERE in_time()`).pluck().all().map(lineTime);
  return new Set(times.filter((time) => !Number.isNaN(time)).map((time) => isoDate(dayOf(time, 0))));
}

/**
 * Those of `dates` that have neither a line nor an archive left. `remaining` is the FROM clause of the lines that stay,
 * and `unarchived` a game whose archive goes.
 */
export function emptiedDates(
  sqlite: Database.Database,
  gsm: GsmDatabase,
  dates: Set<string>,
  remaining: string,
  unarchived: string | null = null,
): string[] {
  if (dates.size === 0 || rollupTables(gsm).length === 0) return [];
  const left = datesIn(sqlite, `SELECT ${gsm.column('game_lines', 'timestamp')} AS time FROM ${remaining}`);
  if (gsm.has(ARCHIVE_TABLE)) {
    const archived = gsm
      .prepare(`SELECT date FROM main.${ARCHIVE_TABLE} WHERE game_id IS NOT ?`)
      .pluck()
      .all(unarchived);
    for (const date of archived) left.add(String(date));
  }
  return [...dates].filter((date) => !left.has(date));
}

export const rollupRequest = (gsm: GsmDatabase): Write[] =>
  gsm.has('cron_table', 'next_run') ? [{ table: 'cron_table', kind: 'update', columns: ['next_run'] }] : [];

/** Makes GSM's rollup job due, so that its pages catch up with the edit. */
export function requestGsmRollup(gsm: GsmDatabase, now: number): void {
  if (rollupRequest(gsm).length === 0) return;
  gsm
    .prepare("UPDATE main.cron_table SET next_run = ? WHERE name = 'daily_stats_rollup'")
    .run(String(Math.floor(now) - 60));
}
