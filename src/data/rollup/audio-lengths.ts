import { statSync } from 'node:fs';
import { checkpoint, type Task } from '../progress';
import type { Cache } from './cache';
import type { CacheFile } from './cache-file';
import { EVERY_DAY } from './loaded-days';

const FILES_PER_SAVE = 200;

/** Each recorded audio file's length in seconds, by path. A file that is not audio has 0, so that it is not opened again. */
export const audioLengths = (file: CacheFile): Map<string, number> => file.shelf('audio');

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

async function lengthOf(path: string): Promise<number> {
  const { parseFile } = await import('music-metadata');
  const metadata = await parseFile(path, { duration: true, skipCovers: true }).catch(() => null);
  return Number.isFinite(metadata?.format.duration) ? metadata!.format.duration! : 0;
}

/** Reads each recorded audio file once, and forgets those that have gone. */
export async function measureAudio(cache: Cache, task: Task): Promise<void> {
  const known = audioLengths(cache.file);
  const paths = [...cache.file.pieces(EVERY_DAY)].flatMap((piece) => piece.audioFiles.map(([, path]) => path));
  const present = new Set(paths.filter(isFile));
  const gone = [...known.keys()].filter((path) => !present.has(path));
  if (gone.length > 0)
    cache.file.put(
      'audio',
      gone.map((path) => [path, undefined]),
    );
  const unread = [...present].filter((path) => !known.has(path));
  for (let start = 0; start < unread.length; start += FILES_PER_SAVE) {
    const measured: [string, number][] = [];
    for (const path of unread.slice(start, start + FILES_PER_SAVE)) measured.push([path, await lengthOf(path)]);
    cache.file.put('audio', measured);
    await checkpoint(task, (start + measured.length) / unread.length);
  }
}
