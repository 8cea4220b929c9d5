// Decodes one column of a chunk, which SQLite hands over as a single blob of values joined by a separator.
import { isUtf8, transcode } from 'node:buffer';
import { lineTime } from './line-fields';

/** The byte between a column's values. It never occurs in UTF-8. */
const SEPARATOR = 0xff;
/** What a value's own separator bytes are replaced with, so that its column can be split. Not UTF-8 either. */
export const ESCAPED_SEPARATOR = 0xfe;
const DIGIT_ZERO = 0x30;
/** The letter `s`, which comes before a timestamp that is not a plain number. */
const AS_STORED = 0x73;
/** Strings of a few hundred lines are several times cheaper to make than one of a whole chunk, or one a line. */
const BLOCK_ROWS = 256;

/** Thrown when invalid UTF-8 in a value contains the separator. */
export class StraySeparator extends Error {}

// The loops over a chunk's bytes each have a function to themselves. V8 optimises a loop while it runs, and would
// throw that work away on reaching code after it that had not run yet, once for every chunk.

const hasSeparator = (word: number): boolean => ((~word - 0x01010101) & word & 0x80808080) !== 0;

/** Notes where a value starts after each separator from `from` to `to`, and returns the next row. */
function noteStarts(blob: Buffer, from: number, to: number, starts: Int32Array, firstRow: number): number {
  let row = firstRow;
  for (let at = from; at < to; at++) if (blob[at] === SEPARATOR) starts[row++] = at + 1;
  return row;
}

/** Notes where values start, four bytes at a time, looking closer only at a word that has a separator. */
function noteStartsByWord(blob: Buffer, words: Int32Array, starts: Int32Array): number {
  let row = 1;
  for (let word = 0; word < words.length; word++) {
    if (hasSeparator(words[word]!)) row = noteStarts(blob, word * 4, word * 4 + 4, starts, row);
  }
  return row;
}

/** Where each value of a blob starts, and last where one more would. */
function startsOf(blob: Buffer, rows: number): Int32Array {
  const starts = new Int32Array(rows + 1);
  const isAligned = blob.byteOffset % 4 === 0;
  const words = isAligned ? new Int32Array(blob.buffer, blob.byteOffset, blob.length >> 2) : new Int32Array(0);
  const found = noteStarts(blob, words.byteLength, blob.length, starts, noteStartsByWord(blob, words, starts));
  if (rows > 0 && found !== rows) throw new StraySeparator();
  starts[rows] = blob.length + 1;
  return starts;
}

/** A column of text, kept as UTF-8 so that it can be counted, searched and hashed without making strings. */
export class TextColumn {
  /** Row `n` runs from `starts[n]` up to, but not including, `starts[n + 1] - 1`. */
  readonly starts: Int32Array;

  constructor(
    readonly bytes: Buffer,
    readonly rows: number,
  ) {
    this.starts = startsOf(bytes, rows);
  }

  /** Where in `bytes` a row's value ends. */
  endOf(row: number): number {
    return this.starts[row + 1]! - 1;
  }

  at(row: number): string {
    return this.bytes.toString('utf8', this.starts[row], this.endOf(row));
  }

  /** Runs of rows that are cheap to decode together, as the first and the one after the last. */
  *blocks(): Generator<{ first: number; end: number }> {
    const { rows } = this;
    for (let first = 0; first < rows; first += BLOCK_ROWS) yield { first, end: Math.min(rows, first + BLOCK_ROWS) };
  }

  /** Every row's text. Decoding a block through UTF-16 takes a fraction of the time of calling `at` for each row. */
  strings(): string[] {
    const strings: string[] = [];
    for (const { first, end } of this.blocks()) strings.push(...this.decodeBlock(first, end));
    return strings;
  }

  private decodeBlock(first: number, end: number): string[] {
    const offset = this.starts[first]!;
    const joined = Buffer.from(this.bytes.subarray(offset, this.endOf(end - 1)));
    for (let row = first; row < end - 1; row++) joined[this.endOf(row) - offset] = 0;
    const lines = isUtf8(joined) ? transcode(joined, 'utf8', 'utf16le').toString('utf16le').split('\0') : [];
    if (lines.length === end - first) return lines;
    // A line is not UTF-8, or holds a NUL of its own.
    return Array.from({ length: end - first }, (_, index) => this.at(first + index));
  }
}

/** A column of whole numbers. */
export const integersOf = (blob: Buffer): number[] =>
  JSON.parse(`[${blob.toString('latin1').replaceAll('\xff', ',')}]`) as number[];

/** Fills `times` from a column of whole microseconds, and returns how many bytes it read. */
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
