import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, posix, win32 } from 'node:path';
import { objectOr, parseJson, textOrNull } from '../json';
import { readTextFile } from '../text-file';
import { namesFolder, typedPath } from '../typed-path';

/** The machine, as a value so that other systems' paths can be tested. */
export interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
}

export const thisMachine = (): Machine => ({ platform: process.platform, env: process.env, home: homedir() });

/** GSM uses `~/.config` on macOS too, and ignores XDG_CONFIG_HOME. */
function defaultFolder({ platform, env, home }: Machine): string {
  if (platform !== 'win32') return posix.join(home, '.config', 'GameSentenceMiner');
  return win32.join(env.APPDATA || win32.join(home, 'AppData', 'Roaming'), 'GameSentenceMiner');
}

export function defaultDatabase(machine: Machine): string {
  return (machine.platform === 'win32' ? win32 : posix).join(defaultFolder(machine), 'gsm.db');
}

/** Where GSM keeps `config.json`. The database does not move with it; a gsm.db there is a stale copy. */
function dataFolder(machine: Machine): string {
  if (machine.env.GSM_DATA_DIR) return machine.env.GSM_DATA_DIR;
  try {
    const pointer = parseJson(readTextFile(join(defaultFolder(machine), 'data_dir.json')));
    return textOrNull(objectOr(pointer).dataDir) ?? defaultFolder(machine);
  } catch {
    return defaultFolder(machine);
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

/** A path the user gave, of the database or of its folder. */
export function namedDatabase(given: string, machine: Machine): string {
  const path = typedPath(given, machine);
  const isFolder = existsSync(path) ? statSync(path).isDirectory() : namesFolder(given);
  return isFolder ? join(path, 'gsm.db') : path;
}

/** Where to look when no path is given, best first. */
export function usualPlaces(machine: Machine): string[] {
  const moved = dataFolder(machine);
  return [defaultDatabase(machine), ...(moved === defaultFolder(machine) ? [] : [join(moved, 'gsm.db')])];
}

export function findGsmConfig(database: string, machine: Machine): string | null {
  const beside = dirname(database);
  const isGsmsOwn = realpathOr(beside) === realpathOr(defaultFolder(machine));
  const folders = isGsmsOwn ? [dataFolder(machine), beside] : [beside, dataFolder(machine)];
  return folders.map((folder) => join(folder, 'config.json')).find((path) => existsSync(path)) ?? null;
}
