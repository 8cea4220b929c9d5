import { LATER_TABLES } from '../../src/demo/schema';

const syncTrigger = (event: string, row: string, change: string, at: string): string => `
  CREATE TRIGGER trg_game_lines_sync_${event} AFTER ${event} ON game_lines BEGIN
    INSERT INTO sync_game_line_changes VALUES (${row}.id, '${change}', ${at})
      ON CONFLICT (line_id) DO UPDATE SET change_type = '${change}', changed_at = excluded.changed_at;
  END;`;

/** The tables and triggers of a current GSM that only an edit has to care about. */
export const GSM_EXTRAS = `
  CREATE TABLE sync_game_line_changes (line_id TEXT PRIMARY KEY, change_type TEXT NOT NULL, changed_at REAL NOT NULL);
  CREATE INDEX idx_sync_game_line_changes_changed_at ON sync_game_line_changes (changed_at);
  ${syncTrigger('insert', 'NEW', 'upsert', 'ifnull(NEW.last_modified, unixepoch())')}
  ${syncTrigger('update', 'NEW', 'upsert', 'ifnull(NEW.last_modified, unixepoch())')}
  ${syncTrigger('delete', 'OLD', 'delete', 'unixepoch()')}
  CREATE TABLE daily_stats_rollup (id INTEGER PRIMARY KEY AUTOINCREMENT, date TEXT, total_lines TEXT,
    total_characters TEXT, total_reading_time_seconds TEXT);
  CREATE TABLE game_daily_rollup (id INTEGER PRIMARY KEY AUTOINCREMENT, date TEXT, game_id TEXT, total_lines TEXT, UNIQUE (date, game_id));
  CREATE TABLE cron_table (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT, next_run TEXT);
  INSERT INTO cron_table (name, next_run) VALUES ('daily_stats_rollup', '9999999999'), ('jiten_sync', '9999999999');
`;

const SYNCED_COLUMNS = ['game_name', 'line_text', 'language', 'timestamp', 'note_ids'];

const dirtyTrigger = (event: string, row: string, when = 'true'): string => `
  CREATE TRIGGER gsm_sync_v2_${event} AFTER ${event} ON game_lines WHEN ${when} BEGIN
    INSERT OR IGNORE INTO sync_v2_dirty (id) VALUES (${row}.id);
  END;`;

/** What GSM added between 2026.8 and 2026.11. */
export const GSM_2026_11 = `
  ${LATER_TABLES}
  CREATE TABLE sync_v2_dirty (id TEXT PRIMARY KEY);
  ${dirtyTrigger('insert', 'NEW')}
  ${dirtyTrigger('update', 'NEW', SYNCED_COLUMNS.map((name) => `OLD.${name} IS NOT NEW.${name}`).join(' OR '))}
  ${dirtyTrigger('delete', 'OLD')}
`;
