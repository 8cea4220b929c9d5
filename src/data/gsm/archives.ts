// Archiving a game deletes its lines and keeps their numbers in `archived_game_days`, one row for each day.
import { inflateSync } from 'node:zlib';
import { LineFlag } from '../../afk/timed-lines';
import { isObject, parseJson, textOrNull } from '../../core/json';
import type { GsmDatabase } from './database';
import { lineTime } from './line-fields';

export const ARCHIVE_TABLE = 'archived_game_days';

/** Far more than a day of reading inflates to, so that a damaged row cannot exhaust memory. */
const LARGEST_EVENTS = 64 * 2 ** 20;

/** The flags that an archive keeps of a line. GSM gives them the same values as `LineFlag`. */
const MEDIA_FLAGS = LineFlag.Screenshot | LineFlag.Audio | LineFlag.Translation;

/** A row of `archived_game_days`: one game's day, still compressed. */
export interface ArchiveRow {
  gameId: string;
  gameName: string;
  /** The local date when it was archived. */
  date: string;
  events: Buffer;
  /** JSON of kanji to count. */
  kanji: string;
}

/** What an archive keeps of a line. */
export interface ArchivedLine {
  /** Empty if the archive has none. */
  id: string;
  /** Epoch seconds; NaN where unusable. */
  time: number;
  characters: number;
  cards: number;
  flags: number;
}

/** An archived line as stored: `[timestamp, characters, cards, flags, raw length, tokenized, line id]`. */
export type ArchiveEvent = [timestamp: number, characters: number, cards: number, flags: number, ...rest: unknown[]];

const isCount = (value: unknown): value is number => Number.isInteger(value) && (value as number) >= 0;

const isEvent = (event: unknown): event is ArchiveEvent =>
  Array.isArray(event) && typeof event[0] === 'number' && isCount(event[1]) && isCount(event[2]) && isCount(event[3]);

/** The content of an `events` blob, or null if it is damaged. */
export function decodeEvents(blob: unknown): ArchiveEvent[] | null {
  if (!(blob instanceof Uint8Array)) return null;
  try {
    const events: unknown = JSON.parse(inflateSync(blob, { maxOutputLength: LARGEST_EVENTS }).toString());
    return Array.isArray(events) && events.every(isEvent) ? events : null;
  } catch {
    return null;
  }
}

/** A row's lines, or null if it is damaged. */
export function archivedLinesOf(row: Pick<ArchiveRow, 'events'>): ArchivedLine[] | null {
  const lines = decodeEvents(row.events)?.map((event) => ({
    id: textOrNull(event[6]) ?? '',
    time: lineTime(event[0]),
    characters: event[1],
    cards: event[2],
    flags: event[3] & MEDIA_FLAGS,
  }));
  return lines ?? null;
}

/** A row's kanji counts, or null if they are damaged. */
export function archivedKanjiOf(row: Pick<ArchiveRow, 'kanji'>): Record<string, number> | null {
  const counts = parseJson(row.kanji);
  return isObject(counts) && Object.values(counts).every(isCount) ? (counts as Record<string, number>) : null;
}

const textColumn = (gsm: GsmDatabase, name: string): string =>
  `ifnull(CAST(${gsm.column(ARCHIVE_TABLE, name)} AS TEXT), '')`;

/** The ids of the games that have an archive. */
export function archivedGameIds(gsm: GsmDatabase): string[] {
  if (!gsm.has(ARCHIVE_TABLE, 'game_id')) return [];
  const query = `SELECT DISTINCT game_id FROM ${ARCHIVE_TABLE} WHERE typeof(game_id) = 'text' ORDER BY 1`;
  return gsm.read(() => gsm.prepare(query).pluck().all() as string[]);
}

/** One game's rows, oldest first. */
export function archiveRowsOf(gsm: GsmDatabase, gameId: string): ArchiveRow[] {
  if (!gsm.has(ARCHIVE_TABLE, 'game_id')) return [];
  const query = `SELECT game_id AS gameId, ${textColumn(gsm, 'game_name')} AS gameName,
      ${textColumn(gsm, 'date')} AS date, ${textColumn(gsm, 'kanji')} AS kanji,
      ifnull(CAST(${gsm.column(ARCHIVE_TABLE, 'events')} AS BLOB), x'') AS events
    FROM ${ARCHIVE_TABLE} WHERE game_id = ? ORDER BY date`;
  return gsm.read(() => gsm.prepare(query).all(gameId) as ArchiveRow[]);
}

/** Every row, holding one game's in memory at a time. */
export function* archiveRows(gsm: GsmDatabase): Generator<ArchiveRow> {
  for (const gameId of archivedGameIds(gsm)) yield* archiveRowsOf(gsm, gameId);
}

/** Changes when a game is archived or restored. It reads no blob, so it is cheap enough for every new line. */
export function archiveStamp(gsm: GsmDatabase): string {
  if (!gsm.has(ARCHIVE_TABLE, 'events')) return '';
  const query = `SELECT count(*) || '/' || total(length(events)) FROM ${ARCHIVE_TABLE}`;
  return gsm.read(() => gsm.prepare(query).pluck().get() as string);
}
