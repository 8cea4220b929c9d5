import { existsSync, mkdirSync, statSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { codeOf, UserError } from '../../core/errors';
import { removeDatabase } from '../../data/remove';

// Anki's own file is never opened with SQLite: even an idle reader keeps Anki from opening the profile.

/** What Anki has saved may still be in its log, and what it was killed in the middle of is undone from its journal. */
const PARTS = ['', '-wal', '-journal'];
const ATTEMPTS = 5;
const PAUSE_MS = 200;
const BLOCK_BYTES = 1024 * 1024;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** The collection's file cannot be used, though the add-on might still answer. */
export class CollectionUnreadable extends UserError {
  constructor(collection: string, cause: string) {
    super(`${collection} cannot be read (${cause}); sync again, or set anki.collection to another profile.`);
  }
}

/** Changes whenever the collection does. */
export function collectionStamp(collection: string): string {
  return PARTS.map((part) => statSync(collection + part, { bigint: true, throwIfNoEntry: false }))
    .map((stats) => (stats ? `${stats.size}@${stats.mtimeNs}` : 'none'))
    .join();
}

/** Not `copyFile`, which on Windows may hold the original in a way that keeps Anki from writing to it. */
async function copyBytes(from: string, to: string, signal?: AbortSignal): Promise<void> {
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  const original = await open(from, 'r');
  try {
    const copy = await open(to, 'w', 0o600);
    try {
      for (let size; (size = (await original.read(block)).bytesRead) > 0; signal?.throwIfAborted())
        await copy.writeFile(block.subarray(0, size));
    } finally {
      await copy.close();
    }
  } finally {
    await original.close();
  }
}

/** A copy made while Anki wrote can be torn without SQLite noticing, so it counts only if nothing changed meanwhile. */
async function copyWhole(collection: string, copy: string, signal?: AbortSignal): Promise<void> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    if (attempt > 0) await sleep(PAUSE_MS);
    removeDatabase(copy);
    const before = collectionStamp(collection);
    for (const part of PARTS) {
      await copyBytes(collection + part, copy + part, signal).catch((error: unknown) => {
        if (!part || codeOf(error) !== 'ENOENT') throw error;
      });
    }
    if (collectionStamp(collection) === before) return;
  }
  throw new CollectionUnreadable(collection, 'Anki keeps writing to it');
}

/** Also cleans up if the program is ended first. Returns the function for the usual way. */
function beforeAnyExit(cleanUp: () => void): () => void {
  const finish = (): void => {
    process.off('exit', finish);
    for (const signal of SIGNALS) process.off(signal, finishAndDie);
    cleanUp();
  };
  const finishAndDie = (signal: NodeJS.Signals): void => {
    finish();
    process.kill(process.pid, signal);
  };
  process.on('exit', finish);
  for (const signal of SIGNALS) process.on(signal, finishAndDie);
  return finish;
}

const copyIn = (folder: string): string => join(folder, 'anki-collection.tmp');

/** For the copy that a power cut or a forced end left behind. */
export function removeCopy(folder: string): void {
  if (existsSync(copyIn(folder))) removeDatabase(copyIn(folder));
}

/** Copies the collection into `folder`, for as long as `read` takes. */
export async function withCopy<T>(
  { collection, folder, signal }: { collection: string; folder: string; signal?: AbortSignal },
  read: (copy: Database.Database) => Promise<T>,
): Promise<T> {
  let copy: Database.Database | undefined;
  const discard = beforeAnyExit(() => {
    copy?.close();
    removeCopy(folder);
  });
  try {
    mkdirSync(folder, { recursive: true });
    await copyWhole(collection, copyIn(folder), signal);
    copy = new Database(copyIn(folder), { fileMustExist: true });
    return await read(copy);
  } catch (error) {
    signal?.throwIfAborted();
    if (!codeOf(error)) throw error;
    throw new CollectionUnreadable(collection, codeOf(error));
  } finally {
    discard();
  }
}
