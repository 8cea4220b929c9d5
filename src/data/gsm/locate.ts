import { existsSync, realpathSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, posix, win32 } from 'node:path';
import { objectOr, parseJson, textOrNull } from '../../core/json';
import { readTextFile } from '../text-file';
import { namesFolder, typedPath } from '../typed-path';

const POINTER = 'data_dir.json';

interface Disk {
  exists(path: string): boolean;
  read(path: string): string;
}

/** The machine, as a value so that other systems can be tested. */
export interface Machine {
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  home: string;
  disk: Disk;
}

export const thisMachine = (): Machine => ({
  platform: process.platform,
  env: process.env,
  home: homedir(),
  disk: { exists: existsSync, read: readTextFile },
});

/** Where GSM keeps its files on a machine. */
export interface GsmFiles {
  /** Holds `config.json`. */
  dataFolder: string;
  /** The database that GSM writes to. It may not exist. */
  database: string;
  /** Why `database` is taken to be GSM's, in words for `doctor`. */
  evidence: string;
  /** Where a database may have been left behind, or copied to in advance. */
  otherDatabases: string[];
  /** Whether GSM_DATA_DIR chose, which not every release obeys for its database. */
  fromDataVariable: boolean;
  /** The path of a `data_dir.json` so broken that GSM would stop. The other fields then name the default folder. */
  brokenPointer: string | null;
}

type DataLocation = Pick<GsmFiles, 'dataFolder' | 'database' | 'evidence'>;

/** The content of `data_dir.json`, where GSM notes that its data folder has moved. */
interface DataDirPointer {
  dataFolder: string;
  /** The old data folder, while GSM has yet to copy the database from it. */
  legacyFolder: string | null;
  version: unknown;
}

const pathsOn = ({ platform }: Machine): typeof posix => (platform === 'win32' ? win32 : posix);

const databaseIn = (folder: string, machine: Machine): string => pathsOn(machine).join(folder, 'gsm.db');

/** GSM uses `~/.config` on macOS too, and ignores XDG_CONFIG_HOME. On Windows only its pointer is there. */
const dotConfig = (machine: Machine): string => pathsOn(machine).join(machine.home, '.config', 'GameSentenceMiner');

function defaultFolder(machine: Machine): string {
  if (machine.platform !== 'win32') return dotConfig(machine);
  return win32.join(machine.env.APPDATA || win32.join(machine.home, 'AppData', 'Roaming'), 'GameSentenceMiner');
}

export const defaultDatabase = (machine: Machine): string => databaseIn(defaultFolder(machine), machine);

function absoluteFolder(value: unknown, machine: Machine): string | null {
  const paths = pathsOn(machine);
  const folder = (textOrNull(value) ?? '').trim().replace(/^~(?=$|[\\/])/, () => machine.home);
  return paths.isAbsolute(folder) ? paths.normalize(folder) : null;
}

/** Reads a `data_dir.json`; null if it is missing or broken. */
function readPointer(path: string, machine: Machine): DataDirPointer | null {
  try {
    const { dataDir, legacyDatabaseDir, version } = objectOr(parseJson(machine.disk.read(path)));
    const dataFolder = absoluteFolder(dataDir, machine);
    return dataFolder ? { dataFolder, legacyFolder: absoluteFolder(legacyDatabaseDir, machine), version } : null;
  } catch {
    return null;
  }
}

const inFolder = (dataFolder: string, evidence: string, machine: Machine): DataLocation => ({
  dataFolder,
  database: databaseIn(dataFolder, machine),
  evidence,
});

/** Before 2026.9.3 the database did not move with the data folder, and until a later GSM has started it has not. */
function followPointer(path: string, pointer: DataDirPointer, upgraded: boolean, machine: Machine): DataLocation {
  const moved = inFolder(pointer.dataFolder, `${path} names its folder`, machine);
  const oldFolder = pointer.legacyFolder ?? (upgraded ? null : defaultFolder(machine));
  if (oldFolder === null || !machine.disk.exists(databaseIn(oldFolder, machine))) return moved;
  const evidence = `${path} names another folder, but GSM has not moved the database there yet`;
  return { ...moved, database: databaseIn(oldFolder, machine), evidence };
}

function byPointer(machine: Machine): DataLocation & Pick<GsmFiles, 'brokenPointer'> {
  const { join: joinPath } = pathsOn(machine);
  const usual = inFolder(defaultFolder(machine), "GSM's default folder", machine);
  const currentPath = joinPath(dotConfig(machine), POINTER);
  if (machine.disk.exists(currentPath)) {
    const pointer = readPointer(currentPath, machine);
    if (!pointer) return { ...usual, brokenPointer: currentPath };
    const upgraded = machine.platform === 'win32' || pointer.version === 2;
    return { ...followPointer(currentPath, pointer, upgraded, machine), brokenPointer: null };
  }
  const olderPath = joinPath(defaultFolder(machine), POINTER);
  const older = readPointer(olderPath, machine);
  return { ...(older ? followPointer(olderPath, older, false, machine) : usual), brokenPointer: null };
}

/** Finds GSM's files. `profile` is the folder that GSM is started with, which it records nowhere, or else empty. */
export function locateGsm(machine: Machine, profile = ''): GsmFiles {
  const { GSM_PROFILE_DIR, GSM_DATA_DIR } = machine.env;
  const profileFolder = profile || GSM_PROFILE_DIR;
  if (profileFolder) {
    const evidence = profile ? 'the profile that you named' : 'GSM_PROFILE_DIR';
    // Another profile's database is another library, and no copy of this one.
    return {
      ...inFolder(typedPath(profileFolder, machine), evidence, machine),
      otherDatabases: [],
      fromDataVariable: false,
      brokenPointer: null,
    };
  }
  const pointed = byPointer(machine);
  const chosen = GSM_DATA_DIR
    ? { ...inFolder(typedPath(GSM_DATA_DIR, machine), 'GSM_DATA_DIR', machine), brokenPointer: null }
    : pointed;
  const places = new Set([pointed.database, databaseIn(pointed.dataFolder, machine), defaultDatabase(machine)]);
  return {
    ...chosen,
    fromDataVariable: Boolean(GSM_DATA_DIR),
    otherDatabases: [...places].filter((place) => place !== chosen.database),
  };
}

/** The real path, also of a file that does not exist yet. */
export function realpathOr(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realpathOr(dirname(path)), basename(path));
  }
}

export const samePath = (a: string, b: string): boolean => realpathOr(a) === realpathOr(b);

/** A path the user gave, of the database or of its folder. */
export function namedDatabase(given: string, machine: Machine): string {
  const path = typedPath(given, machine);
  const isFolder = existsSync(path) ? statSync(path).isDirectory() : namesFolder(given);
  return isFolder ? join(path, 'gsm.db') : path;
}
