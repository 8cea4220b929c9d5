import type Database from 'better-sqlite3';
import { arrayOr, objectOr, parseJson } from '../../core/json';
import { checkpoint, type Task } from '../../data/progress';
import type { FetchedNote } from './anki-file';
import type { AnkiCard } from './rules/notes';
import { packLog, type LoggedReview, type ReviewLog } from './rules/review-log';
import type { ReadFields } from './rules/word-fields';

/** From this version of Anki's schema on, note types have tables of their own. */
const NOTE_TYPE_TABLES = 15;
const SUSPENDED = -1;
const FIELD_SEPARATOR = 0x1f;
const ROWS_PER_TURN = 500;

interface NoteType {
  name: string;
  fields: string[];
}

export interface CollectionCard extends AnkiCard {
  note: number;
  modified: number;
}

/** As bytes: most of a collection is definitions, which need not be decoded. */
function* namedFields(names: readonly string[], joined: Buffer): Generator<[string, Buffer]> {
  let start = 0;
  for (const name of names) {
    const separator = joined.indexOf(FIELD_SEPARATOR, start);
    const end = separator < 0 ? joined.length : separator;
    yield [name, joined.subarray(start, end)];
    start = end + 1;
  }
}

/** Reads a copy of a collection, which it alters. */
export class CollectionReader {
  constructor(private readonly copy: Database.Database) {}

  /** Only table by table: a check of the whole file needs a collation that is Anki's own. */
  isSound(): boolean {
    return ['notes', 'cards', 'revlog'].every(
      (table) => this.copy.pragma(`quick_check(${table})`, { simple: true }) === 'ok',
    );
  }

  cards(includeSuspended: boolean): CollectionCard[] {
    const columns = 'id, nid AS note, mod AS modified, max(ivl, 0) AS interval';
    const sql = `SELECT ${columns} FROM cards WHERE ? OR queue <> ${SUSPENDED} ORDER BY id`;
    return this.copy.prepare(sql).all(Number(includeSuspended)) as CollectionCard[];
  }

  /** The notes of these cards. One is held at a time, since each carries whole entries of dictionaries. */
  async notes(cards: readonly CollectionCard[], read: ReadFields, task: Task): Promise<FetchedNote[]> {
    const types = this.noteTypes();
    const cardIds = new Map<number, number[]>();
    for (const { id, note } of cards) cardIds.set(note, [...(cardIds.get(note) ?? []), id]);
    const select = this.copy
      .prepare('SELECT mid, CAST(tags AS TEXT), CAST(flds AS BLOB) FROM notes WHERE id = ?')
      .raw();
    const notes: FetchedNote[] = [];
    for (const [index, id] of [...cardIds.keys()].sort((a, b) => a - b).entries()) {
      if (index % ROWS_PER_TURN === 0) await checkpoint(task, index / cardIds.size);
      const row = select.get(id) as [type: number, tags: string, fields: Buffer] | undefined;
      const type = row && types.get(row[0]);
      if (!type) continue;
      const fields = namedFields(type.fields, row[2]);
      notes.push({
        id,
        tags: row[1].split(' ').filter(Boolean),
        cardIds: cardIds.get(id)!,
        ...read(type.name, fields),
      });
    }
    return notes;
  }

  async reviews(cards: readonly CollectionCard[], task: Task): Promise<Map<number, ReviewLog>> {
    // SQLite and V8 pass JSON between them faster than they do rows.
    const row = ['id', 'ease', 'ivl', 'lastIvl', 'factor', 'time', 'type'].map((name) => `'${name}', ${name}`).join();
    const select = this.copy.prepare(`SELECT json_group_array(json_object(${row})) FROM revlog WHERE cid = ?`).pluck();
    const logs = new Map<number, ReviewLog>();
    for (const [index, { id }] of cards.entries()) {
      if (index % ROWS_PER_TURN === 0) await checkpoint(task, index / cards.length);
      logs.set(id, packLog(JSON.parse(select.get(id) as string) as LoggedReview[]));
    }
    return logs;
  }

  private noteTypes(): Map<number, NoteType> {
    const { ver, models } = objectOr(this.copy.prepare('SELECT ver, models FROM col').get());
    if (Number(ver) >= NOTE_TYPE_TABLES) return this.noteTypesInTables();
    return new Map(
      Object.entries(objectOr(parseJson(models))).map(([id, model]) => {
        const { name, flds } = objectOr(model);
        return [Number(id), { name: String(name), fields: arrayOr(flds).map((field) => String(objectOr(field).name)) }];
      }),
    );
  }

  private noteTypesInTables(): Map<number, NoteType> {
    // SQLite will not read these tables while they name Anki's collation.
    this.copy.unsafeMode().exec(`
      PRAGMA writable_schema = ON;
      UPDATE sqlite_master SET sql = replace(sql, 'COLLATE unicase', '') WHERE name IN ('fields', 'notetypes');
      PRAGMA writable_schema = RESET;`);
    const fields = this.copy.prepare('SELECT name FROM fields WHERE ntid = ? ORDER BY ord').pluck();
    const types = this.copy.prepare('SELECT id, name FROM notetypes').all() as { id: number; name: string }[];
    return new Map(types.map(({ id, name }) => [id, { name, fields: fields.all(id) as string[] }]));
  }
}
