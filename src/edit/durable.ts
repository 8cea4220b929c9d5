import { closeSync, fsyncSync, openSync, renameSync } from 'node:fs';
import { dirname } from 'node:path';

function flush(path: string, mode: string): void {
  const file = openSync(path, mode);
  try {
    fsyncSync(file);
  } finally {
    closeSync(file);
  }
}

/** Gives a finished file its name, so that after a power cut it is either whole or absent. */
export function publish(unfinished: string, path: string): void {
  flush(unfinished, 'r+');
  renameSync(unfinished, path);
  // Windows cannot open a folder, and its file system journals the rename itself.
  if (process.platform !== 'win32') flush(dirname(path), 'r');
}
