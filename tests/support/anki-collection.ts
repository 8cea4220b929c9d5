import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import Database from 'better-sqlite3';
import { cardsOf, intervalOf, type MockNote } from './anki-server';

/** The columns of Anki's schema that we read. */
const TABLES = `
  CREATE TABLE col (ver INTEGER, models TEXT);
  CREATE TABLE notes (id INTEGER PRIMARY KEY, mid INTEGER, tags TEXT, flds TEXT);
  CREATE TABLE cards (id INTEGER PRIMARY KEY, nid INTEGER, mod INTEGER, queue INTEGER, ivl INTEGER);
  CREATE TABLE revlog (
    id INTEGER PRIMARY KEY, cid INTEGER, ease INTEGER, ivl INTEGER, lastIvl INTEGER, factor INTEGER, time INTEGER, type INTEGER
  );
  CREATE INDEX ix_revlog_cid ON revlog (cid);`;

const NOTE_TYPE_TABLES = `
  CREATE TABLE notetypes (id INTEGER PRIMARY KEY, name TEXT COLLATE nocase);
  CREATE TABLE fields (ntid INTEGER, ord INTEGER, name TEXT COLLATE nocase, PRIMARY KEY (ntid, ord)) WITHOUT ROWID;
  CREATE UNIQUE INDEX idx_notetypes_name ON notetypes (name);
  CREATE UNIQUE INDEX idx_fields_name_ntid ON fields (name, ntid);`;

type NoteTypes = Map<string, { id: number; fields: string[] }>;

function saveNoteTypes(anki: Database.Database, types: NoteTypes, schema: number): void {
  const models = [...types].map(([name, { id, fields }]) => [id, { name, flds: fields.map((name) => ({ name })) }]);
  anki
    .prepare('INSERT INTO col VALUES (?, ?)')
    .run(schema, schema === 11 ? JSON.stringify(Object.fromEntries(models)) : '');
  if (schema === 11) return;
  anki.exec(NOTE_TYPE_TABLES);
  for (const [name, { id, fields }] of types) {
    anki.prepare('INSERT INTO notetypes VALUES (?, ?)').run(id, name);
    fields.forEach((field, order) => anki.prepare('INSERT INTO fields VALUES (?, ?, ?)').run(id, order, field));
  }
  // SQLite lets no table be made with a collation that it lacks.
  anki
    .unsafeMode()
    .exec(`PRAGMA writable_schema = ON; UPDATE sqlite_master SET sql = replace(sql, 'nocase', 'unicase')`);
}

/** A stand-in for `collection.anki2`, with the notes that the stand-in for the add-on would serve. */
export function writeCollection(path: string, notes: readonly MockNote[], schema: 11 | 18 = 18): void {
  mkdirSync(dirname(path), { recursive: true });
  const anki = new Database(path).exec(`PRAGMA synchronous = OFF; BEGIN; ${TABLES}`);
  const addNote = anki.prepare('INSERT INTO notes VALUES (?, ?, ?, ?)');
  const addCard = anki.prepare('INSERT INTO cards VALUES (NULL, ?, 0, ?, ?)');
  const addReview = anki.prepare(
    'INSERT INTO revlog VALUES (:id, :card, :ease, :ivl, :lastIvl, :factor, :time, :type)',
  );
  const types: NoteTypes = new Map();
  const log = [];
  for (const [index, note] of notes.entries()) {
    const { id = index + 1, model = 'Mining', tags = [], fields } = note;
    if (!types.has(model)) types.set(model, { id: types.size + 1, fields: Object.keys(fields) });
    const type = types.get(model)!;
    addNote.run(id, type.id, ` ${tags.join(' ')} `, type.fields.map((name) => fields[name]).join('\x1f'));
    for (const each of cardsOf(note)) {
      const card = addCard.run(id, each.suspended ? -1 : 2, intervalOf(each)).lastInsertRowid;
      for (const review of each.reviews) log.push({ factor: 2500, ...review, card });
    }
  }
  // Anki's log only grows at its end, which keeps its pages full.
  for (const review of log.sort((a, b) => a.id - b.id)) addReview.run(review);
  saveNoteTypes(anki, types, schema);
  anki.exec(`COMMIT; PRAGMA journal_mode = ${schema === 11 ? 'DELETE' : 'WAL'}`).close();
}

/** Holds a collection as a running Anki does: locked against every reader, with what it saves in the log. */
export function openAsAnki(path: string): Database.Database {
  return new Database(path).exec('PRAGMA locking_mode = EXCLUSIVE; UPDATE col SET ver = ver');
}
