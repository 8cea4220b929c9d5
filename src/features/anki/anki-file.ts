import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { codeOf, UserError } from '../../core/errors';
import type { AnkiCard, AnkiNote, NoteWord } from './rules/notes';
import type { ReviewLog } from './rules/review-log';
import { removeDatabase } from '../../data/remove';
import type { AnkiCollection } from './collection';

/** A file of another version is dropped and fetched again. */
const VERSION = 1;

/** Notes are kept under the word fields they were read with, so a sync with the wrong ones spoils nothing. */
const TABLES = `
  CREATE TABLE last_sync (id INTEGER PRIMARY KEY CHECK (id = 1), field TEXT NOT NULL, synced_at REAL NOT NULL);
  CREATE TABLE notes (
    field TEXT NOT NULL, id INTEGER NOT NULL, modified INTEGER, json TEXT NOT NULL, PRIMARY KEY (field, id)
  ) WITHOUT ROWID;
  CREATE TABLE cards (id INTEGER PRIMARY KEY, modified INTEGER, interval INTEGER NOT NULL);
  CREATE TABLE reviews (card INTEGER PRIMARY KEY, log BLOB NOT NULL);
  PRAGMA user_version = ${VERSION};`;

export interface FetchedNote extends NoteWord {
  id: number;
  tags: string[];
  cardIds: number[];
}

export interface FetchedCard extends AnkiCard {
  reviews: ReviewLog;
}

/** When Anki last changed each note or card, by id. Null where the add-on is too old to say. */
export type ModifiedTimes = Map<number, number | null>;

const pathIn = (folder: string): string => join(folder, 'anki.db');
const versionOf = (sqlite: Database.Database): unknown => sqlite.pragma('user_version', { simple: true });

function notesIn(sqlite: Database.Database, field: string): FetchedNote[] {
  const rows = sqlite.prepare('SELECT json FROM notes WHERE field = ?').pluck().all(field) as string[];
  return rows.map((json) => JSON.parse(json) as FetchedNote);
}

function mapOf<Value>(sqlite: Database.Database, sql: string, ...parameters: unknown[]): Map<number, Value> {
  return new Map(sqlite.prepare(sql).raw().all(parameters) as [number, Value][]);
}

/** Null if the file is missing, damaged or of another version, all of which the next sync mends. */
function readFile<T>(folder: string, read: (sqlite: Database.Database) => T): T | null {
  if (!existsSync(pathIn(folder))) return null;
  let sqlite: Database.Database | undefined;
  try {
    // Not read-only: after a killed sync, whoever opens the file next rolls its journal back.
    sqlite = new Database(pathIn(folder), { fileMustExist: true });
    return versionOf(sqlite) === VERSION ? sqlite.transaction(read)(sqlite) : null;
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

/** What we have fetched, or null before a sync has finished. */
export function readAnkiFile(folder: string): AnkiCollection | null {
  return readFile(folder, (sqlite): AnkiCollection | null => {
    const lastSync = sqlite.prepare('SELECT field, synced_at AS syncedAt FROM last_sync').get() as
      { field: string; syncedAt: number } | undefined;
    if (!lastSync) return null;
    const intervals = mapOf<number>(sqlite, 'SELECT id, interval FROM cards');
    const notes = notesIn(sqlite, lastSync.field)
      .filter((note) => note.spellings.length > 0)
      .map(({ id, spellings, readings, tags, cardIds }): AnkiNote => {
        const inScope = cardIds.filter((card) => intervals.has(card));
        const cards = inScope.map((card) => ({ id: card, interval: intervals.get(card)! }));
        return { id, spellings, readings, tags, cards };
      });
    return { source: 'anki', ...lastSync, notes, readReviews: async () => readReviews(folder) };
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
    !sqlite.prepare('SELECT 1 FROM notes WHERE NOT json_valid(json)').get();
  return readFile(folder, check) === true;
}

function openForSync(folder: string): Database.Database {
  let sqlite: Database.Database | undefined;
  try {
    mkdirSync(folder, { recursive: true });
    if (!isSound(folder)) removeDatabase(pathIn(folder));
    sqlite = new Database(pathIn(folder));
    if (versionOf(sqlite) !== VERSION) sqlite.exec(`BEGIN; ${TABLES} COMMIT`);
    return sqlite;
  } catch (error) {
    sqlite?.close();
    if (!codeOf(error)) throw error;
    // Like the store, carry on in memory: the kanji can still be shown.
    return new Database(':memory:').exec(TABLES);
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

  noteTimes(): ModifiedTimes {
    return mapOf(this.sqlite, 'SELECT id, modified FROM notes WHERE field = ?', this.field);
  }

  cardTimes(): ModifiedTimes {
    return mapOf(this.sqlite, 'SELECT id, modified FROM cards');
  }

  notes(): FetchedNote[] {
    return notesIn(this.sqlite, this.field);
  }

  saveNotes(notes: readonly FetchedNote[], times: ModifiedTimes): void {
    const save = this.sqlite.prepare('INSERT OR REPLACE INTO notes VALUES (?, ?, ?, ?)');
    this.write(() => {
      for (const note of notes) save.run(this.field, note.id, times.get(note.id) ?? null, JSON.stringify(note));
    });
  }

  saveCards(cards: readonly FetchedCard[], times: ModifiedTimes): void {
    const saveCard = this.sqlite.prepare('INSERT OR REPLACE INTO cards VALUES (?, ?, ?)');
    const saveReviews = this.sqlite.prepare('INSERT OR REPLACE INTO reviews VALUES (?, ?)');
    this.write(() => {
      for (const { id, interval, reviews } of cards) {
        saveCard.run(id, times.get(id) ?? null, interval);
        saveReviews.run(id, reviews);
      }
    });
  }

  /** Dates the sync, and drops whatever is no longer in Anki or in scope. */
  finish(noteIds: readonly number[], cardIds: readonly number[], syncedAt: number): void {
    const run = (sql: string, ...parameters: unknown[]): unknown => this.sqlite.prepare(sql).run(parameters);
    const listed = '(SELECT value FROM json_each(?))';
    this.write(() => {
      run(`DELETE FROM notes WHERE field <> ? OR id NOT IN ${listed}`, this.field, JSON.stringify(noteIds));
      run(`DELETE FROM cards WHERE id NOT IN ${listed}`, JSON.stringify(cardIds));
      run('DELETE FROM reviews WHERE card NOT IN (SELECT id FROM cards)');
      run('INSERT OR REPLACE INTO last_sync VALUES (1, ?, ?)', this.field, syncedAt);
    });
  }

  close(): void {
    this.sqlite.close();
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
