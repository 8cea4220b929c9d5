import { isUtf8, transcode } from 'node:buffer';
import type { ChunkRecord } from '../../data/rollup/piece';
import { hashOf, interpretChunk, repeatedValues, startsOf, timesOf, valueAt, type Chunk } from '../../data/gsm/chunks';
import type { GsmDatabase } from '../../data/gsm/database';
import type { GameRef } from '../../data/gsm/line-fields';
import type { GameLine } from './period-lines';

/** Few enough for a string that the engine does not treat as a large object, which is slow to make and to free. */
const ROWS_DECODED = 256;

/** Decoding many rows at once, through UTF-16, takes a fraction of the time of making each string from UTF-8. */
function textsOf(blob: Buffer, rows: number): string[] {
  const starts = startsOf(blob, rows);
  for (let row = 1; row < rows; row++) blob[starts[row]! - 1] = 0;
  const texts: string[] = [];
  for (let first = 0; first < rows; first += ROWS_DECODED) {
    const end = Math.min(rows, first + ROWS_DECODED);
    const bytes = blob.subarray(starts[first], starts[end]! - 1);
    const decoded = isUtf8(bytes) ? transcode(bytes, 'utf8', 'utf16le').toString('utf16le').split('\0') : [];
    // A line may hold a NUL or invalid bytes of its own.
    if (decoded.length === end - first) texts.push(...decoded);
    else for (let row = first; row < end; row++) texts.push(valueAt(blob, starts, row));
  }
  return texts;
}

type GameField = 'gameId' | 'gameName';

/** The fewest columns that tell a chunk's games apart. */
function gameFieldsFor(games: readonly GameRef[]): GameField[] {
  if (games.length === 1) return [];
  return new Set(games.map(([id]) => id)).size === games.length ? ['gameId'] : ['gameId', 'gameName'];
}

/** Neighbours in one game share their reference. */
function refsOf(chunk: { rows: number } & Partial<Chunk<GameField>>, games: readonly GameRef[]): GameRef[] {
  const { gameId, gameName, rows } = chunk;
  if (!gameId) return new Array<GameRef>(rows).fill(games[0]!);
  const names = gameName && repeatedValues(gameName, rows);
  let ref = games[0] ?? ['', ''];
  return repeatedValues(gameId, rows).map((id, row) => {
    if (names && (ref[0] !== id || ref[1] !== names[row])) ref = [id, names[row]!];
    else if (ref[0] !== id) ref = games.find(([known]) => known === id) ?? [id, ''];
    return ref;
  });
}

/** A chunk's lines with only what finding faults needs, and whether its text is still what the rollup counted. */
export function readChunkLines(
  gsm: GsmDatabase,
  chunk: number,
  { games, textHash }: ChunkRecord,
): { lines: GameLine[]; current: boolean } {
  return interpretChunk(gsm, chunk, ['text', 'time', ...gameFieldsFor(games)], (fields) => {
    const current = hashOf(fields.text) === textHash;
    const times = timesOf(fields.time, fields.rows);
    const refs = refsOf(fields, games);
    const texts = textsOf(fields.text, fields.rows);
    return { lines: texts.map((text, row) => ({ text, time: times[row]!, ref: refs[row]! })), current };
  });
}
