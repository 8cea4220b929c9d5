import { crc32 } from 'node:zlib';
import type { GsmDatabase } from './database';
import { LATEST_TIME, lineTime } from './line-fields';

/**
 * `game_lines` is read in chunks of consecutive rowids, the only order that needs no index. Each chunk is one
 * short statement, so no read stays open long enough to hold up GSM's checkpoints.
 */
const CHUNK_ROWS = 4096;

/** Never occurs in UTF-8. */
const SEPARATOR = 0xff;
const DIGIT_ZERO = 0x30;
/** The letter `s`, which comes before a timestamp that is not a plain number. */
const AS_STORED = 0x73;

export const rowidsOf = (chunk: number): [first: number, last: number] => [
  chunk * CHUNK_ROWS,
  (chunk + 1) * CHUNK_ROWS - 1,
];

/** The chunks that hold rows, ascending. */
export function listChunks(gsm: GsmDatabase, from = -(2 ** 40)): number[] {
  const chunks: number[] = [];
  const nextRowid = (chunk: number): unknown =>
    gsm.read(() => gsm.prepare('SELECT min(rowid) FROM game_lines WHERE rowid >= ?').pluck().get(rowidsOf(chunk)[0]));
  for (let rowid = nextRowid(from); typeof rowid === 'number'; rowid = nextRowid(chunks.at(-1)! + 1)) {
    chunks.push(Math.floor(rowid / CHUNK_ROWS));
  }
  return chunks;
}

/** SQLite counts the smallest index, without reading a row. */
export const countRows = (gsm: GsmDatabase): number =>
  gsm.read(() => gsm.prepare('SELECT count(*) FROM game_lines').pluck().get() as number);

function fieldSql(gsm: GsmDatabase): Record<'rowid' | 'text' | 'time' | 'gameId' | 'gameName' | 'marks', string> {
  const column = (name: string): string => gsm.column('game_lines', name);
  const time = column('timestamp');
  const media = ['screenshot_in_anki', 'audio_in_anki', 'audio_path'].map(column);
  const notes = column('note_ids');
  const translation = column('translation');
  const marked = [`${notes} NOT IN ('', '[]')`, ...[...media, translation].map((name) => `${name} <> ''`)];
  const marks = [notes, ...media, `substr(trim(${translation}), 1, 8)`].map((name) => `CAST(${name} AS TEXT)`);
  return {
    rowid: 'rowid',
    text: "ifnull(line_text, '')",
    // SQLite prints whole microseconds far faster than a REAL, and without rounding. The plus keeps TEXT out.
    time: `CASE WHEN +${time} BETWEEN 0 AND ${LATEST_TIME} THEN CAST(${time} * 1e6 + 0.5 AS INTEGER)
      ELSE 's' || ifnull(${time}, '') END`,
    gameId: `ifnull(${column('game_id')}, '')`,
    gameName: `ifnull(${column('game_name')}, '')`,
    marks: `CASE WHEN ${marked.join(' OR ')} THEN json_array(${marks.join(', ')}) ELSE '' END`,
  };
}

export type FieldName = keyof ReturnType<typeof fieldSql>;

/** Several fields of a chunk, each as one blob of its values joined by the separator. */
export type Chunk<Name extends FieldName> = { rows: number } & Record<Name, Buffer>;

/** Handing over a few blobs costs a fraction of making JavaScript values for every row. */
function readChunk<Name extends FieldName>(
  gsm: GsmDatabase,
  chunk: number,
  names: readonly Name[],
  escaped = false,
): Chunk<Name> {
  const sql = fieldSql(gsm);
  const blobs = names.map((name) => {
    const value = escaped ? `replace(${sql[name]}, x'ff', x'fe')` : sql[name];
    return `ifnull(CAST(group_concat(${value}, x'ff') AS BLOB), x'') AS "${name}"`;
  });
  const query = `SELECT count(*) AS "rows", ${blobs.join(', ')} FROM game_lines WHERE rowid BETWEEN ? AND ?`;
  return gsm.read(() => gsm.prepare(query).get(...rowidsOf(chunk)) as Chunk<Name>);
}

/** Names the content of one field of a chunk. */
export const hashOf = (blob: Buffer): string => `${blob.length.toString(36)}.${crc32(blob).toString(36)}`;

/** Thrown when invalid UTF-8 in a value contains the separator. */
class StraySeparator extends Error {}

/** Interprets a chunk, reading it again with the separator escaped in the rare case that a value contains it. */
export function interpretChunk<Name extends FieldName, T>(
  gsm: GsmDatabase,
  chunk: number,
  names: readonly Name[],
  interpret: (fields: Chunk<Name>) => T,
): T {
  try {
    return interpret(readChunk(gsm, chunk, names));
  } catch (error) {
    if (!(error instanceof StraySeparator)) throw error;
    return interpret(readChunk(gsm, chunk, names, true));
  }
}

// The loops over a chunk's bytes each have a function to themselves. V8 optimises a loop while it runs, and would
// throw that work away on reaching code after it that had not run yet, once for every chunk.

const hasSeparator = (word: number): boolean => ((~word - 0x01010101) & word & 0x80808080) !== 0;

/** Notes where a value starts after each separator from `from` to `to`, and returns the next row. */
function noteStarts(blob: Buffer, from: number, to: number, starts: Int32Array, firstRow: number): number {
  let row = firstRow;
  for (let at = from; at < to; at++) if (blob[at] === SEPARATOR) starts[row++] = at + 1;
  return row;
}

/** The same four bytes at a time, looking closer only at a word that has a separator. */
function noteStartsByWord(blob: Buffer, words: Int32Array, starts: Int32Array): number {
  let row = 1;
  for (let word = 0; word < words.length; word++) {
    if (hasSeparator(words[word]!)) row = noteStarts(blob, word * 4, word * 4 + 4, starts, row);
  }
  return row;
}

/** Value `n` of a blob runs from `starts[n]` up to, but not including, `starts[n + 1] - 1`. */
export function startsOf(blob: Buffer, rows: number): Int32Array {
  const starts = new Int32Array(rows + 1);
  const isAligned = blob.byteOffset % 4 === 0;
  const words = isAligned ? new Int32Array(blob.buffer, blob.byteOffset, blob.length >> 2) : new Int32Array(0);
  const found = noteStarts(blob, words.byteLength, blob.length, starts, noteStartsByWord(blob, words, starts));
  if (rows > 0 && found !== rows) throw new StraySeparator();
  starts[rows] = blob.length + 1;
  return starts;
}

export function valueAt(blob: Buffer, starts: Int32Array, row: number): string {
  return blob.toString('utf8', starts[row], starts[row + 1]! - 1);
}

/** Returns how many bytes that took. */
function parseTimes(blob: Buffer, times: Float64Array): number {
  const { length } = blob;
  let at = 0;
  for (let row = 0; row < times.length; row++, at++) {
    const start = at;
    let microseconds = 0;
    for (; at < length && blob[at] !== SEPARATOR; at++) microseconds = microseconds * 10 + (blob[at]! - DIGIT_ZERO);
    times[row] = blob[start] === AS_STORED ? lineTime(blob.toString('utf8', start + 1, at)) : microseconds / 1e6;
  }
  return at;
}

/** Epoch seconds for each row, NaN where unusable. */
export function timesOf(blob: Buffer, rows: number): Float64Array {
  const times = new Float64Array(rows);
  if (parseTimes(blob, times) < blob.length) throw new StraySeparator();
  return times;
}

/** Each row's value, for a field that comes in long runs of the same one. A run is measured by comparing it with itself. */
export function repeatedValues(blob: Buffer, rows: number): string[] {
  const values = new Array<string>(rows);
  let row = 0;
  for (let start = 0; rows > 0 && start <= blob.length;) {
    const end = blob.indexOf(SEPARATOR, start);
    const size = (end < 0 ? blob.length : end) - start + 1;
    const repeatsFor = (known: number, more: number): boolean => {
      const from = start + known * size;
      const length = more * size;
      return (
        from + length <= blob.length && blob.compare(blob, from, from + length, from - size, from - size + length) === 0
      );
    };
    let run = 1;
    while (repeatsFor(run, run)) run *= 2;
    for (let step = run >> 1; step >= 1; step >>= 1) if (repeatsFor(run, step)) run += step;
    values.fill(blob.toString('utf8', start, start + size - 1), row, row + run);
    row += run;
    start += run * size;
  }
  if (row !== rows) throw new StraySeparator();
  return values;
}
