const syncTrigger = (event: string, row: string, change: string, at: string): string => `
  CREATE TRIGGER trg_game_lines_sync_${event} AFTER ${event} ON game_lines BEGIN
    DELETE FROM sync_game_line_changes WHERE line_id = ${row}.id;
    INSERT INTO sync_game_line_changes VALUES (${row}.id, '${change}', ${at});
  END;`;

/** The tables and triggers of a current GSM that only an edit has to care about. */
export const GSM_EXTRAS = `
  CREATE TABLE sync_game_line_changes (line_id TEXT PRIMARY KEY, change_type TEXT NOT NULL, changed_at REAL NOT NULL);
  CREATE INDEX idx_sync_game_line_changes_changed_at ON sync_game_line_changes (changed_at);
  ${syncTrigger('insert', 'NEW', 'upsert', 'ifnull(NEW.last_modified, unixepoch())')}
  ${syncTrigger('update', 'NEW', 'upsert', 'ifnull(NEW.last_modified, unixepoch())')}
  ${syncTrigger('delete', 'OLD', 'delete', 'unixepoch()')}
  CREATE TABLE daily_stats_rollup (id INTEGER PRIMARY KEY AUTOINCREMENT, date TEXT, total_lines TEXT);
  CREATE TABLE game_daily_rollup (id INTEGER PRIMARY KEY AUTOINCREMENT, date TEXT, game_id TEXT, total_lines TEXT, UNIQUE (date, game_id));
  CREATE TABLE cron_table (id INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT, next_run TEXT);
  INSERT INTO cron_table (name, next_run) VALUES ('daily_stats_rollup', '9999999999'), ('jiten_sync', '9999999999');
`;

const dirtyTrigger = (name: string, event: string, row: string): string => `
  CREATE TRIGGER gsm_sync_v2_${name} AFTER ${event} ON game_lines BEGIN
    INSERT OR IGNORE INTO sync_v2_dirty (id) VALUES (${row}.id);
  END;`;

/** What GSM added between 2026.8 and 2026.11. */
export const GSM_2026_11 = `
  ALTER TABLE games ADD COLUMN status TEXT;
  ${['game_id', 'lines_read', 'source_id', 'timestamp'].map((name) => `ALTER TABLE third_party_stats ADD COLUMN ${name} TEXT;`).join('')}
  CREATE TABLE stats_reading_breaks (id INTEGER PRIMARY KEY AUTOINCREMENT, timestamp TEXT);
  CREATE TABLE archived_game_days (game_id TEXT, date TEXT, game_name TEXT, events BLOB, kanji TEXT, raw_kanji TEXT,
    token_kanji TEXT, line_count INTEGER, character_count INTEGER, tokenized_lines INTEGER, first_timestamp REAL,
    last_timestamp REAL, archived_at REAL, PRIMARY KEY (game_id, date));
  CREATE TABLE archived_word_stats (game_id TEXT, date TEXT, word_id INTEGER, word TEXT, reading TEXT, pos TEXT,
    frequency INTEGER, first_seen REAL, last_seen REAL, first_line_id TEXT, PRIMARY KEY (game_id, date, word_id));
  CREATE TRIGGER trg_delete_game_archive AFTER DELETE ON games BEGIN
    ${['archived_game_days', 'archived_word_stats'].map((table) => `DELETE FROM ${table} WHERE game_id = OLD.id;`).join(' ')}
  END;
  CREATE TABLE sync_v2_dirty (id TEXT PRIMARY KEY);
  ${dirtyTrigger('insert', 'INSERT', 'NEW')}
  ${dirtyTrigger('update', 'UPDATE OF game_name, line_text, language, timestamp, note_ids', 'NEW')}
  ${dirtyTrigger('delete', 'DELETE', 'OLD')}
`;
