import { hash } from 'node:crypto';
import { CHUNK_FIELDS, hashOfChunk } from '../../data/rollup/scan-chunk';
import { interpretChunk, repeatedValues, startsOf, timesOf, valueAt } from '../../data/gsm/chunks';
import type { GsmDatabase } from '../../data/gsm/database';
import type { GameRef } from '../../data/gsm/line-fields';
import type { ChunkArrays, StoredChunk } from './word-file';

/** A chunk as gsm.db has it now, ready to have its words counted. */
export interface ChunkText extends Pick<ChunkArrays, 'times' | 'textKeys' | 'gameNumbers'> {
  stored: StoredChunk;
  texts: string[];
}

/** 52 bits, which a number holds exactly. */
const keyOf = (text: string): number => parseInt(hash('sha1', text).slice(0, 13), 16);

function numberGames(ids: string[], names: string[]): { games: GameRef[]; gameNumbers: Uint32Array } {
  const games: GameRef[] = [];
  const numbers = new Map<string, number>();
  const gameNumbers = Uint32Array.from(ids, (id, row) => {
    const ref: GameRef = [id, names[row]!];
    const key = JSON.stringify(ref);
    if (!numbers.has(key)) numbers.set(key, games.push(ref) - 1);
    return numbers.get(key)!;
  });
  return { games, gameNumbers };
}

export function readChunkText(gsm: GsmDatabase, chunk: number): ChunkText {
  return interpretChunk(gsm, chunk, CHUNK_FIELDS, (fields) => {
    const { rows } = fields;
    const starts = startsOf(fields.text, rows);
    const texts = Array.from({ length: rows }, (_, row) => valueAt(fields.text, starts, row));
    const times = timesOf(fields.time, rows);
    const dated = times.filter((time) => !Number.isNaN(time)).sort();
    const { games, gameNumbers } = numberGames(
      repeatedValues(fields.gameId, rows),
      repeatedValues(fields.gameName, rows),
    );
    const stored = { hash: hashOfChunk(fields), chunk, games, oldest: dated[0] ?? 0, newest: dated.at(-1) ?? 0 };
    return { stored, texts, times, gameNumbers, textKeys: Float64Array.from(texts, keyOf) };
  });
}
