import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { GSM_TABLES } from '../../src/data/gsm/schema';
import { findHome, sourceAt } from '../../src/data/home';
import { Library } from '../../src/data/library';
import { DEFAULT_SETTINGS } from '../../src/data/settings/definitions';
import { parseIsoDate } from '../../src/core/calendar';
import { archiveRows } from './gsm-archive';
import { GSM_2026_11, GSM_EXTRAS } from './gsm-extras';
import { later, scratch } from './scratch';

/** Epoch seconds of a local time such as `2026-06-15 20:00`. */
export const at = (local) => new Date(local.replace(' ', 'T')).getTime() / 1000;
export const day = parseIsoDate;

const SCHEMAS = {
  current: `PRAGMA journal_mode = WAL; ${GSM_TABLES} ${GSM_EXTRAS}`,
  first: `CREATE TABLE game_lines (id TEXT PRIMARY KEY, game_name TEXT, line_text TEXT, timestamp TEXT, screenshot_in_anki TEXT,
    audio_in_anki TEXT, screenshot_path TEXT, audio_path TEXT, replay_path TEXT, translation TEXT)`,
};

const TOKENS = `
  CREATE TABLE words (id INTEGER PRIMARY KEY, word TEXT);
  CREATE TABLE word_occurrences (id INTEGER PRIMARY KEY, word_id TEXT, line_id TEXT, UNIQUE (word_id, line_id));
  CREATE INDEX idx_word_occ_line_id ON word_occurrences (line_id);
  CREATE TRIGGER trg_game_lines_tokenization_cleanup AFTER DELETE ON game_lines BEGIN
    DELETE FROM word_occurrences WHERE line_id = OLD.id;
  END;`;

/** A real SQLite file, written to through a connection that stays open as GSM's does. */
export class FakeGsm {
  folder = scratch();
  path = join(this.folder, 'gsm.db');
  home = scratch();
  now = at('2026-06-20 12:00');
  ids = 0;

  constructor({ schema = 'current', tokenized = false } = {}) {
    this.sqlite = new Database(this.path);
    this.sqlite.exec(`PRAGMA synchronous = OFF; ${SCHEMAS[schema]}; ${tokenized ? TOKENS : ''}`);
    later(() => this.sqlite.close());
  }

  run(sql, ...parameters) {
    this.sqlite.prepare(sql).run(parameters);
    return this;
  }

  column(sql, ...parameters) {
    return this.sqlite.prepare(sql).pluck().all(parameters);
  }

  insert(table, row) {
    const names = Object.keys(row);
    return this.run(`INSERT INTO ${table} (${names}) VALUES (${names.map(() => '?')})`, ...Object.values(row));
  }

  line(time, text = 'あいうえおかきくけこ', columns = {}) {
    const timestamp = typeof time === 'string' ? at(time) : time;
    return this.insert('game_lines', {
      id: `line-${++this.ids}`,
      game_name: 'A',
      line_text: text,
      timestamp,
      ...columns,
    });
  }

  /** `count` lines, `gap` seconds apart. */
  read(start, count, { gap = 10, text, ...columns } = {}) {
    const first = typeof start === 'string' ? at(start) : start;
    this.sqlite.transaction(() => {
      for (let index = 0; index < count; index++)
        this.line(first + index * gap, typeof text === 'function' ? text(index) : text, columns);
    })();
    return this;
  }

  game(id, title, columns = {}) {
    return this.insert('games', { id, title_original: title, obs_scene_name: title, completed: '0', ...columns });
  }

  /** Adds the tables, columns and triggers of GSM 2026.11, which also brings its rule for reading time. */
  upgrade() {
    this.sqlite.exec(GSM_2026_11);
    return this;
  }

  /** Replaces the lines that have this `game_id` by an archive. Needs `upgrade`. */
  archive(gameId) {
    const lines = this.sqlite.prepare('SELECT * FROM game_lines WHERE game_id = ? ORDER BY timestamp').all(gameId);
    this.sqlite.transaction(() => {
      for (const row of archiveRows(lines)) this.insert('archived_game_days', row);
      this.run('DELETE FROM game_lines WHERE game_id = ?', gameId);
    })();
    return this;
  }

  /** Needs `upgrade`. */
  pause(time) {
    return this.insert('stats_reading_breaks', { timestamp: String(typeof time === 'string' ? at(time) : time) });
  }

  goals(goals, settings = {}) {
    return this.insert('goals', {
      date: 'current',
      current_goals: JSON.stringify(goals),
      goals_settings: JSON.stringify(settings),
    });
  }

  config(content) {
    writeFileSync(join(this.folder, 'config.json'), `\ufeff${JSON.stringify(content)}`);
    return this;
  }

  texts() {
    return this.column('SELECT line_text FROM game_lines ORDER BY CAST(timestamp AS REAL), id');
  }

  /** Every value of every row with its type and bytes, but for what GSM's sync and jobs keep, and our table of edits. */
  dump() {
    const tables = this.column(
      "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT IN ('sync_game_line_changes', 'sync_v2_dirty', 'cron_table', 'sqlite_sequence', 'gsm_tui_edits')",
    );
    return Object.fromEntries(
      tables.map((table) => {
        const values = this.column("SELECT name FROM pragma_table_info(?) WHERE name <> 'last_modified'", table).map(
          (name) => `typeof(${name}) || ':' || iif(typeof(${name}) = 'real', quote(${name}), hex(${name}))`,
        );
        return [
          table,
          this.column(`SELECT rowid || ' ' || ${values.join(" || ' ' || ")} FROM ${table} ORDER BY rowid`),
        ];
      }),
    );
  }

  launch(settings = {}, network = { offline: true }, folder = this.home) {
    const home = findHome({ GSM_TUI_HOME: folder });
    // Online, and with no address of its own, a test would call the AnkiConnect of whoever runs it.
    const safe = { ...DEFAULT_SETTINGS, 'anki.enabled': Boolean(network.offline || network.ankiUrl) };
    return { source: sourceAt(this.path, home), home, settings: { ...safe, ...settings }, network };
  }

  library(settings = {}, folder = this.home) {
    const launch = this.launch(settings, undefined, folder);
    const library = new Library(launch.source, launch.settings, () => this.now);
    later(() => library.close());
    return library;
  }

  history(settings) {
    return this.library(settings).histories.fresh();
  }
}
