import type { WordProgress } from './rules/counted-lines';
import type { ChunkRecord } from '../../data/rollup/piece';
import { withDatabase } from '../../data/gsm/database';
import { checkpoint, type Task } from '../../data/progress';
import { ChunkCounter } from './chunk-counter';
import { readChunkText } from './chunk-text';
import type { Tokenize } from './tokenizer';
import type { WordFile } from './word-file';

export interface CountTask extends Task {
  /** Stop before a chunk that would take the lines tokenized beyond this. */
  mostLines?: number;
}

export type Chunks = ReadonlyMap<number, ChunkRecord>;

const linesIn = (records: Iterable<ChunkRecord>): number => [...records].reduce((sum, { lines }) => sum + lines, 0);

/** The chunks whose words are not counted yet, newest first. */
export function uncountedChunks(file: WordFile, chunks: Chunks): Map<number, ChunkRecord> {
  const stored = file.chunks();
  const uncounted = [...chunks].filter(([, { hash, lines }]) => lines > 0 && !stored.has(hash));
  return new Map(uncounted.sort(([, a], [, b]) => b.newest - a.newest));
}

export function progressOf(file: WordFile, chunks: Chunks): WordProgress {
  const lines = linesIn(chunks.values());
  return { countedLines: lines - linesIn(uncountedChunks(file, chunks).values()), lines };
}

/** Counts the chunks that the file lacks. Each is saved as it is done, so a count that is stopped resumes. */
export async function countChunks(
  database: string,
  file: WordFile,
  chunks: Chunks,
  tokenize: Tokenize,
  task: CountTask,
): Promise<void> {
  const wanted = new Set([...chunks.values()].map(({ hash }) => hash));
  const { countedLines, lines: allLines } = progressOf(file, chunks);
  let counted = countedLines;
  let allowance = task.mostLines ?? Infinity;
  const counter = new ChunkCounter(file, tokenize, wanted);
  for (const [chunk, { hash, lines }] of uncountedChunks(file, chunks)) {
    await checkpoint(task, counted / allLines);
    // Another instance may have counted it meanwhile.
    if (!file.chunks().has(hash)) {
      const text = await withDatabase(database, (gsm) => readChunkText(gsm, chunk));
      const newTexts = counter.newTexts(text);
      allowance -= newTexts.size;
      if (allowance < 0) return;
      await counter.count(text, newTexts, (share) => task.onProgress?.((counted + share * lines) / allLines));
    }
    counted += lines;
  }
}
