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
