// Brings parts of the cache into line with gsm.db. Which parts need it is for `verify.ts` to say.
import type { Day } from '../../core/calendar';
import { archivedGameIds, archiveRowsOf } from '../gsm/archives';
import { readCatalog, type Catalog } from '../gsm/catalog';
import { listChunks } from '../gsm/chunks';
import type { GsmDatabase } from '../gsm/database';
import { checkpoint, type Task } from '../progress';
import type { Cache } from './cache';
import { KanjiTally } from './kanji-tally';
import { daysUpTo, type Parts, type ScannedChunk } from './piece';
import { saveCatalog } from './saved-catalog';
import { hashOfArchive, scanArchive } from './scan-archive';
import { scanChunks, type ScanRules } from './scan-chunks';

/** Chunks per transaction: what a kill can lose. */
const CHUNKS_PER_SAVE = 32;

export interface ScanTask extends Task {
  /** The bundled `scan-helper`. The dashboard gives none, leaving the other cores to the game and to drawing. */
  helperScript?: URL;
}

export interface RefreshContext {
  gsm: GsmDatabase;
  cache: Cache;
  rules: ScanRules;
  task: ScanTask;
}

/**
 * Compares the chunks that `mayHaveChanged` chooses, counts again those that differ, and returns every chunk's record.
 * Those before `from` are not even looked for.
 */
export async function refreshChunks(
  { gsm, cache, rules, task }: RefreshContext,
  mayHaveChanged: (chunk: number, knownHash: string | undefined) => boolean = () => true,
  from?: number,
): Promise<Parts['chunks']> {
  const known = cache.file.chunks();
  const present = new Set(listChunks(gsm, from));
  const changes = new Map<number, ScannedChunk | null>();
  const save = (): void => {
    cache.file.saveChunks(changes);
    for (const [chunk, scanned] of changes) {
      if (scanned) known.set(chunk, scanned.record);
      else known.delete(chunk);
    }
    changes.clear();
  };
  for (const chunk of known.keys()) if (chunk >= (from ?? chunk) && !present.has(chunk)) changes.set(chunk, null);
  const chunks = [...present].filter((chunk) => mayHaveChanged(chunk, known.get(chunk)?.hash));
  const request = { chunks, hashes: chunks.map((chunk) => known.get(chunk)?.hash), rules };
  let done = 0;
  for await (const [position, scanned] of scanChunks(gsm, request, task.helperScript)) {
    if (scanned) changes.set(chunks[position]!, scanned);
    if (changes.size >= CHUNKS_PER_SAVE) save();
    await checkpoint(task, ++done / chunks.length);
  }
  save();
  return known;
}

/** Compares every game's archive, counts again those that differ, and returns every archive's record. */
export async function refreshArchives({ gsm, cache, rules, task }: RefreshContext): Promise<Parts['archives']> {
  const known = cache.file.archives();
  let tally: KanjiTally | undefined;
  for (const gameId of new Set([...known.keys(), ...archivedGameIds(gsm)])) {
    const rows = archiveRowsOf(gsm, gameId);
    if (hashOfArchive(rows) === known.get(gameId)?.hash) continue;
    tally ??= new KanjiTally();
    const scanned = rows.length > 0 ? scanArchive(rows, tally, rules.rollover) : null;
    cache.file.saveArchive(gameId, scanned);
    if (scanned) known.set(gameId, scanned.record);
    else known.delete(gameId);
    await checkpoint(task, 1);
  }
  return known;
}

/** Checks the chunks of the last day, and trusts the others. False if a game was archived, which moves lines. */
export async function refreshLatestDay(
  refresh: RefreshContext,
  cached: Parts & { catalog: Catalog },
  today: Day,
): Promise<boolean> {
  const catalog = readCatalog(refresh.gsm);
  if (catalog.archiveStamp !== cached.catalog.archiveStamp) return false;
  const [latest = -Infinity] = daysUpTo(today, cached.chunks.values());
  const holding = [...cached.chunks].filter(([, { days }]) => days.includes(latest)).map(([chunk]) => chunk);
  const last = [...cached.chunks.keys()].at(-1);
  const suspects = last === undefined ? [] : [...holding, last];
  const isSuspect = (chunk: number): boolean => suspects.includes(chunk) || !cached.chunks.has(chunk);
  let chunks = await refreshChunks(refresh, isSuspect, suspects[0]);
  // Rows may have been renumbered, so go back until a chunk begins before that day.
  for (const chunk of [...chunks.keys()].sort((a, b) => b - a)) {
    if (!isSuspect(chunk)) chunks = await refreshChunks(refresh, (other) => other === chunk, chunk);
    if (chunks.get(chunk)?.days.some((day) => day < latest)) break;
  }
  saveCatalog(refresh.cache.file, catalog);
  return true;
}
