import { digest } from '../digest';
import { readCatalog } from '../gsm/catalog';
import { listChunks } from '../gsm/chunks';
import { withDatabase, type GsmDatabase } from '../gsm/database';
import { fingerprintOf } from '../gsm/fingerprint';
import { checkpoint, type Task } from '../progress';
import type { Cache } from './cache';
import type { CacheFile } from './cache-file';
import type { ChunkRecord, ScannedChunk } from './piece';
import { scanChunks, type ScanRules } from './scan-chunks';

/** Chunks per transaction: what a kill can lose. */
const CHUNKS_PER_SAVE = 32;
/** New lines land in the last chunk, and a card mined just now may move a row out of the one before. */
const TAIL_CHUNKS = 2;

export interface ScanTask extends Task {
  /** The bundled `scan-helper`. The dashboard gives none, leaving the other cores to the game and to drawing. */
  helperScript?: URL;
}

/** Says that the cache, at this revision, matched gsm.db in that state. */
interface Seal {
  fingerprint: string | null;
  revision: string;
}

/** Names the content of the cache. Being derived from it, it stays true when two instances write in turn. */
export function revisionOf(chunks: ReadonlyMap<number, Pick<ChunkRecord, 'hash'>>): string {
  return digest(
    [...chunks]
      .sort(([a], [b]) => a - b)
      .map(([chunk, { hash }]) => `${chunk}=${hash}`)
      .join(),
  );
}

function isSealed(file: CacheFile, fingerprint: string): boolean {
  return file.read(() => {
    const seal = file.one<Seal>('seal');
    return (
      seal?.fingerprint === fingerprint &&
      seal.revision === revisionOf(file.chunks()) &&
      file.one('catalog') !== undefined
    );
  });
}

/** Brings chunks from `first` on into line with gsm.db, and returns the revision that this gives. */
async function scanFrom(
  gsm: GsmDatabase,
  cache: Cache,
  rules: ScanRules,
  task: ScanTask,
  first?: number,
): Promise<string> {
  const known = cache.file.chunks();
  const present = listChunks(gsm, first);
  const changes = new Map<number, ScannedChunk | null>();
  const save = (): void => {
    cache.file.saveChunks(changes);
    for (const [chunk, scanned] of changes) {
      if (scanned) known.set(chunk, scanned.record);
      else known.delete(chunk);
    }
    changes.clear();
  };
  for (const chunk of known.keys())
    if (chunk >= (first ?? -Infinity) && !present.includes(chunk)) changes.set(chunk, null);
  const orders = { chunks: present, hashes: present.map((chunk) => known.get(chunk)?.hash), rules };
  let done = 0;
  for await (const [position, scanned] of scanChunks(gsm, orders, task.helperScript)) {
    if (scanned) changes.set(present[position]!, scanned);
    if (changes.size >= CHUNKS_PER_SAVE) save();
    await checkpoint(task, ++done / present.length);
  }
  save();
  return revisionOf(known);
}

/** Picks up new lines at a cost that does not depend on the length of history. Older changes wait for `verifyAll`. */
export function verifyTail(database: string, cache: Cache, rules: ScanRules): Promise<void> {
  return withDatabase(database, async (gsm) => {
    await scanFrom(gsm, cache, rules, {}, [...cache.file.chunks().keys()].at(-TAIL_CHUNKS));
    const catalog = readCatalog(gsm);
    if (JSON.stringify(catalog) === JSON.stringify(cache.file.one('catalog'))) return;
    cache.file.write(() => {
      cache.file.putOne('catalog', catalog);
      cache.file.putOne('seal', undefined);
    });
  });
}

/** Compares every chunk with gsm.db, unless the file has not changed. Returns whether it had to. */
export async function verifyAll(database: string, cache: Cache, rules: ScanRules, task: ScanTask): Promise<boolean> {
  const before = fingerprintOf(database);
  if (isSealed(cache.file, before.value)) return false;
  await withDatabase(database, async (gsm) => {
    const revision = await scanFrom(gsm, cache, rules, task);
    const catalog = readCatalog(gsm);
    const seal: Seal = { fingerprint: before.settled ? before.value : null, revision };
    cache.file.write(() => {
      cache.file.putOne('catalog', catalog);
      cache.file.putOne('seal', seal);
    });
  });
  // GSM went on writing meanwhile, and a row that it moved may have been read twice or not at all.
  if (fingerprintOf(database).value !== before.value) await verifyTail(database, cache, rules);
  cache.tidy();
  return true;
}
