import { digest } from '../digest';
import { readCatalog, type Catalog } from '../gsm/catalog';
import { countRows, rowidsOf } from '../gsm/chunks';
import { withDatabase } from '../gsm/database';
import { fingerprintOf } from '../gsm/fingerprint';
import { logPosition, rowsWrittenSince, type LogPosition, type RowidRange } from '../gsm/written-rows';
import type { Cache } from './cache';
import type { CacheFile } from './cache-file';
import { allParts, type Parts } from './piece';
import { refreshArchives, refreshChunks, type RefreshContext, type ScanTask } from './refresh';
import type { ScanRules } from './scan-chunks';

/** New lines land in the last chunk, and a card mined just now may move a row out of the one before. */
const TAIL_CHUNKS = 2;
/** With more chunks than this to read, one read transaction would hold up GSM's checkpoints. */
const MOST_WRITTEN_CHUNKS = 32;

/** Records that the cache, at `revision`, matched gsm.db when the file had `fingerprint`. */
interface FileCheck {
  fingerprint: string | null;
  revision: string;
}

/** Records that chunks with `hashes` held all that had been written up to `position` in SQLite's write-ahead log. */
interface LogCheck {
  position: LogPosition;
  schemaVersion: number;
  hashes: Record<number, string>;
}

/** A hash of the cache's lines. Being derived from them, unlike a counter, it stays true when two instances write in turn. */
export function revisionOf(parts: Parts): string {
  const names = [...allParts(parts)].map(([part, { hash }]) => `${JSON.stringify(part)}=${hash}`);
  return digest(names.sort().join());
}

/** Whether the cache is known to match gsm.db in the state that the fingerprint names. */
export function matchesDatabase(file: CacheFile, fingerprint: string): boolean {
  return file.read(() => {
    const fileCheck = file.one<FileCheck>('file-check');
    return (
      fileCheck?.fingerprint === fingerprint &&
      fileCheck.revision === revisionOf(file.parts()) &&
      file.one('catalog') !== undefined
    );
  });
}

function overlaps(chunk: number, ranges: readonly RowidRange[]): boolean {
  const [first, last] = rowidsOf(chunk);
  return ranges.some(([from, to]) => from <= last && to >= first);
}

/** Refreshes only the chunks that the log shows to have been written. Null if that may not have been enough. */
async function refreshWrittenChunks(refresh: RefreshContext): Promise<Parts['chunks'] | null> {
  const { gsm, cache } = refresh;
  const logCheck = cache.file.one<LogCheck>('log-check');
  if (!logCheck) return null;
  // The log is read after the snapshot has begun, so it covers all that the snapshot holds.
  return gsm.inSnapshot(async () => {
    const written = gsm.schemaVersion() === logCheck.schemaVersion && rowsWrittenSince(gsm.path, logCheck.position);
    if (!written) return null;
    const writtenChunks = Object.keys(logCheck.hashes).filter((chunk) => overlaps(Number(chunk), written));
    if (writtenChunks.length > MOST_WRITTEN_CHUNKS) return null;
    const chunks = await refreshChunks(
      refresh,
      (chunk, hash) => hash === undefined || hash !== logCheck.hashes[chunk] || overlaps(chunk, written),
    );
    // Every added row has been seen, so a row deleted from any other chunk shows in the count.
    const rows = [...chunks.values()].reduce((sum, { lines, undated }) => sum + lines + undated, 0);
    return rows === countRows(gsm) ? chunks : null;
  });
}

/** Picks up new lines at a cost that does not depend on the length of history. Older changes wait for `verifyAll`. */
export function verifyTail(database: string, cache: Cache, rules: ScanRules): Promise<void> {
  return withDatabase(database, async (gsm) => {
    const refresh = { gsm, cache, rules, task: {} };
    const catalog = readCatalog(gsm);
    const known = cache.file.one<Catalog>('catalog');
    const tail = [...cache.file.chunks().keys()].at(-TAIL_CHUNKS) ?? -Infinity;
    // Archiving moves lines out of any chunk, and seeing only half of that would count them twice or not at all.
    const archiveMoved = catalog.archiveStamp !== known?.archiveStamp;
    await refreshChunks(refresh, (chunk) => archiveMoved || chunk >= tail);
    if (archiveMoved) await refreshArchives(refresh);
    if (JSON.stringify(catalog) === JSON.stringify(known)) return;
    cache.file.write(() => {
      cache.file.putOne('catalog', catalog);
      cache.file.putOne('file-check', undefined);
    });
  });
}

/** Makes the cache match all of gsm.db, unless the file has not changed. Returns whether it had to look. */
export async function verifyAll(database: string, cache: Cache, rules: ScanRules, task: ScanTask): Promise<boolean> {
  const before = fingerprintOf(database);
  if (matchesDatabase(cache.file, before.value)) return false;
  const position = logPosition(database);
  await withDatabase(database, async (gsm) => {
    const refresh = { gsm, cache, rules, task };
    const schemaVersion = gsm.schemaVersion();
    const catalog = readCatalog(gsm);
    const chunks = (await refreshWrittenChunks(refresh)) ?? (await refreshChunks(refresh));
    const archives = await refreshArchives(refresh);
    const fileCheck: FileCheck = {
      fingerprint: before.settled ? before.value : null,
      revision: revisionOf({ chunks, archives }),
    };
    const hashes = Object.fromEntries([...chunks].map(([chunk, { hash }]) => [chunk, hash]));
    const logCheck: LogCheck | undefined = position ? { position, schemaVersion, hashes } : undefined;
    cache.file.write(() => {
      cache.file.putOne('catalog', catalog);
      cache.file.putOne('file-check', fileCheck);
      cache.file.putOne('log-check', logCheck);
    });
  });
  // GSM went on writing meanwhile, and a row that it moved may have been read twice or not at all.
  if (fingerprintOf(database).value !== before.value) await verifyTail(database, cache, rules);
  cache.tidy();
  return true;
}
