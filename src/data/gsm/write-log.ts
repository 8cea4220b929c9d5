// SQLite's write-ahead log: a header, then frames that each hold the new version of one page.
import { closeSync, fstatSync, openSync, readSync, type Stats } from 'node:fs';
import { codeOf } from '../../core/errors';
import { realpathOr } from './locate';

const LOG_HEADER = 32;
const FRAME_HEADER = 24;
/** SQLite moves the log into the main file at 1,000 frames; one far longer holds a bulk edit. */
export const MOST_FRAMES = 4000;

export class WriteLog {
  private readonly header: Buffer;
  private readonly pageSize: number;
  /** The frames up to the last commit. Where that lies too far back to look for, more than any reader can see. */
  readonly frames: number;

  constructor(
    private readonly file: number,
    readonly stats: Stats,
  ) {
    this.header = this.read(0, LOG_HEADER);
    this.pageSize = this.header.readUInt32BE(8);
    // A reused log has current frames first and stale ones, with another salt, after them.
    let low = 0;
    let high = Math.floor((stats.size - LOG_HEADER) / (FRAME_HEADER + this.pageSize));
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.frameHeader(middle).toString('hex', 8, 16) === this.salt) low = middle + 1;
      else high = middle;
    }
    // A write that is under way or was rolled back leaves frames after the commit, and the next one writes over them.
    this.frames = low;
    while (this.frames > Math.max(0, low - MOST_FRAMES) && !this.endsTransaction(this.frames - 1)) this.frames--;
  }

  /** Changes whenever the log begins again. */
  get salt(): string {
    return this.header.toString('hex', 16, 24);
  }

  get restarts(): number {
    return this.header.readUInt32BE(12);
  }

  /** A frame's header, which ends in a checksum of the whole log up to there. */
  frameHeader(frame: number): Buffer {
    return this.read(this.offsetOf(frame), FRAME_HEADER);
  }

  endsTransaction(frame: number): boolean {
    return this.frameHeader(frame).readUInt32BE(4) > 0;
  }

  /** Which page of the database a frame holds, counted from 1. */
  pageNumber(frame: number): number {
    return this.frameHeader(frame).readUInt32BE(0);
  }

  page(frame: number): Buffer {
    return this.read(this.offsetOf(frame) + FRAME_HEADER, this.pageSize);
  }

  private offsetOf(frame: number): number {
    return LOG_HEADER + frame * (FRAME_HEADER + this.pageSize);
  }

  private read(position: number, length: number): Buffer {
    const bytes = Buffer.alloc(length);
    readSync(this.file, bytes, 0, length, position);
    return bytes;
  }
}

/** Looks at a database's log, which is null if it is absent or empty. Gives null if the log cannot be read. */
export function inspectLog<T>(database: string, inspect: (log: WriteLog | null) => T): T | null {
  let file: number | undefined;
  try {
    // Only the log may be opened here: closing the database or its -shm file would drop this process's SQLite locks.
    file = openSync(`${realpathOr(database)}-wal`, 'r');
    const stats = fstatSync(file);
    return inspect(stats.size > LOG_HEADER ? new WriteLog(file, stats) : null);
  } catch (error) {
    return file === undefined && codeOf(error) === 'ENOENT' ? inspect(null) : null;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}
