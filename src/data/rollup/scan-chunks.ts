import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { CountingRules } from '../../core/characters';
import type { GsmDatabase } from '../gsm/database';
import type { ScannedChunk } from './piece';
import { scanChunk } from './scan-chunk';
import { TextCounter } from './text-counter';

/** Fewer chunks than this are done before a thread has started. */
const CHUNKS_PER_HELPER = 40;
/** Each costs about 40 MB. */
const MOST_HELPERS = 2;

export interface ScanRules extends CountingRules {
  rollover: number;
}

export interface ScanOrders {
  chunks: number[];
  /** What each chunk's hash was last time. */
  hashes: (string | undefined)[];
  rules: ScanRules;
}

export interface HelperOrders extends ScanOrders {
  database: string;
  /** How many chunks have been handed out, shared between the threads. */
  claimed: Int32Array;
}

/** Null for a chunk that has not changed. */
type Result = [position: number, scanned: ScannedChunk | null];

export const claim = (claimed: Int32Array): number => Atomics.add(claimed, 0, 1);

/** Scans every chunk once, in no set order. Given a script to run, helper threads share the work. */
export async function* scanChunks(gsm: GsmDatabase, orders: ScanOrders, helperScript?: URL): AsyncGenerator<Result> {
  const { chunks, hashes, rules } = orders;
  const claimed = new Int32Array(new SharedArrayBuffer(4));
  const workerData: HelperOrders = { ...orders, database: gsm.path, claimed };
  const helpers = helperScript
    ? Math.min(MOST_HELPERS, availableParallelism() - 1, Math.floor(chunks.length / CHUNKS_PER_HELPER))
    : 0;
  const arrived: Result[] = [];
  const finished = Promise.all(
    Array.from({ length: helpers }, () => {
      const helper = new Worker(helperScript!, { workerData, resourceLimits: { maxYoungGenerationSizeMb: 8 } });
      // What a failed helper had claimed is scanned here afterwards, where the failure can be explained.
      helper.on('message', (result: Result) => arrived.push(result)).on('error', () => undefined);
      return new Promise((resolve) => helper.on('exit', resolve));
    }),
  );
  const counter = new TextCounter(rules);
  const waiting = new Set(chunks.keys());
  const scan = (position: number): Result => [
    position,
    scanChunk(gsm, chunks[position]!, hashes[position], counter, rules.rollover),
  ];
  const take = (results: Result[]): Result[] => results.filter(([position]) => waiting.delete(position));
  try {
    for (let position = claim(claimed); position < chunks.length; position = claim(claimed))
      yield* take([...arrived.splice(0), scan(position)]);
    await finished;
    yield* take(arrived);
    for (const position of waiting) yield scan(position);
  } finally {
    Atomics.store(claimed, 0, chunks.length);
    await finished;
  }
}
