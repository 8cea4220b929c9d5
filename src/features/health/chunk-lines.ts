import { gameColumnsFor, withChunk } from '../../data/gsm/chunks';
import type { GsmDatabase } from '../../data/gsm/database';
import type { ChunkRecord } from '../../data/rollup/piece';
import type { GameLine } from './period-lines';

/** A chunk's lines with only what finding faults needs, and whether its text is still what the rollup counted. */
export function readChunkLines(
  gsm: GsmDatabase,
  number: number,
  { games, textHash }: ChunkRecord,
): { lines: GameLine[]; current: boolean } {
  return withChunk(gsm, number, ['text', 'time', ...gameColumnsFor(games)], (chunk) => {
    const refs = chunk.refsAmong(games);
    const { times } = chunk;
    return {
      lines: chunk.text.strings().map((text, row) => ({ text, time: times[row]!, ref: refs[row]! })),
      current: chunk.textHash === textHash,
    };
  });
}
