// While GSM runs, all that it writes goes to the log first. So as long as the main file has not changed, the pages in
// the log show which rows may have been added or altered, without reading the others.
import type { RowidRange } from './chunks';
import { fileFingerprint } from './fingerprint';
import { inspectLog, MOST_FRAMES, type WriteLog } from './write-log';

/** The first byte of a b-tree page. */
const PageType = { IndexInterior: 2, TableInterior: 5, IndexLeaf: 10, TableLeaf: 13 } as const;
const FILE_HEADER = 100;
const LEAF_HEADER = 8;

/** A point in a database's history. Whatever was written before it can be read. */
export interface LogPosition {
  mainFile: string;
  /** Null while there was no log. */
  salt: string | null;
  frame: number;
}

/** The frame before which readers see everything: only the newest transaction may not be visible to them yet. */
function startOfNewestTransaction(log: WriteLog): number | null {
  let ends = 0;
  for (let frame = log.frames - 1; frame >= 0; frame--) {
    if (log.endsTransaction(frame) && ++ends === 2) return frame + 1;
    if (log.frames - frame > MOST_FRAMES) return null;
  }
  return 0;
}

/** How far the database has been written by now; null where a later change could go unnoticed from here. */
export function logPosition(database: string): LogPosition | null {
  const { value: mainFile, settled } = fileFingerprint(database);
  return inspectLog(database, (log) => {
    const frame = log ? startOfNewestTransaction(log) : 0;
    return settled && frame !== null ? { mainFile, salt: log?.salt ?? null, frame } : null;
  });
}

/** Reads one of SQLite's variable-length integers: seven bits a byte, high bits first; a ninth byte has eight. */
function readVarint(page: Buffer, start: number): { value: number; end: number } {
  let value = 0n;
  let at = start;
  for (let more = true; more; at++) {
    const byte = page.readUInt8(at);
    const isNinth = at - start === 8;
    value = isNinth ? (value << 8n) | BigInt(byte) : (value << 7n) | BigInt(byte & 0x7f);
    more = !isNinth && byte >= 0x80;
  }
  return { value: Number(BigInt.asIntN(64, value)), end: at };
}

/** The cells of a table's leaf are in rowid order, and each starts with its size and its rowid. */
function rowidsOfLeaf(page: Buffer, header: number): RowidRange[] {
  const cells = page.readUInt16BE(header + 3);
  const rowidOf = (cell: number): number =>
    readVarint(page, readVarint(page, page.readUInt16BE(header + LEAF_HEADER + 2 * cell)).end).value;
  return cells > 0 ? [[rowidOf(0), rowidOf(cells - 1)]] : [];
}

/** Whether the log still holds everything written since `since`. */
function reachesBack(log: WriteLog, since: LogPosition): boolean {
  if (since.salt !== null) return log.salt === since.salt && log.frames >= since.frame;
  // Windows may not update the time of the main file, so there a log must not have been emptied into it.
  return process.platform !== 'win32' || log.restarts === 0;
}

function rangesIn(log: WriteLog, firstFrame: number): RowidRange[] | null {
  const ranges: RowidRange[] = [];
  for (let frame = firstFrame; frame < log.frames; frame++) {
    const page = log.page(frame);
    const header = log.pageNumber(frame) === 1 ? FILE_HEADER : 0;
    const type = page[header];
    // Any other page may be the rest of a long row, and does not say of which.
    if (!Object.values(PageType).some((known) => known === type)) return null;
    if (type === PageType.TableLeaf) ranges.push(...rowidsOfLeaf(page, header));
  }
  return ranges;
}

/**
 * Ranges that cover every row, of any table, added or altered since a position; null if that cannot be told.
 * A deleted row may be in none of them.
 */
export function rowsWrittenSince(database: string, since: LogPosition): RowidRange[] | null {
  const ranges = inspectLog(database, (log) => {
    if (!log) return since.salt === null ? [] : null;
    return reachesBack(log, since) && log.frames - since.frame <= MOST_FRAMES ? rangesIn(log, since.frame) : null;
  });
  return fileFingerprint(database).value === since.mainFile ? ranges : null;
}
