import { digest } from '../digest';
import { ARCHIVE_TABLE, archivedLinesOf } from '../gsm/archives';
import type { GsmDatabase } from '../gsm/database';
import { lineTime } from '../gsm/line-fields';

const LINES_SAMPLED = 24;
const ROWS_SAMPLED = 12;
const FORMER_KEPT = 96;
/** A repair moves a line's time by the length of a text box at most. */
const SAME_TIME_SECONDS = 30;

/** What tells the rows of the small tables from those of another database. */
const ROW_MARKS = {
  games: ['id'],
  third_party_stats: ['date', 'characters_read', 'created_at'],
  goals: ['date', 'last_updated'],
};

interface LineMark {
  id: string;
  time: number | null;
  gameId: string;
  gameName: string;
  textDigest: string;
}

/** A sample of a database's content, by which it is known again. It is stored, so it may grow but not change. */
export interface Marks {
  /** Lines that it has, and then some that it had, by which a backup of it is known. */
  lines: LineMark[];
  /** Digests of rows of the small tables, for a database that has no lines. */
  rows: string[];
  formerRows: string[];
  /** When it was seen with no live line, and no trace of a former one. */
  emptyAt: number | null;
}

export const NO_MARKS: Marks = { lines: [], rows: [], formerRows: [], emptyAt: null };

export const isBlank = ({ lines, rows }: Marks): boolean => lines.length === 0 && rows.length === 0;

export const rowMark = (table: string, values: unknown[]): string => digest(table, JSON.stringify(values));

function lineWhere(gsm: GsmDatabase, condition: string, parameter: unknown): LineMark | undefined {
  const columns = ['id', 'timestamp', 'game_id', 'game_name'].map((name) => gsm.column('game_lines', name));
  const query = `SELECT ${columns.join(', ')}, substr(line_text, 1, 200) FROM game_lines WHERE ${condition} LIMIT 1`;
  const row = gsm.prepare(query).raw().get(parameter) as unknown[] | undefined;
  if (!row) return undefined;
  const [id, , gameId, gameName, text] = row.map((value) => String(value ?? '')) as [string, ...string[]];
  return { id, time: lineTime(row[1]) || null, gameId: gameId!, gameName: gameName!, textDigest: digest(text!) };
}

const lineWithId = (gsm: GsmDatabase, id: string): LineMark | undefined =>
  lineWhere(gsm, `${gsm.column('game_lines', 'id')} = ?`, id);

/** Spread evenly from the first row to the last. Each is one step into an index, whatever the size of the table. */
function sampleLines(gsm: GsmDatabase): LineMark[] {
  const end = (which: string): number =>
    gsm.prepare(`SELECT ifnull(${which}(rowid), 0) FROM game_lines`).pluck().get() as number;
  const first = end('min');
  const stride = (end('max') - first) / (LINES_SAMPLED - 1);
  const lines = new Map<string, LineMark>();
  for (let index = 0; index < LINES_SAMPLED; index++) {
    const line = lineWhere(gsm, 'rowid >= ? ORDER BY rowid', Math.round(first + index * stride));
    if (line?.id) lines.set(line.id, line);
  }
  return [...lines.values()];
}

/** The first line of each of the newest archived days, for a database that has no other lines. */
function sampleArchive(gsm: GsmDatabase): LineMark[] {
  if (!['game_id', 'game_name', 'date', 'events'].every((column) => gsm.has(ARCHIVE_TABLE, column))) return [];
  const query = `SELECT game_id, game_name, events FROM ${ARCHIVE_TABLE} ORDER BY date DESC LIMIT ${ROWS_SAMPLED}`;
  return (gsm.prepare(query).raw().all() as [string, string, Buffer][]).flatMap(([gameId, gameName, events]) => {
    const first = archivedLinesOf({ events })?.[0];
    return first?.id ? [{ id: first.id, time: first.time, gameId, gameName, textDigest: '' }] : [];
  });
}

const rowMarks = (gsm: GsmDatabase, limit = Infinity): string[] =>
  Object.entries(ROW_MARKS).flatMap(([table, columns]) =>
    gsm
      .rows(table, columns)
      .slice(0, limit)
      .map((row) => rowMark(table, Object.values(row))),
  );

/** Whether GSM's sync log or archive shows that a line which is gone was once here. */
function leftTrace(gsm: GsmDatabase, { id, time, gameId }: LineMark): boolean {
  const finds = (table: string, columns: string[], condition: string, ...parameters: unknown[]): boolean =>
    columns.every((column) => gsm.has(table, column)) &&
    gsm.prepare(`SELECT 1 FROM ${table} WHERE ${condition}`).get(parameters) !== undefined;
  return (
    finds('sync_game_line_changes', ['line_id'], 'line_id = ?', id) ||
    finds(
      'archived_game_days',
      ['game_id', 'first_timestamp', 'last_timestamp'],
      'game_id = ? AND ? BETWEEN first_timestamp - 1 AND last_timestamp + 1',
      gameId,
      time,
    )
  );
}

/** 1 if the database has or had the line, -1 if it has another under that id, and 0 if it cannot tell. */
function evidenceOf(gsm: GsmDatabase, mark: LineMark): number {
  const line = lineWithId(gsm, mark.id);
  if (!line) return Number(leftTrace(gsm, mark));
  const sameTime = Math.abs((line.time ?? 0) - (mark.time ?? 0)) <= SAME_TIME_SECONDS;
  const sameGame = line.gameName === mark.gameName || (line.gameId !== '' && line.gameId === mark.gameId);
  return sameTime && (sameGame || line.textDigest === mark.textDigest) ? 1 : -1;
}

export function takeMarks(gsm: GsmDatabase, earlier: Marks, now: number): Marks {
  const live = sampleLines(gsm);
  const present = live.length > 0 ? live : sampleArchive(gsm);
  const isGone = ({ id }: LineMark): boolean => !present.some((mark) => mark.id === id) && !lineWithId(gsm, id);
  const former = earlier.lines.filter(isGone).slice(0, FORMER_KEPT);
  const isEmpty = live.length === 0 && !former.some((mark) => leftTrace(gsm, mark));
  const rows = rowMarks(gsm, ROWS_SAMPLED);
  const formerRows = [...earlier.rows, ...earlier.formerRows]
    .filter((row) => !rows.includes(row))
    .slice(0, FORMER_KEPT);
  return { lines: [...present, ...former], rows, formerRows, emptyAt: isEmpty ? now : null };
}

/** Whether this is the database that the marks were taken from, or a copy of it from any time. */
export function bearsMarks(gsm: GsmDatabase, { lines, rows, formerRows, emptyAt }: Marks): boolean {
  const evidence = lines.reduce((sum, mark) => sum + evidenceOf(gsm, mark), 0);
  if (evidence !== 0) return evidence > 0;
  // Games travel in exports, so they say less than lines do.
  return (
    (lines.length === 0 || emptyAt !== null) &&
    rowMarks(gsm).some((mark) => rows.includes(mark) || formerRows.includes(mark))
  );
}

/** Whether a database that had nothing left to be known by may have become this one, in which nothing is older. */
export function mayHaveGrownFrom(gsm: GsmDatabase, { rows, emptyAt }: Marks): boolean {
  if (emptyAt === null || rows.length > 0) return false;
  const times = [
    ...[...sampleLines(gsm), ...sampleArchive(gsm)].map(({ time }) => time),
    ...gsm.rows('third_party_stats', ['created_at']).map((row) => lineTime(row.created_at)),
  ];
  return !times.some((time) => time && time < Math.floor(emptyAt));
}
