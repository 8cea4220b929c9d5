import { deflateSync } from 'node:zlib';
import { ARCHIVE_TABLE, archiveRowsOf, decodeEvents } from '../data/gsm/archives';
import { digest } from '../data/digest';
import type { GsmDatabase } from '../data/gsm/database';
import type { GameRef } from '../data/gsm/line-fields';
import { numberOrNull, objectOr, parseJson } from '../core/json';
import { UserError } from '../core/errors';
import type { ColumnValues } from './staging';
import { columnList } from './step';
import type { Write } from './triggers';

const WORD_TABLE = 'archived_word_stats';
export const ARCHIVE_TABLES = [ARCHIVE_TABLE, WORD_TABLE];

const SUMMED_MAPS = ['kanji', 'raw_kanji', 'token_kanji'];
const SUMMED_COUNTS = ['line_count', 'character_count', 'tokenized_lines'];

/** What an edit does to a game's archive. It is stored in the undo journal. */
export interface ArchiveChange {
  game: string;
  /** The game that the archive is merged into; null if it is deleted. */
  into: GameRef | null;
  lines: number;
  /** A fingerprint of the archive as it was previewed, which may be no archive at all. */
  seen: string;
}

export const archiveState = (gsm: GsmDatabase, game: string): string =>
  digest(...archiveRowsOf(gsm, game).flatMap(({ date, events }) => [date, events.toString('latin1')]));

export function archivedLineCount(gsm: GsmDatabase, game: string): number {
  const query = `SELECT total(line_count) FROM ${ARCHIVE_TABLE} WHERE game_id = ?`;
  return gsm.read(() => gsm.prepare(query).pluck().get(game) as number);
}

export function archiveWrites(gsm: GsmDatabase, { into }: ArchiveChange): Write[] {
  const kinds = into ? (['delete', 'update'] as const) : (['delete'] as const);
  return ARCHIVE_TABLES.filter((table) => gsm.has(table)).flatMap((table) =>
    kinds.map((kind) => ({ table, kind, columns: [...gsm.columnsOf(table)] })),
  );
}

function summedMap(rows: ColumnValues[], column: string): string {
  const sums = new Map<string, number>();
  for (const row of rows) {
    for (const [kanji, count] of Object.entries(objectOr(parseJson(row[column]))))
      sums.set(kanji, (sums.get(kanji) ?? 0) + (numberOrNull(count) ?? 0));
  }
  return JSON.stringify(Object.fromEntries(sums));
}

/** Two games' rows for one date, as one. */
function joinedDay(rows: ColumnValues[]): ColumnValues {
  const events = rows.flatMap((row) => {
    const decoded = decodeEvents(row.events);
    if (decoded) return decoded;
    throw new UserError(
      `Nothing was changed: the archive of ${row.game_name} is damaged on ${row.date}; restore that game in GSM first.`,
    );
  });
  const numbers = (column: string): number[] => rows.map((row) => numberOrNull(row[column]) ?? 0);
  return {
    events: deflateSync(JSON.stringify(events.sort((a, b) => a[0] - b[0]))),
    first_timestamp: Math.min(...numbers('first_timestamp')),
    last_timestamp: Math.max(...numbers('last_timestamp')),
    ...Object.fromEntries(SUMMED_MAPS.map((column) => [column, summedMap(rows, column)])),
    ...Object.fromEntries(SUMMED_COUNTS.map((column) => [column, numbers(column).reduce((a, b) => a + b)])),
  };
}

/** What the target's row becomes on each date that both games have. Throws if one of them is damaged. */
export function joinedDays(gsm: GsmDatabase, game: string, into: string): Map<string, ColumnValues> {
  const dates = `SELECT date FROM main.${ARCHIVE_TABLE} WHERE game_id = ?`;
  const shared = gsm.prepare(`${dates} INTERSECT ${dates}`).pluck().all(game, into) as string[];
  const rowsOn = gsm.prepare(`SELECT * FROM main.${ARCHIVE_TABLE} WHERE date = ? AND game_id IN (?, ?)`);
  return new Map(shared.map((date) => [date, joinedDay(rowsOn.all(date, game, into) as ColumnValues[])]));
}

/** Adds a game's rows to those that the target already has for the same date, and moves the others over. */
function carryOver(gsm: GsmDatabase, game: string, [into, name]: GameRef): void {
  const run = (sql: string, ...parameters: unknown[]): unknown => gsm.sqlite.prepare(sql).run(parameters);
  for (const [date, day] of joinedDays(gsm, game, into)) {
    const columns = Object.keys(day);
    const assignment = `(${columnList(columns)}) = (${columns.map(() => '?').join(', ')})`;
    run(
      `UPDATE main.${ARCHIVE_TABLE} SET ${assignment} WHERE game_id = ? AND date = ?`,
      ...Object.values(day),
      into,
      date,
    );
  }
  run(
    `UPDATE main.${ARCHIVE_TABLE} SET game_id = ?, game_name = ?
     WHERE game_id = ? AND date NOT IN (SELECT date FROM main.${ARCHIVE_TABLE} WHERE game_id = ?)`,
    into,
    name,
    game,
    into,
  );
  if (!gsm.has(WORD_TABLE)) return;
  run(
    `UPDATE main.${WORD_TABLE} AS target SET frequency = target.frequency + source.frequency,
       first_line_id = iif(source.first_seen < target.first_seen, source.first_line_id, target.first_line_id),
       first_seen = min(target.first_seen, source.first_seen), last_seen = max(target.last_seen, source.last_seen)
     FROM main.${WORD_TABLE} AS source
     WHERE target.game_id = ? AND source.game_id = ? AND source.date = target.date AND source.word_id = target.word_id`,
    into,
    game,
  );
  run(
    `UPDATE main.${WORD_TABLE} SET game_id = ?
     WHERE game_id = ? AND (date, word_id) NOT IN (SELECT date, word_id FROM main.${WORD_TABLE} WHERE game_id = ?)`,
    into,
    game,
    into,
  );
}

export function refuseChangedArchive(gsm: GsmDatabase, { game, seen }: ArchiveChange): void {
  if (archiveState(gsm, game) !== seen)
    throw new UserError(
      'Nothing was changed: GSM has archived or restored this game since the preview; preview again.',
    );
}

export function changeArchive(gsm: GsmDatabase, { game, into }: Pick<ArchiveChange, 'game' | 'into'>): void {
  if (into) carryOver(gsm, game, into);
  for (const table of ARCHIVE_TABLES.filter((name) => gsm.has(name)))
    gsm.sqlite.prepare(`DELETE FROM main.${table} WHERE game_id = ?`).run(game);
}
