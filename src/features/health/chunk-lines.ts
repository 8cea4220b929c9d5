import { withChunk } from '../../data/gsm/chunks';
import type { GsmDatabase } from '../../data/gsm/database';
import type { ChunkRecord } from '../../data/rollup/piece';
import type { GameLine } from './period-lines';

/** A chunk's lines with only what finding faults needs, and whether its text is still what the rollup counted. */
export function readChunkLines(
  gsm: GsmDatabase,
  number: number,
  { games, textHash }: ChunkRecord,
): { lines: GameLine[]; current: boolean } {
  // Most chunks hold one game, and then its columns need not be read.
  const onlyGame = games.length === 1 ? games[0] : undefined;
  return withChunk(gsm, number, onlyGame ? ['text', 'time'] : ['text', 'time', 'gameId', 'gameName'], (chunk) => {
    const { times } = chunk;
    return {
      lines: chunk.text.strings().map((text, row) => ({ text, time: times[row]!, ref: onlyGame ?? chunk.refs[row]! })),
      current: chunk.textHash === textHash,
    };
  });
}
