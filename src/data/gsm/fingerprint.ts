import { statSync } from 'node:fs';
import { inspectLog } from './write-log';

export interface Fingerprint {
  /** Differs whenever the content may. */
  value: string;
  /** False just after a write: a second one could land in the same clock tick, or its commit could still be under way. */
  settled: boolean;
}

function isSettled(modifiedMs: number): boolean {
  const tickMs = modifiedMs % 1000 === 0 ? 2500 : 250;
  return Math.abs(Date.now() - modifiedMs) > tickMs;
}

/** Identifies the state of one file without opening it. */
export function fileFingerprint(path: string): Fingerprint {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return { value: [ino, size, mtimeMs, ctimeMs].join('/'), settled: isSettled(mtimeMs) };
  } catch {
    return { value: 'missing', settled: false };
  }
}

function logFingerprint(database: string): Fingerprint | null {
  return inspectLog(database, (log) => {
    if (!log) return null;
    // Windows may not update the time of a file that is held open, but the newest frame changes.
    const newest = log.frames > 0 ? log.frameHeader(log.frames - 1).toString('hex') : log.salt;
    return { value: [log.stats.size, log.stats.mtimeMs, newest].join('/'), settled: isSettled(log.stats.mtimeMs) };
  });
}

/** Identifies the state of a database without opening it. A log that is unreadable fails the scan that follows. */
export function fingerprintOf(database: string): Fingerprint {
  const file = fileFingerprint(database);
  const log = logFingerprint(database);
  return log ? { value: `${file.value}/${log.value}`, settled: file.settled && log.settled } : file;
}
