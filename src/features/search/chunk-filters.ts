import { isStorageFailure } from '../../data/rollup/cache';
import type { CacheFile, TextFilter } from '../../data/rollup/cache-file';
import type { ChunkRecord } from '../../data/rollup/piece';
import type { Chunk } from '../../data/gsm/chunks';
import { FILTER_BYTES, textFilterOf } from './text-filter';

/**
 * What the cache's filters say of each chunk for one query. A chunk with no filter for its present text gets one
 * when it is next read. They are not made in the rollup, where they would delay the first figures.
 */
export class ChunkFilters {
  private readonly verdicts = new Map<number, boolean>();
  private readonly made: TextFilter[] = [];

  constructor(
    private readonly file: CacheFile,
    chunks: ReadonlyMap<number, ChunkRecord>,
    mayMatch: (filter: Uint8Array) => boolean,
  ) {
    for (const { chunk, textHash, filter } of file.textFilters()) {
      if (textHash === chunks.get(chunk)?.textHash && filter.length === FILTER_BYTES)
        this.verdicts.set(chunk, mayMatch(filter));
    }
  }

  /** Whether the chunk, as the cache knows it, cannot hold a match. */
  rulesOut(chunk: number): boolean {
    return this.verdicts.get(chunk) === false;
  }

  has(chunk: number): boolean {
    return this.verdicts.has(chunk);
  }

  learn(chunk: Chunk): void {
    if (this.has(chunk.number)) return;
    this.made.push({ chunk: chunk.number, textHash: chunk.textHash, filter: textFilterOf(chunk.text.strings()) });
  }

  save(): void {
    try {
      if (this.made.length > 0) this.file.saveTextFilters(this.made.splice(0));
    } catch (error) {
      // The answer is right without them, and the next search makes them again.
      if (!isStorageFailure(error)) throw error;
    }
  }
}
