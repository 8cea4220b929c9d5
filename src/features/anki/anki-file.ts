import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf, UserError } from '../../core/errors';
import { objectOr, parseJson } from '../../core/json';
import { removeDatabase } from '../../data/remove';
import type { AnkiCollection, AnkiDetails } from './collection';
import type { AnkiCard, AnkiNote, NoteWord } from './rules/notes';
import type { ReviewLog } from './rules/review-log';
import type { NoteFields } from './rules/word-fields';

/** Each step raises `user_version` by one. Reading needs only the first, so a file is migrated by its next sync. */
const MIGRATIONS = [
  `CREATE TABLE last_sync (id INTEGER PRIMARY KEY CHECK (id = 1), field TEXT NOT NULL, synced_at REAL NOT NULL);
   CREATE TABLE notes (
     field TEXT NOT NULL, id INTEGER NOT NULL, modified INTEGER, json TEXT NOT NULL, PRIMARY KEY (field, id)
   ) WITHOUT ROWID;
   CREATE TABLE cards (id INTEGER PRIMARY KEY, modified INTEGER, interval INTEGER NOT NULL);
   CREATE TABLE reviews (card INTEGER PRIMARY KEY, log BLOB NOT NULL);`,
  // `fetched` is what the add-on sent, under the word fields then configured. Version 1 judged reviews by other rules.
  `CREATE TABLE fetched (id INTEGER PRIMARY KEY, field TEXT NOT NULL, modified INTEGER, json TEXT NOT NULL);
   ALTER TABLE last_sync ADD COLUMN details TEXT;
   ALTER TABLE notes DROP COLUMN modified;
   UPDATE cards SET modified = NULL;`,
];

interface TaggedNote {
  id: number;
  tags: string[];
  cardIds: number[];
}

export type FetchedNote = TaggedNote & NoteFields;
export type SavedNote = TaggedNote & NoteWord;

export interface SyncRecord extends Omit<AnkiDetails, 'source'> {
  /** `anki.collection` as it was then. */
  collectionSetting: string;
  /** The same for as long as the collection, or the add-on's notes, would read the same. Null if there is no telling. */
  stamp: string | null;
}

/** When Anki last changed each note or card, by id. Null where the add-on is too old to say. */
export type ModifiedTimes = Map<number, number | null>;

const pathIn = (folder: string): string => join(folder, 'anki.db');
const versionOf = (sqlite: Database.Database): number => sqlite.pragma('user_version', { simple: true }) as number;

function parsedRows<Row>(sqlite: Database.Database, sql: string, ...parameters: unknown[]): Row[] {
  return (sqlite.prepare(sql).pluck().all(parameters) as string[]).map((json) => JSON.parse(json) as Row);
}

const notesIn = (sqlite: Database.Database): SavedNote[] =>
  parsedRows(sqlite, 'SELECT json FROM notes WHERE field = (SELECT field FROM last_sync)');

function lastSyncIn(sqlite: Database.Database): SyncRecord | null {
  const row = sqlite.prepare('SELECT * FROM last_sync').get() as
    { field: string; synced_at: number; details?: string | null } | undefined;
  if (!row) return null;
  const unknown = { profile: null, noteTypes: [], collectionSetting: '', stamp: null };
  return { field: row.field, syncedAt: row.synced_at, ...unknown, ...objectOr(parseJson(row.details)) };
}

function mapOf<Value>(sqlite: Database.Database, sql: string, ...parameters: unknown[]): Map<number, Value> {
  return new Map(sqlite.prepare(sql).raw().all(parameters) as [number, Value][]);
}

/** Null if the file is missing, damaged or of a later version, all of which the next sync mends. */
function readFile<T>(folder: string, read: (sqlite: Database.Database) => T): T | null {
  if (!existsSync(pathIn(folder))) return null;
  let sqlite: Database.Database | undefined;
  try {
    // Not read-only: after a killed sync, whoever opens the file next rolls its journal back.
    sqlite = new Database(pathIn(folder), { fileMustExist: true });
    const version = versionOf(sqlite);
    return version > 0 && version <= MIGRATIONS.length ? sqlite.transaction(read)(sqlite) : null;
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_') || error instanceof SyntaxError) return null;
    throw error;
  } finally {
    sqlite?.close();
  }
}

/** Changes whenever the file does. */
export const ankiFileStamp = (folder: string): number =>
  existsSync(pathIn(folder)) ? statSync(pathIn(folder)).mtimeMs : 0;

export const readLastSync = (folder: string): SyncRecord | null => readFile(folder, lastSyncIn);

/** What we have fetched, or null before a sync has finished. */
export function readAnkiFile(folder: string): AnkiCollection | null {
  return readFile(folder, (sqlite): AnkiCollection | null => {
    const lastSync = lastSyncIn(sqlite);
    if (!lastSync) return null;
    const intervals = mapOf<number>(sqlite, 'SELECT id, interval FROM cards');
    const notes = notesIn(sqlite)
      .filter((note) => note.spellings.length > 0)
      .map(({ id, spellings, readings, tags, cardIds }): AnkiNote => {
        const inScope = cardIds.filter((card) => intervals.has(card));
        const cards = inScope.map((card) => ({ id: card, interval: intervals.get(card)! }));
        return { id, spellings, readings, tags, cards };
      });
    const { field, syncedAt, profile, noteTypes } = lastSync;
    return { source: 'anki', field, syncedAt, profile, noteTypes, notes, readReviews: async () => readReviews(folder) };
  });
}

function readReviews(folder: string): Map<number, ReviewLog> {
  const reviews = readFile(folder, (sqlite) => mapOf<ReviewLog>(sqlite, 'SELECT card, log FROM reviews'));
  if (reviews) return reviews;
  throw new UserError(
    `The reviews in ${pathIn(folder)} cannot be read; run \`gsm-tui anki --sync\` to fetch them again.`,
  );
}

function isSound(folder: string): boolean {
  const check = (sqlite: Database.Database): boolean =>
    sqlite.pragma('quick_check', { simple: true }) === 'ok' &&
    ['notes', ...(versionOf(sqlite) > 1 ? ['fetched'] : [])].every(
      (table) => !sqlite.prepare(`SELECT 1 FROM ${table} WHERE NOT json_valid(json)`).get(),
    );
  return readFile(folder, check) === true;
}

function migrated(sqlite: Database.Database): Database.Database {
  const steps = MIGRATIONS.slice(versionOf(sqlite));
  if (steps.length > 0) sqlite.exec(`BEGIN; ${steps.join('')} PRAGMA user_version = ${MIGRATIONS.length}; COMMIT`);
  return sqlite;
}

function openForSync(folder: string): Database.Database {
  let sqlite: Database.Database | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    if (!isSound(folder)) removeDatabase(pathIn(folder));
    sqlite = new Database(pathIn(folder));
    return migrated(sqlite);
  } catch (error) {
    sqlite?.close();
    if (!codeOf(error)) throw error;
    // Like the store, carry on in memory: the kanji can still be shown.
    return migrated(new Database(':memory:'));
  }
}

/**
 * Our copy of the user's notes and reviews, open for a sync. Each slice is saved as it comes, so a sync that is cut
 * short resumes. It lies beside the store rather than in it, because it is large and can be fetched again.
 */
export class AnkiFile {
  private readonly sqlite: Database.Database;

  constructor(
    folder: string,
    private readonly field: string,
  ) {
    this.sqlite = openForSync(folder);
  }

  lastSync(): SyncRecord | null {
    return lastSyncIn(this.sqlite);
  }

  notes(): SavedNote[] {
    return notesIn(this.sqlite);
  }

  noteTimes(): ModifiedTimes {
    return mapOf(this.sqlite, 'SELECT id, modified FROM fetched WHERE field = ?', this.field);
  }

  cardTimes(): ModifiedTimes {
    return mapOf(this.sqlite, 'SELECT id, modified FROM cards');
  }

  fetched(): FetchedNote[] {
    return parsedRows(this.sqlite, 'SELECT json FROM fetched WHERE field = ?', this.field);
  }

  saveFetched(notes: readonly FetchedNote[], times: ModifiedTimes): void {
    const save = this.sqlite.prepare('INSERT OR REPLACE INTO fetched VALUES (?, ?, ?, ?)');
    this.write(() => {
      for (const note of notes) save.run(note.id, this.field, times.get(note.id) ?? null, JSON.stringify(note));
    });
  }

  keepFetched(ids: readonly number[]): void {
    this.write(() => this.keepOnly('fetched', 'id', ids));
  }

  saveReviews(logs: ReadonlyMap<number, ReviewLog>, times: ModifiedTimes): void {
    const saveTime = this.sqlite.prepare(
      'INSERT INTO cards VALUES (?, ?, 0) ON CONFLICT DO UPDATE SET modified = excluded.modified',
    );
    const saveLog = this.sqlite.prepare('INSERT OR REPLACE INTO reviews VALUES (?, ?)');
    this.write(() => {
      for (const [card, log] of logs) {
        saveTime.run(card, times.get(card) ?? null);
        saveLog.run(card, log);
      }
    });
  }

  /** Dates the sync, and replaces the notes and the cards, each if it is given. */
  finish(
    { field, syncedAt, ...details }: SyncRecord,
    { notes, cards }: { notes?: SavedNote[]; cards?: AnkiCard[] },
  ): void {
    const saveNote = this.sqlite.prepare('INSERT INTO notes VALUES (?, ?, ?)');
    const saveInterval = this.sqlite.prepare(
      'INSERT INTO cards VALUES (?, NULL, ?) ON CONFLICT DO UPDATE SET interval = excluded.interval',
    );
    this.write(() => {
      this.sqlite.prepare('REPLACE INTO last_sync VALUES (1, ?, ?, ?)').run(field, syncedAt, JSON.stringify(details));
      if (notes) this.sqlite.exec('DELETE FROM notes');
      for (const note of notes ?? []) saveNote.run(field, note.id, JSON.stringify(note));
      if (!cards) return;
      const saved = mapOf<number>(this.sqlite, 'SELECT id, interval FROM cards');
      for (const { id, interval } of cards) if (saved.get(id) !== interval) saveInterval.run(id, interval);
      const cardIds = cards.map(({ id }) => id);
      this.keepOnly('cards', 'id', cardIds);
      this.keepOnly('reviews', 'card', cardIds);
    });
  }

  close(): void {
    this.sqlite.close();
  }

  private keepOnly(table: string, column: string, ids: readonly number[]): void {
    const sql = `DELETE FROM ${table} WHERE ${column} NOT IN (SELECT value FROM json_each(?))`;
    this.sqlite.prepare(sql).run(JSON.stringify(ids));
  }

  private write(change: () => void): void {
    try {
      this.sqlite.transaction(change).immediate();
    } catch (error) {
      if (!codeOf(error)) throw error;
      throw new UserError(`${this.sqlite.name} cannot be written (${codeOf(error)}); fix that and sync again.`);
    }
  }
}
