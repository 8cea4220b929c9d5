import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { realpathOr } from './locate';

const WAL_HEADER = 32;
const FRAME_HEADER = 24;

export interface Fingerprint {
  /** Differs whenever the content may. */
  value: string;
  /** False just after a write: a second one could land in the same clock tick, or its commit could still be under way. */
  settled: boolean;
}

/** The header of the newest frame. Windows may not update the time of a file that is held open, but this changes. */
function newestFrame(file: number, size: number): string {
  const read = (position: number, length: number): Buffer => {
    const bytes = Buffer.alloc(length);
    readSync(file, bytes, 0, length, position);
    return bytes;
  };
  const header = read(0, WAL_HEADER);
  const frameSize = FRAME_HEADER + header.readUInt32BE(8);
  let newest: Buffer = header;
  // A reused log has current frames first and stale ones, with another salt, after them.
  for (let low = 0, high = Math.floor((size - WAL_HEADER) / frameSize); low < high;) {
    const middle = (low + high) >>> 1;
    const frame = read(WAL_HEADER + middle * frameSize, FRAME_HEADER);
    if (frame.subarray(8, 16).equals(header.subarray(16, 24))) [newest, low] = [frame, middle + 1];
    else high = middle;
  }
  return newest.toString('hex');
}

function logState(path: string): { value: string; modifiedMs: number } {
  let file: number | undefined;
  try {
    // Only the log may be opened here: closing the database or its -shm file would drop this process's SQLite locks.
    file = openSync(`${realpathOr(path)}-wal`, 'r');
    const { size, mtimeMs } = fstatSync(file);
    if (size > WAL_HEADER) return { value: `${size}/${mtimeMs}/${newestFrame(file, size)}`, modifiedMs: mtimeMs };
  } catch {
    // A log that is absent holds nothing, and one that is unreadable fails the scan that follows.
  } finally {
    if (file !== undefined) closeSync(file);
  }
  return { value: '', modifiedMs: 0 };
}

/** Identifies the state of a database without opening it. */
export function fingerprintOf(path: string): Fingerprint {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    const log = logState(path);
    const modifiedMs = Math.max(mtimeMs, log.modifiedMs);
    const tickMs = modifiedMs % 1000 === 0 ? 2500 : 250;
    return {
      value: [ino, size, mtimeMs, ctimeMs, log.value].join('/'),
      settled: Math.abs(Date.now() - modifiedMs) > tickMs,
    };
  } catch {
    return { value: 'missing', settled: false };
  }
}
