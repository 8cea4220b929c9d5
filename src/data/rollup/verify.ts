import { digest } from '../digest';
import { readCatalog, type Catalog } from '../gsm/catalog';
import { countRows, countRowsIn, rowidsOf, type RowidRange } from '../gsm/chunks';
import { withDatabase } from '../gsm/database';
import { fingerprintOf, isFullyVisible } from '../gsm/fingerprint';
import { logPosition, rowsWrittenSince, type LogPosition } from '../gsm/written-rows';
import type { Cache } from './cache';
import type { CacheFile } from './cache-file';
import { allParts, rowsIn, type Parts } from './piece';
import { refreshArchives, refreshChunks, type RefreshContext, type ScanTask } from './refresh';
import { digestOf, saveCatalog } from './saved-catalog';
import type { ScanRules } from './scan-chunks';

/** With more chunks than this to read, one read transaction would hold up GSM's checkpoints. */
const MOST_WRITTEN_CHUNKS = 32;

/** What the last check of gsm.db vouches for. */
interface Seal {
  /** The cache at `revision` is what gsm.db holds while its files have `fingerprint`, which is null if that is unsure. */
  revision: string;
  fingerprint: string | null;
  /** Chunks with `hashes` hold all that was written up to `position` in SQLite's write-ahead log. */
  log: { position: LogPosition; schemaVersion: number; hashes: Record<number, string> } | null;
}

/** A hash of the cache's content. Being derived from it, unlike a counter, it stays true when two instances write in turn. */
export function revisionOf(content: Parts & { catalog: Catalog }): string {
  const names = [...allParts(content)].map(([part, { hash }]) => `${JSON.stringify(part)}=${hash}`);
  return digest(names.sort().join(), digestOf(content.catalog));
}

/** Whether the cache, which is at `revision`, is known to match gsm.db as it is now. */
export function isSealed(file: CacheFile, revision: string, database: string): boolean {
  const seal = file.one<Seal>('seal');
  return seal?.revision === revision && seal.fingerprint === fingerprintOf(database).value;
}

const rowsOf = (chunks: Parts['chunks']): number => [...chunks.values()].reduce((sum, chunk) => sum + rowsIn(chunk), 0);

function overlaps(chunk: number, ranges: readonly RowidRange[]): boolean {
  const [first, last] = rowidsOf(chunk);
  return ranges.some(([from, to]) => from <= last && to >= first);
}

/** Refreshes only the chunks that the log shows to have been written. Null if that may not have been enough. */
async function refreshWrittenChunks(refresh: RefreshContext): Promise<Parts['chunks'] | null> {
  const { gsm, cache } = refresh;
  const sealed = cache.file.one<Seal>('seal')?.log;
  if (!sealed) return null;
  // The log is read after the snapshot has begun, so it covers all that the snapshot holds.
  return gsm.inSnapshot(async () => {
    const written = gsm.schemaVersion() === sealed.schemaVersion && rowsWrittenSince(gsm.path, sealed.position);
    if (!written) return null;
    const writtenChunks = Object.keys(sealed.hashes).filter((chunk) => overlaps(Number(chunk), written));
    if (writtenChunks.length > MOST_WRITTEN_CHUNKS) return null;
    const chunks = await refreshChunks(
      refresh,
      (chunk, hash) => hash === undefined || hash !== sealed.hashes[chunk] || overlaps(chunk, written),
    );
    // Every added row has been seen, so a row deleted from any other chunk shows in the count.
    return rowsOf(chunks) === countRows(gsm) ? chunks : null;
  });
}

/**
 * Ends a scan during which GSM wrote. Saving a row again moves it to the end, so the scan may have read it twice or
 * not at all; in one snapshot, the end is read again, and so is any chunk that has lost a row.
 */
function catchUp(refresh: RefreshContext, scanned: Catalog): Promise<void> {
  const { gsm, cache } = refresh;
  return gsm.inSnapshot(async () => {
    const catalog = readCatalog(gsm);
    const last = [...cache.file.chunks().keys()].at(-1) ?? -Infinity;
    const chunks = await refreshChunks(refresh, (chunk) => chunk >= last);
    if (rowsOf(chunks) !== countRows(gsm)) {
      const known = (chunk: number): number => (chunks.has(chunk) ? rowsIn(chunks.get(chunk)!) : 0);
      await refreshChunks(refresh, (chunk) => known(chunk) !== countRowsIn(gsm, rowidsOf(chunk)));
    }
    if (catalog.archiveStamp !== scanned.archiveStamp) await refreshArchives(refresh);
    saveCatalog(cache.file, catalog);
  });
}

/** Makes the cache match all of gsm.db, and seals it. */
export async function verifyAll(database: string, cache: Cache, rules: ScanRules, task: ScanTask): Promise<void> {
  const before = fingerprintOf(database);
  const position = logPosition(database);
  const { catalog } = await withDatabase(database, async (gsm) => {
    const refresh = { gsm, cache, rules, task };
    const fingerprint = isFullyVisible(before, gsm) ? before.value : null;
    const schemaVersion = gsm.schemaVersion();
    const catalog = readCatalog(gsm);
    const chunks = (await refreshWrittenChunks(refresh)) ?? (await refreshChunks(refresh));
    const content = { catalog, chunks, archives: await refreshArchives(refresh) };
    const hashes = Object.fromEntries([...chunks].map(([chunk, { hash }]) => [chunk, hash]));
    const seal: Seal = {
      revision: revisionOf(content),
      fingerprint,
      log: position && { position, schemaVersion, hashes },
    };
    cache.file.write(() => {
      saveCatalog(cache.file, catalog);
      cache.file.putOne('seal', seal);
    });
    return content;
  });
  if (fingerprintOf(database).value !== before.value)
    await withDatabase(database, (gsm) => catchUp({ gsm, cache, rules, task: {} }, catalog));
  cache.tidy();
}
