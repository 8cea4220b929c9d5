import { digest } from '../digest';
import { archivedGameIds, archiveRowsOf } from '../gsm/archives';
import { readCatalog, type Catalog } from '../gsm/catalog';
import { listChunks } from '../gsm/chunks';
import { withDatabase, type GsmDatabase } from '../gsm/database';
import { fingerprintOf } from '../gsm/fingerprint';
import { checkpoint, type Task } from '../progress';
import type { Cache } from './cache';
import type { CacheFile } from './cache-file';
import { KanjiTally } from './kanji-tally';
import { allParts, type Parts, type ScannedChunk } from './piece';
import { hashOfArchive, scanArchive } from './scan-archive';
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
export function revisionOf(parts: Parts): string {
  const names = [...allParts(parts)].map(([part, { hash }]) => `${JSON.stringify(part)}=${hash}`);
  return digest(names.sort().join());
}

/** Whether the cache is known to match gsm.db in the state that the fingerprint names. */
export function isSealed(file: CacheFile, fingerprint: string): boolean {
  return file.read(() => {
    const seal = file.one<Seal>('seal');
    return (
      seal?.fingerprint === fingerprint &&
      seal.revision === revisionOf(file.parts()) &&
      file.one('catalog') !== undefined
    );
  });
}

/** Brings chunks from `first` on into line with gsm.db, and returns the records that this gives. */
async function scanFrom(
  gsm: GsmDatabase,
  cache: Cache,
  rules: ScanRules,
  task: ScanTask,
  first?: number,
): Promise<Parts['chunks']> {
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
  return known;
}

/** Brings every game's archive into line with gsm.db, and returns the records that this gives. */
async function scanArchives(gsm: GsmDatabase, cache: Cache, rollover: number, task: Task): Promise<Parts['archives']> {
  const known = cache.file.parts().archives;
  let tally: KanjiTally | undefined;
  for (const gameId of new Set([...known.keys(), ...archivedGameIds(gsm)])) {
    const rows = archiveRowsOf(gsm, gameId);
    if (hashOfArchive(rows) === known.get(gameId)?.hash) continue;
    const scanned = rows.length > 0 ? scanArchive(rows, (tally ??= new KanjiTally()), rollover) : null;
    cache.file.saveArchive(gameId, scanned);
    if (scanned) known.set(gameId, scanned.record);
    else known.delete(gameId);
    await checkpoint(task, 1);
  }
  return known;
}

/** Picks up new lines at a cost that does not depend on the length of history. Older changes wait for `verifyAll`. */
export function verifyTail(database: string, cache: Cache, rules: ScanRules): Promise<void> {
  return withDatabase(database, async (gsm) => {
    const catalog = readCatalog(gsm);
    const known = cache.file.one<Catalog>('catalog');
    // Archiving moves lines out of any chunk, and seeing only half of that would count them twice or not at all.
    const archiveMoved = catalog.archiveStamp !== known?.archiveStamp;
    await scanFrom(gsm, cache, rules, {}, archiveMoved ? undefined : [...cache.file.chunks().keys()].at(-TAIL_CHUNKS));
    if (archiveMoved) await scanArchives(gsm, cache, rules.rollover, {});
    if (JSON.stringify(catalog) === JSON.stringify(known)) return;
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
    const catalog = readCatalog(gsm);
    const chunks = await scanFrom(gsm, cache, rules, task);
    const revision = revisionOf({ chunks, archives: await scanArchives(gsm, cache, rules.rollover, task) });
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
