import { join } from 'node:path';
import envPaths from 'env-paths';
import { folderFor } from './folders';
import { typedPath } from './typed-path';

/** Where our own files live. */
export interface Home {
  settingsFile: string;
  dataFolder: string;
}

export function findHome(env: NodeJS.ProcessEnv = process.env): Home {
  const moved = env.GSM_TUI_HOME && typedPath(env.GSM_TUI_HOME);
  const { config, data } = moved ? { config: moved, data: moved } : envPaths('gsm-tui', { suffix: '' });
  return { settingsFile: join(config, 'settings.json'), dataFolder: data };
}

/** A database and the folder for its path, which holds its caches and what its edits keep. */
export interface Source {
  database: string;
  folder: string;
  /** Holds what is about the reader, and so is the same for all of their databases. */
  readerFolder: string;
  demo: boolean;
}

export function sourceAt(database: string, home: Home): Source {
  const folder = folderFor(database, home.dataFolder);
  return { database, folder, readerFolder: join(home.dataFolder, 'reader'), demo: false };
}

/** The database that an import creates for someone who has no GSM. */
export const ownDatabase = (home: Home): string => join(home.dataFolder, 'gsm.db');
