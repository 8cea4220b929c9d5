import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { objectOr, parseJson, textOrNull } from '../../core/json';
import { readTextFile } from '../text-file';
import { readGsmConfig, type GsmConfig } from './config';
import { otherCopies } from './copies';
import { locateGsm, samePath, type Machine } from './locate';

/** The files of GSM's that go with a database. */
export interface Installation {
  configPath: string | null;
  /** The desktop app's own settings, where it notes its version at each start. */
  appConfigPath: string | null;
  /** Other databases of this installation. A database from elsewhere has none. */
  copies: string[];
}

export const NO_INSTALLATION: Installation = { configPath: null, appConfigPath: null, copies: [] };

/** What an installation's files say. */
export interface InstallationFacts {
  config: GsmConfig;
  appVersion: string | null;
}

const configIn = (folder: string): string => join(folder, 'config.json');
const appConfigIn = (folder: string): string => join(folder, 'electron', 'config.json');
const ifPresent = (path: string): string | null => (existsSync(path) ? path : null);

/** One of GSM's own databases goes with its data folder. Any other goes with the settings beside it, if it has some. */
export function installationOf(database: string, machine: Machine, profile = ''): Installation {
  const files = locateGsm(machine, profile);
  const isGsmsOwn = [files.database, ...files.otherDatabases].some((path) => samePath(path, database));
  const folders = isGsmsOwn ? [files.dataFolder, dirname(database)] : [dirname(database), files.dataFolder];
  const folder = folders.find((place) => existsSync(configIn(place)) || existsSync(appConfigIn(place)));
  return {
    configPath: folders.map(configIn).find((path) => existsSync(path)) ?? null,
    appConfigPath: folder === undefined ? null : ifPresent(appConfigIn(folder)),
    copies: isGsmsOwn ? otherCopies(database, files) : [],
  };
}

function readAppVersion(path: string): string | null {
  try {
    return textOrNull(objectOr(parseJson(readTextFile(path))).electronAppVersion);
  } catch {
    // It is one piece of evidence among several.
    return null;
  }
}

export function readInstallation({ configPath, appConfigPath }: Installation): InstallationFacts {
  return { config: readGsmConfig(configPath), appVersion: appConfigPath && readAppVersion(appConfigPath) };
}
