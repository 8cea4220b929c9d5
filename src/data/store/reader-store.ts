import { join } from 'node:path';
import type { Source } from '../home';
import { Store } from './store';
import { takeEarlierStores } from './take-earlier';

/** A length of NULL was removed, and a link to NULL was unlinked. Both overrule what is older. */
const GAMES = `
  CREATE TABLE game_lengths (game TEXT PRIMARY KEY, characters INTEGER, saved_at REAL NOT NULL);
  CREATE TABLE jiten_links (game TEXT PRIMARY KEY, deck_id INTEGER, saved_at REAL NOT NULL);
  CREATE TABLE jiten_decks (deck_id INTEGER PRIMARY KEY, json TEXT NOT NULL, fetched_at REAL NOT NULL);
  CREATE TABLE game_names (
    game TEXT NOT NULL, name TEXT NOT NULL, kind TEXT NOT NULL CHECK (kind IN ('title', 'alias', 'former')),
    PRIMARY KEY (game, name, kind)
  );
  CREATE TABLE game_merges (
    game TEXT NOT NULL, merged TEXT NOT NULL, title TEXT NOT NULL, first_day INTEGER NOT NULL, PRIMARY KEY (game, merged)
  );`;

/** A removal is remembered, so that an earlier release's store cannot bring the mark back. */
const WORDS = `
  CREATE TABLE word_marks (
    word TEXT PRIMARY KEY, mark TEXT NOT NULL CHECK (mark IN ('known', 'ignored')), marked_at REAL NOT NULL,
    batch INTEGER
  );
  CREATE TABLE mark_batches (id INTEGER PRIMARY KEY AUTOINCREMENT, source TEXT NOT NULL, marked_at REAL NOT NULL);
  CREATE TABLE quick_start (offered_at REAL NOT NULL);
  CREATE TABLE removed_marks (word TEXT PRIMARY KEY, removed_at REAL NOT NULL);
  CREATE TRIGGER remember_removed_mark AFTER DELETE ON word_marks BEGIN
    INSERT OR REPLACE INTO removed_marks VALUES (old.word, max(old.marked_at, unixepoch('subsec')));
  END;`;

/** An entry keeps its title's facts, since it may be no game of the database that is open. */
const BACKLOG = `
  CREATE TABLE backlog (
    id INTEGER PRIMARY KEY AUTOINCREMENT, position INTEGER NOT NULL, game TEXT, deck_id INTEGER, title TEXT NOT NULL,
    characters INTEGER, difficulty REAL
  );`;

const JOBS = `CREATE TABLE job_switches (name TEXT PRIMARY KEY, enabled INTEGER NOT NULL, saved_at REAL NOT NULL);`;

const ANKI = `CREATE TABLE anki (id INTEGER PRIMARY KEY CHECK (id = 1), json TEXT NOT NULL);`;

/** What has been taken from each store of the releases that kept one per database. */
const EARLIER_STORES = `CREATE TABLE earlier_stores (name TEXT PRIMARY KEY, stamp TEXT NOT NULL, taken TEXT);`;

/** Epoch seconds, both ends included. An id is never used again, so an old one cannot name another stretch. */
const STRETCHES = `
  CREATE TABLE stretches (id INTEGER PRIMARY KEY AUTOINCREMENT, first_time REAL NOT NULL, last_time REAL NOT NULL);`;

/** Step `n` takes the file from version `n` to `n + 1`. Released steps never change; add one instead. */
const MIGRATIONS = [[GAMES, WORDS, BACKLOG, JOBS, ANKI, EARLIER_STORES, STRETCHES].join('')];

/** Opens what is kept about the reader, once for all of their databases. */
export function openReaderStore(source: Source): Store {
  const store = new Store(join(source.readerFolder, 'reader.db'), MIGRATIONS, 'marked words, lengths and links');
  takeEarlierStores(store, source);
  return store;
}
