import { digest } from '../digest';
import type { GsmDatabase } from '../gsm/database';
import { lineTime } from '../gsm/line-fields';

const LINES_SAMPLED = 24;
const ROWS_SAMPLED = 12;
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
  /** When it was seen with no trace of any line. */
  emptyAt: number | null;
}

export const NO_MARKS: Marks = { lines: [], rows: [], emptyAt: null };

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
  return sameTime && (line.textDigest === mark.textDigest || line.gameName === mark.gameName) ? 1 : -1;
}

export function takeMarks(gsm: GsmDatabase, earlier: Marks, now: number): Marks {
  const present = sampleLines(gsm);
  const former = earlier.lines.filter(({ id }) => !lineWithId(gsm, id)).slice(0, LINES_SAMPLED);
  const isEmpty = present.length === 0 && !former.some((mark) => leftTrace(gsm, mark));
  return { lines: [...present, ...former], rows: rowMarks(gsm, ROWS_SAMPLED), emptyAt: isEmpty ? now : null };
}

/** Whether this is the database that the marks were taken from, or a copy of it from any time. */
export function bearsMarks(gsm: GsmDatabase, { lines, rows, emptyAt }: Marks): boolean {
  const evidence = lines.reduce((sum, mark) => sum + evidenceOf(gsm, mark), 0);
  if (evidence !== 0) return evidence > 0;
  // Games travel in exports, so they say less than lines do.
  return (lines.length === 0 || emptyAt !== null) && rowMarks(gsm).some((mark) => rows.includes(mark));
}

/** A database that had nothing to be known by is taken to be the one at its path, if that has no older lines. */
export function mayHaveGrownFrom(gsm: GsmDatabase, { lines, rows, emptyAt }: Marks): boolean {
  if (lines.length === 0 && rows.length === 0) return true;
  return emptyAt !== null && rows.length === 0 && sampleLines(gsm).every(({ time }) => (time ?? Infinity) >= emptyAt);
}
