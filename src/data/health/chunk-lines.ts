import { isUtf8, transcode } from 'node:buffer';
import { hashOf, interpretChunk, repeatedValues, startsOf, timesOf, valueAt } from '../gsm/chunks';
import type { GsmDatabase } from '../gsm/database';
import type { GameRef } from '../gsm/line-fields';
import type { GameLine } from './period-lines';

/** Decoding a chunk at once, through UTF-16, takes a fraction of the time of making each string from UTF-8. */
function textsOf(blob: Buffer, rows: number): string[] {
  const starts = startsOf(blob, rows);
  for (let row = 1; row < rows; row++) blob[starts[row]! - 1] = 0;
  const texts = isUtf8(blob) ? transcode(blob, 'utf8', 'utf16le').toString('utf16le').split('\0') : [];
  // A line may hold a NUL or invalid bytes of its own.
  return texts.length === rows ? texts : Array.from({ length: rows }, (_, row) => valueAt(blob, starts, row));
}

/** A chunk's lines with only what finding faults needs, and the hash of their text. */
export function readChunkLines(gsm: GsmDatabase, chunk: number): { lines: GameLine[]; textHash: string } {
  return interpretChunk(gsm, chunk, ['text', 'time', 'gameId', 'gameName'], ({ rows, ...fields }) => {
    const textHash = hashOf(fields.text);
    const times = timesOf(fields.time, rows);
    const ids = repeatedValues(fields.gameId, rows);
    const names = repeatedValues(fields.gameName, rows);
    let ref: GameRef = ['', ''];
    const lines = textsOf(fields.text, rows).map((text, row) => {
      if (ref[0] !== ids[row] || ref[1] !== names[row]) ref = [ids[row]!, names[row]!];
      return { text, time: times[row]!, ref };
    });
    return { lines, textHash };
  });
}
