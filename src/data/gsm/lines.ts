import { checkpoint, type Task } from '../progress';
import { listChunks, rowidsOf, withChunk, type RowidRange } from './chunks';
import type { GsmDatabase } from './database';
import { cardsOf, lineTime, type GameRef } from './line-fields';

/** The columns that decide what a line is and counts for. An edit checks that they are still as previewed. */
export const LINE_COLUMNS = [
  'line_text',
  'timestamp',
  'game_id',
  'game_name',
  'note_ids',
  'screenshot_in_anki',
  'audio_in_anki',
];

export interface Line {
  /** GSM changes a line's rowid at will: keep it only for the piece of work in hand. */
  rowid: number;
  id: string;
  text: string;
  /** Epoch seconds; NaN where unusable. */
  time: number;
  ref: GameRef;
  cards: number;
  translation: string;
  /** The values of `LINE_COLUMNS`, as stored. */
  stored: unknown[];
}

const asText = (value: unknown): string => (value === null ? '' : String(value));

function selectLines(gsm: GsmDatabase, where: string, ...parameters: unknown[]): Line[] {
  const columns = [...LINE_COLUMNS, 'translation', 'id'].map((name) => gsm.column('game_lines', name));
  const query = `SELECT ${columns.join(', ')}, rowid FROM game_lines WHERE ${where}`;
  const rows = gsm.read(() => gsm.prepare(query).raw().all(parameters) as unknown[][]);
  return rows.map((stored) => ({
    rowid: stored.pop() as number,
    id: asText(stored.pop()),
    translation: asText(stored.pop()),
    text: asText(stored[0]),
    time: lineTime(stored[1]),
    ref: [asText(stored[2]), asText(stored[3])],
    cards: cardsOf(stored[4], stored[5], stored[6]),
    stored,
  }));
}

export const linesIn = (gsm: GsmDatabase, range: RowidRange): Line[] =>
  selectLines(gsm, 'rowid BETWEEN ? AND ?', ...range);

export const linesInChunk = (gsm: GsmDatabase, chunk: number): Line[] => linesIn(gsm, rowidsOf(chunk));

/** A chunk's lines from a time on, with any whose time SQLite cannot compare. It spares making objects of the rest. */
export const linesInChunkSince = (gsm: GsmDatabase, chunk: number, time: number): Line[] =>
  selectLines(
    gsm,
    `rowid BETWEEN ? AND ? AND NOT +${gsm.column('game_lines', 'timestamp')} BETWEEN 0 AND ?`,
    ...rowidsOf(chunk),
    time - 1,
  );

export const lineAtRowid = (gsm: GsmDatabase, rowid: number): Line | undefined =>
  selectLines(gsm, 'rowid = ?', rowid)[0];

/** Reads many lines in one statement, by rowid. A rowid that has no line is left out. */
export function linesAtRowids(gsm: GsmDatabase, rowids: readonly number[]): Map<number, Line> {
  const lines = selectLines(gsm, 'rowid IN (SELECT value FROM json_each(?))', JSON.stringify(rowids));
  return new Map(lines.map((line) => [line.rowid, line]));
}

export const lineWithId = (gsm: GsmDatabase, id: string): Line | undefined => selectLines(gsm, 'id = ?', id)[0];

/** Lines without a usable time sort first. */
export const sortableTime = (time: number): number => (Number.isNaN(time) ? -1 : time);

/** Every line, oldest first, in batches. Rowids are nearly in time order, so few lines wait in memory. */
export async function* linesByTime(gsm: GsmDatabase, task: Task = {}): AsyncGenerator<Line[]> {
  const chunks: { chunk: number; oldest: number }[] = [];
  for (const chunk of listChunks(gsm)) {
    const times = withChunk(gsm, chunk, ['time'], (lines) => lines.times);
    chunks.push({ chunk, oldest: times.reduce((oldest, time) => Math.min(oldest, sortableTime(time)), Infinity) });
    await checkpoint(task, 0);
  }
  chunks.sort((a, b) => a.oldest - b.oldest);
  let waiting: Line[] = [];
  for (const [position, { chunk }] of chunks.entries()) {
    waiting = waiting.concat(linesInChunk(gsm, chunk)).sort((a, b) => sortableTime(a.time) - sortableTime(b.time));
    const horizon = chunks[position + 1]?.oldest ?? Infinity;
    const held = waiting.findIndex((line) => sortableTime(line.time) > horizon);
    yield waiting.splice(0, held < 0 ? waiting.length : held);
    await checkpoint(task, (position + 1) / chunks.length);
  }
}
