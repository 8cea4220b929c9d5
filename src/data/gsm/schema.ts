// The layout of gsm.db: as we create it, and as we find it.
import type { GsmDatabase } from './database';

/** The one table in gsm.db that is ours. It says nothing of GSM's release. */
export const LEDGER_TABLE = 'gsm_tui_edits';

const text = (names: string): string => names.replace(/\w+/g, '$& TEXT').replace(/TEXT\s+/g, 'TEXT, ');

/** The tables we use, laid out as GSM 2026.8 lays them out. GSM adds its others when it first opens the file. */
export const GSM_TABLES = `
  CREATE TABLE game_lines (id TEXT PRIMARY KEY, ${text(`game_name line_text screenshot_in_anki audio_in_anki
    screenshot_path audio_path replay_path translation language original_game_name game_id note_ids last_modified
    created_at`)}, timestamp REAL, tokenized INTEGER DEFAULT 0);
  CREATE TABLE games (id TEXT PRIMARY KEY, ${text(`deck_id title_original title_romaji title_english type description
    image character_count difficulty links completed release_date manual_overrides obs_scene_name genres tags
    vndb_character_data character_summary vndb_id anilist_id`)});
  CREATE TABLE goals (id INTEGER PRIMARY KEY AUTOINCREMENT,
    ${text('date current_goals goals_settings last_updated goals_version')});
  CREATE TABLE third_party_stats (id INTEGER PRIMARY KEY AUTOINCREMENT,
    ${text('date characters_read time_read_seconds source label created_at')});
`;

/** What a database's layout shows of the GSM that last opened it. */
export interface SchemaFacts {
  userVersion: number;
  tables: string[];
  hasStatus: boolean;
}

export const NO_SCHEMA_FACTS: SchemaFacts = { userVersion: 0, tables: [], hasStatus: false };

export function readSchemaFacts(gsm: GsmDatabase): SchemaFacts {
  const tables = `SELECT name FROM sqlite_master
    WHERE type = 'table' AND name NOT GLOB 'sqlite_*' AND name <> '${LEDGER_TABLE}' ORDER BY name`;
  return gsm.read(() => ({
    userVersion: gsm.sqlite.pragma('user_version', { simple: true }) as number,
    tables: gsm.prepare(tables).pluck().all() as string[],
    hasStatus: gsm.has('games', 'status'),
  }));
}
