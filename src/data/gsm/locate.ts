import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, posix, resolve, win32 } from 'node:path';
import { objectOr, parseJson, textOrNull } from '../json';
import { readTextFile } from '../text-file';

/** The machine, as a value so that other systems' paths can be tested. */
export interface Host {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
}

export const thisHost = (): Host => ({ platform: process.platform, env: process.env, home: homedir() });

/** GSM uses `~/.config` on macOS too, and ignores XDG_CONFIG_HOME. */
function defaultFolder({ platform, env, home }: Host): string {
  if (platform !== 'win32') return posix.join(home, '.config', 'GameSentenceMiner');
  return win32.join(env.APPDATA || win32.join(home, 'AppData', 'Roaming'), 'GameSentenceMiner');
}

export function defaultDatabase(host: Host): string {
  return (host.platform === 'win32' ? win32 : posix).join(defaultFolder(host), 'gsm.db');
}

/** Where GSM keeps `config.json`. The database does not move with it; a gsm.db there is a stale copy. */
function dataFolder(host: Host): string {
  if (host.env.GSM_DATA_DIR) return host.env.GSM_DATA_DIR;
  try {
    const pointer = parseJson(readTextFile(join(defaultFolder(host), 'data_dir.json')));
    return textOrNull(objectOr(pointer).dataDir) ?? defaultFolder(host);
  } catch {
    return defaultFolder(host);
  }
}

/** The real path, also of a file that does not exist yet. */
export function realpathOr(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realpathOr(dirname(path)), basename(path));
  }
}

/** A path that no shell has seen: `~` is expanded, and the quotes that Explorer's "Copy as path" adds are dropped. */
export function typedPath(given: string, home = homedir()): string {
  return resolve(given.replace(/^\s*"(.*)"\s*$/, '$1').replace(/^~(?=$|[\\/])/, () => home));
}

/** A path the user gave, of the database or of its folder. */
export function namedDatabase(given: string, host: Host): string {
  const path = typedPath(given, host.home);
  const isFolder = existsSync(path) ? statSync(path).isDirectory() : /[\\/]$/.test(given);
  return isFolder ? join(path, 'gsm.db') : path;
}

/** Where to look when no path is given, best first. */
export function usualPlaces(host: Host): string[] {
  const moved = dataFolder(host);
  return [defaultDatabase(host), ...(moved === defaultFolder(host) ? [] : [join(moved, 'gsm.db')])];
}

export function findGsmConfig(database: string, host: Host): string | null {
  const beside = dirname(database);
  const isGsmsOwn = realpathOr(beside) === realpathOr(defaultFolder(host));
  const folders = isGsmsOwn ? [dataFolder(host), beside] : [beside, dataFolder(host)];
  return folders.map((folder) => join(folder, 'config.json')).find((path) => existsSync(path)) ?? null;
}
