import { statSync } from 'node:fs';
import type { GsmDatabase } from './database';
import { inspectLog } from './write-log';

export interface Fingerprint {
  /** Differs whenever the content may. */
  value: string;
  /** False just after a write, since a second one could land in the same clock tick. */
  settled: boolean;
  /** Where the last commit ends in the log, if there is one. */
  frames?: number;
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
    // Windows may not update the time of a file that is held open, but the frame of the last commit changes.
    const newest = log.frames > 0 ? log.frameHeader(log.frames - 1).toString('hex') : log.salt;
    const { size, mtimeMs } = log.stats;
    return { value: [size, mtimeMs, newest].join('/'), settled: isSettled(mtimeMs), frames: log.frames };
  });
}

/** Identifies the state of a database without opening it. A log that is unreadable fails the scan that follows. */
export function fingerprintOf(database: string): Fingerprint {
  const file = fileFingerprint(database);
  const log = logFingerprint(database);
  return log ? { ...log, value: `${file.value}/${log.value}`, settled: file.settled && log.settled } : file;
}

/**
 * Whether reads from now on see all that the fingerprint stands for. A commit is in the log before it has reached the
 * disk, and readers are shown it only afterwards, with no further change to the files.
 */
export const isFullyVisible = ({ settled, frames = 0 }: Fingerprint, gsm: GsmDatabase): boolean =>
  settled && (frames === 0 || gsm.visibleFrames() >= frames);
