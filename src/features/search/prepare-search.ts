import { withChunk } from '../../data/gsm/chunks';
import { withDatabase } from '../../data/gsm/database';
import type { Source } from '../../data/home';
import { checkpoint, type Task } from '../../data/progress';
import type { Rollup } from '../../data/rollup/rollup';
import { ChunkFilters } from './chunk-filters';

/** Makes the filters that are missing or out of date, so that the next search need not. */
export function prepareSearch({ source, rollup }: { source: Source; rollup: Rollup }, task: Task = {}): Promise<void> {
  return rollup.use(async () => {
    const { file } = rollup.cache;
    const { chunks } = rollup.state();
    const filters = new ChunkFilters(file, chunks, () => true);
    const missing = [...chunks.keys()].filter((chunk) => !filters.has(chunk));
    if (missing.length === 0) return;
    await withDatabase(source.database, async (gsm) => {
      for (const [position, chunk] of missing.entries()) {
        withChunk(gsm, chunk, ['text'], (lines) => filters.learn(lines));
        await checkpoint(task, (position + 1) / missing.length);
      }
    });
    if (rollup.cache.file === file) filters.save();
  });
}
