import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { CountingRules } from '../../core/characters';
import type { GsmDatabase } from '../gsm/database';
import type { ScannedChunk } from './piece';
import { scanChunk } from './scan-chunk';
import { TextCounter } from './text-counter';

/** Fewer chunks than this are done before a thread has started. */
const CHUNKS_PER_HELPER = 40;
/** A helper thread costs about 40 MB. */
const MOST_HELPERS = 2;

export interface ScanRules extends CountingRules {
  rollover: number;
}

export interface ScanRequest {
  chunks: number[];
  /** What each chunk's hash was last time. */
  hashes: (string | undefined)[];
  rules: ScanRules;
}

export interface HelperRequest extends ScanRequest {
  database: string;
  /** How many chunks have been handed out, shared between the threads. */
  claimed: Int32Array;
}

/** A chunk's position in the request, and what it holds: null if it has not changed. */
type ScanResult = [position: number, scanned: ScannedChunk | null];

export const claimNextChunk = (claimed: Int32Array): number => Atomics.add(claimed, 0, 1);

/** Scans every chunk once, in no set order. Given a script to run, helper threads share the work. */
export async function* scanChunks(
  gsm: GsmDatabase,
  request: ScanRequest,
  helperScript?: URL,
): AsyncGenerator<ScanResult> {
  const { chunks, hashes, rules } = request;
  const claimed = new Int32Array(new SharedArrayBuffer(4));
  const workerData: HelperRequest = { ...request, database: gsm.path, claimed };
  const helpers = helperScript
    ? Math.min(MOST_HELPERS, availableParallelism() - 1, Math.floor(chunks.length / CHUNKS_PER_HELPER))
    : 0;
  const arrived: ScanResult[] = [];
  const finished = Promise.all(
    Array.from({ length: helpers }, () => {
      const helper = new Worker(helperScript!, { workerData, resourceLimits: { maxYoungGenerationSizeMb: 8 } });
      // What a failed helper had claimed is scanned here afterwards, where the failure can be explained.
      helper.on('message', (result: ScanResult) => arrived.push(result)).on('error', () => undefined);
      return new Promise((resolve) => helper.on('exit', resolve));
    }),
  );
  const counter = new TextCounter(rules);
  const waiting = new Set(chunks.keys());
  const scan = (position: number): ScanResult => [
    position,
    scanChunk(gsm, chunks[position]!, hashes[position], counter, rules.rollover),
  ];
  const take = (results: ScanResult[]): ScanResult[] => results.filter(([position]) => waiting.delete(position));
  try {
    for (let position = claimNextChunk(claimed); position < chunks.length; position = claimNextChunk(claimed))
      yield* take([...arrived.splice(0), scan(position)]);
    await finished;
    yield* take(arrived);
    for (const position of waiting) yield scan(position);
  } finally {
    Atomics.store(claimed, 0, chunks.length);
    await finished;
  }
}
