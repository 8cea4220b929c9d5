import type { GsmDatabase } from './database';

/** What a database's layout shows of the GSM that last opened it. */
export interface SchemaFacts {
  userVersion: number;
  tables: string[];
  hasStatus: boolean;
}

export const NO_SCHEMA_FACTS: SchemaFacts = { userVersion: 0, tables: [], hasStatus: false };

export function readSchemaFacts(gsm: GsmDatabase): SchemaFacts {
  const tables = "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*' ORDER BY name";
  return gsm.read(() => ({
    userVersion: gsm.sqlite.pragma('user_version', { simple: true }) as number,
    tables: gsm.prepare(tables).pluck().all() as string[],
    hasStatus: gsm.has('games', 'status'),
  }));
}
