import { mkdirSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf, UserError } from '../../core/errors';
import { removeDatabase } from '../remove';
import { DamagedCache, type CacheFile } from './cache-file';

/** Each day rule and counting rule has a file of its own, so that one run with `--rollover` spoils nothing. */
const FILES_KEPT = 3;

function removeOldFiles(folder: string): void {
  try {
    const files = readdirSync(folder)
      .filter((name) => name.endsWith('.db'))
      .map((name) => join(folder, name));
    if (files.length <= FILES_KEPT) return;
    files.sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
    files.slice(FILES_KEPT).forEach(removeDatabase);
  } catch {
    // Another instance has one open or was quicker; the next launch tries again.
  }
}

const isDamage = (error: unknown): boolean =>
  error instanceof DamagedCache || /^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(codeOf(error));

/** SQLite and file-system failures. Those of gsm.db have become `UserError`s by now, so these are the cache's. */
export const isStorageFailure = (error: unknown): boolean =>
  !(error instanceof UserError) && (error instanceof DamagedCache || /^(SQLITE_|E[A-Z]+$)/.test(codeOf(error)));

/** The cache file, rebuilt when damaged and replaced by memory when it cannot be written. */
export class Cache<File extends { close(): void } = CacheFile> {
  /** What to tell the user while the cache is only in memory; null while its file works. */
  notice: string | null = null;
  private opened: File | null = null;
  private rebuiltAt = -Infinity;

  constructor(
    private readonly path: string,
    private readonly open: (path: string) => File,
  ) {}

  get file(): File {
    if (!this.opened) {
      if (!this.notice) mkdirSync(dirname(this.path), { recursive: true });
      this.opened = this.open(this.notice ? ':memory:' : this.path);
    }
    return this.opened;
  }

  tidy(): void {
    if (!this.notice) removeOldFiles(dirname(this.path));
  }

  /** Leaves an empty, working cache after a failure, or throws it again if that cannot help. */
  recover(error: unknown): void {
    if (!isStorageFailure(error) || this.notice) throw error;
    this.close();
    // Damage that returns at once is a failing disk.
    if (isDamage(error) && Date.now() - this.rebuiltAt > 10_000) {
      this.rebuiltAt = Date.now();
      try {
        return removeDatabase(this.path);
      } catch {
        // It cannot be replaced either, so carry on from memory.
      }
    }
    const cause = codeOf(error) || 'damaged';
    this.notice = `Working from memory: the cache in ${dirname(this.path)} cannot be written (${cause}).`;
  }

  close(): void {
    this.opened?.close();
    this.opened = null;
  }
}
