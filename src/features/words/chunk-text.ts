import { hash } from 'node:crypto';
import { COUNTED_COLUMNS, withChunk } from '../../data/gsm/chunks';
import type { GsmDatabase } from '../../data/gsm/database';
import type { ChunkArrays, StoredChunk } from './word-file';

/** A chunk as gsm.db has it now, ready to have its words counted. */
export interface ChunkText extends Pick<ChunkArrays, 'times' | 'textKeys' | 'gameNumbers'> {
  stored: StoredChunk;
  texts: string[];
}

/** A text's hash in 52 bits, which a number holds exactly. */
const keyOf = (text: string): number => parseInt(hash('sha1', text).slice(0, 13), 16);

export function readChunkText(gsm: GsmDatabase, chunk: number): ChunkText {
  const { texts, times, refs, chunkHash } = withChunk(gsm, chunk, COUNTED_COLUMNS, (lines) => ({
    texts: lines.text.strings(),
    times: lines.times,
    refs: lines.refs,
    chunkHash: lines.hash,
  }));
  const dated = times.filter((time) => !Number.isNaN(time)).sort();
  const games = [...new Set(refs)];
  return {
    stored: { hash: chunkHash, chunk, games, oldest: dated[0] ?? 0, newest: dated.at(-1) ?? 0 },
    texts,
    times,
    gameNumbers: Uint32Array.from(refs, (ref) => games.indexOf(ref)),
    textKeys: Float64Array.from(texts, keyOf),
  };
}
