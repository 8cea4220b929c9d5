import { isUtf8, transcode } from 'node:buffer';
import { valueAt } from '../../data/gsm/chunks';

/** Strings of a few hundred lines are several times cheaper to make than one of a whole chunk, or one a line. */
const BLOCK_ROWS = 256;

/** Runs of rows, as the first and the one after the last. */
export function* blocksOf(starts: Int32Array): Generator<{ first: number; end: number }> {
  const rows = starts.length - 1;
  for (let first = 0; first < rows; first += BLOCK_ROWS) yield { first, end: Math.min(rows, first + BLOCK_ROWS) };
}

export function decodeBlock(text: Buffer, starts: Int32Array, first: number, end: number): string[] {
  const offset = starts[first]!;
  const joined = Buffer.from(text.subarray(offset, starts[end]! - 1));
  for (let row = first + 1; row < end; row++) joined[starts[row]! - 1 - offset] = 0;
  const lines = isUtf8(joined) ? transcode(joined, 'utf8', 'utf16le').toString('utf16le').split('\0') : [];
  if (lines.length === end - first) return lines;
  // A line is not UTF-8, or holds a NUL of its own.
  return Array.from({ length: end - first }, (_, index) => valueAt(text, starts, first + index));
}

/** Each row's text in turn. */
export function* decodeLines(text: Buffer, starts: Int32Array): Generator<string> {
  for (const { first, end } of blocksOf(starts)) yield* decodeBlock(text, starts, first, end);
}
