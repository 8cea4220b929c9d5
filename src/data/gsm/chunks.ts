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

/** Value `n` of a blob runs from `starts[n]` up to, but not including, `starts[n + 1] - 1`. */
export function startsOf(blob: Buffer, rows: number): Int32Array {
  const starts = new Int32Array(rows + 1);
  const { length } = blob;
  let row = 1;
  // Four bytes at a time, looking closer only at a word that has a byte with every bit set.
  const words = new Int32Array(blob.buffer, blob.byteOffset & ~3, blob.byteOffset % 4 === 0 ? length >> 2 : 0);
  for (let word = 0; word < words.length; word++) {
    if (((~words[word]! - 0x01010101) & words[word]! & 0x80808080) === 0) continue;
    for (let at = word * 4; at < word * 4 + 4; at++) if (blob[at] === SEPARATOR) starts[row++] = at + 1;
  }
  for (let at = words.length * 4; at < length; at++) if (blob[at] === SEPARATOR) starts[row++] = at + 1;
  if (rows > 0 && row !== rows) throw new StraySeparator();
  starts[rows] = length + 1;
  return starts;
}

export function valueAt(blob: Buffer, starts: Int32Array, row: number): string {
  return blob.toString('utf8', starts[row], starts[row + 1]! - 1);
}

/** Epoch seconds for each row, NaN where unusable. */
export function timesOf(blob: Buffer, rows: number): Float64Array {
  const times = new Float64Array(rows);
  const { length } = blob;
  let at = 0;
  for (let row = 0; row < rows; row++, at++) {
    const start = at;
    let microseconds = 0;
    for (; at < length && blob[at] !== SEPARATOR; at++) microseconds = microseconds * 10 + (blob[at]! - 0x30);
    times[row] = blob[start] === 0x73 ? lineTime(blob.toString('utf8', start + 1, at)) : microseconds / 1e6;
  }
  if (at < length) throw new StraySeparator();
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
