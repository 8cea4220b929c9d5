import { deserialize, serialize } from 'node:v8';
import { crc32 } from 'node:zlib';
import type Database from 'better-sqlite3';
import { TermNumbers, type Term } from './rules/term';
import { packTerms, unpackTerms } from './term-columns';
import { DamagedCache, openCacheDatabase } from '../../data/rollup/cache-file';
import type { GameRef } from '../../data/gsm/line-fields';

/** Raise this whenever the layout, the tokenizer, the dictionary or a rule changes what would be stored. */
export const WORDS_VERSION = 8;

const SCHEMA = `
  CREATE TABLE lists (list TEXT, position INTEGER, json TEXT, checksum INTEGER, PRIMARY KEY (list, position));
  CREATE TABLE chunks (hash TEXT PRIMARY KEY, json TEXT, checksum INTEGER);
  CREATE TABLE arrays (hash TEXT, name TEXT, bytes BLOB, checksum INTEGER, UNIQUE (hash, name));
  CREATE TABLE results (name TEXT PRIMARY KEY, key TEXT, bytes BLOB, checksum INTEGER);
  PRAGMA user_version = ${WORDS_VERSION};
`;

const ARRAY_TYPES = {
  times: Float64Array,
  /** Names each line's text. */
  textKeys: Float64Array,
  gameNumbers: Uint32Array,
  offsets: Uint32Array,
  terms: Uint32Array,
  places: Uint32Array,
};

export type ChunkArrays = {
  [Name in keyof typeof ARRAY_TYPES]: (typeof ARRAY_TYPES)[Name] extends Float64ArrayConstructor
    ? Float64Array
    : Uint32Array;
};

/** A chunk is stored under the rollup's hash of its content, so what is stored can be unwanted but never untrue. */
export interface StoredChunk {
  hash: string;
  /** The chunk's number when it was counted. */
  chunk: number;
  games: GameRef[];
  oldest: number;
  newest: number;
}

/** The one word that the tokenizer finds in a spelling on a card, if there is just one. */
export type Spelling = [spelling: string, term: Term | null];

function parseChecked<T>([json, checksum]: [string, number]): T {
  if (crc32(json) !== checksum) throw new DamagedCache();
  return JSON.parse(json) as T;
}

const checksumOf = (name: string, bytes: Uint8Array): number => (bytes.length > 0 ? crc32(bytes, crc32(name)) : 0);

function checkedBytes(name: string, row: unknown): Uint8Array {
  const { bytes, checksum } = (row ?? {}) as { bytes?: unknown; checksum?: number };
  if (!(bytes instanceof Uint8Array) || checksumOf(name, bytes) !== checksum) throw new DamagedCache();
  return bytes;
}

/** An older Node cannot read what a newer one has serialized. */
const inThisV8 = (key: string): string => `${key} ${process.versions.v8}`;

/** The SQLite file of counted words. Every row has a checksum, since SQLite does not notice damage inside a value. */
export class WordFile {
  private readonly sqlite: Database.Database;
  private readonly terms: Term[] = [];
  private readonly termNumbers = new TermNumbers();
  private readonly spellingList: Spelling[] = [];

  constructor(path: string) {
    this.sqlite = openCacheDatabase(path, SCHEMA, WORDS_VERSION);
  }

  get isClosed(): boolean {
    return !this.sqlite.open;
  }

  /** Runs reads against one state of the file, whatever another instance writes meanwhile. */
  read<T>(work: () => T): T {
    return this.sqlite.transaction(work).deferred();
  }

  /** Every term ever met. It only grows, so a term's number holds for as long as the file lasts. */
  lexicon(): readonly Term[] {
    return this.extend('terms', this.terms, unpackTerms);
  }

  /** The number of each term, adding those that are new. */
  numbersOf(terms: readonly Term[]): number[] {
    return this.write(() => {
      const { termNumbers } = this;
      const lexicon = this.lexicon();
      for (const term of lexicon.slice(termNumbers.terms.length)) termNumbers.numberOf(term);
      const numbers = terms.map((term) => termNumbers.numberOf(term));
      const added = termNumbers.terms.slice(lexicon.length);
      if (added.length > 0) this.append('terms', lexicon.length, packTerms(added));
      return numbers;
    });
  }

  spellings(): Map<string, Term | null> {
    return new Map(this.listOfSpellings());
  }

  addSpellings(spellings: readonly Spelling[]): void {
    if (spellings.length > 0) this.write(() => this.append('spellings', this.listOfSpellings().length, spellings));
  }

  chunks(): Map<string, StoredChunk> {
    const rows = this.sqlite.prepare('SELECT json, checksum FROM chunks').raw().all() as [string, number][];
    return new Map(rows.map((row) => parseChecked<StoredChunk>(row)).map((stored) => [stored.hash, stored]));
  }

  array<Name extends keyof ChunkArrays>(hash: string, name: Name): ChunkArrays[Name] {
    const query = this.sqlite.prepare('SELECT bytes, checksum FROM arrays WHERE hash = ? AND name = ?');
    const bytes = checkedBytes(hash + name, query.get(hash, name));
    // An array of wider numbers needs a buffer of its own.
    const buffer = bytes.length === bytes.buffer.byteLength ? bytes.buffer : new Uint8Array(bytes).buffer;
    return new ARRAY_TYPES[name](buffer as ArrayBuffer) as ChunkArrays[Name];
  }

  saveChunk(stored: StoredChunk, arrays: ChunkArrays): void {
    const json = JSON.stringify(stored);
    const insert = this.sqlite.prepare('INSERT OR REPLACE INTO arrays VALUES (?, ?, ?, ?)');
    this.write(() => {
      this.sqlite.prepare('INSERT OR REPLACE INTO chunks VALUES (?, ?, ?)').run(stored.hash, json, crc32(json));
      for (const [name, { buffer, byteOffset, byteLength }] of Object.entries(arrays)) {
        const bytes = Buffer.from(buffer, byteOffset, byteLength);
        insert.run(stored.hash, name, bytes, checksumOf(stored.hash + name, bytes));
      }
    });
  }

  removeChunks(chunks: readonly StoredChunk[]): void {
    const removers = ['chunks', 'arrays'].map((table) => this.sqlite.prepare(`DELETE FROM ${table} WHERE hash = ?`));
    if (chunks.length > 0) this.write(() => chunks.forEach(({ hash }) => removers.forEach((sql) => sql.run(hash))));
  }

  /** The result of this name that was saved last, if it was saved under this key. */
  result<T>(name: string, key: string): T | undefined {
    const query = this.sqlite.prepare('SELECT bytes, checksum FROM results WHERE name = ? AND key = ?');
    const row = query.get(name, inThisV8(key));
    return row ? (deserialize(checkedBytes(name, row)) as T) : undefined;
  }

  saveResult(name: string, key: string, value: unknown): void {
    const bytes = serialize(value);
    const insert = this.sqlite.prepare('INSERT OR REPLACE INTO results VALUES (?, ?, ?, ?)');
    insert.run(name, inThisV8(key), bytes, checksumOf(name, bytes));
  }

  close(): void {
    this.sqlite.close();
  }

  private write<T>(work: () => T): T {
    return this.sqlite.transaction(work).immediate();
  }

  private listOfSpellings(): Spelling[] {
    return this.extend('spellings', this.spellingList, (spellings: Spelling[]) => spellings);
  }

  /** Adds to `loaded` what this or another instance has appended to the list since. */
  private extend<T, Packed>(list: string, loaded: T[], unpack: (packed: Packed) => T[]): T[] {
    const query = this.sqlite.prepare(
      'SELECT position, json, checksum FROM lists WHERE list = ? AND position >= ? ORDER BY position',
    );
    for (const [position, ...row] of query.raw().all(list, loaded.length) as [number, string, number][]) {
      if (position !== loaded.length) throw new DamagedCache();
      for (const item of unpack(parseChecked<Packed>(row))) loaded.push(item);
    }
    return loaded;
  }

  private append(list: string, position: number, items: object): void {
    const json = JSON.stringify(items);
    this.sqlite.prepare('INSERT INTO lists VALUES (?, ?, ?, ?)').run(list, position, json, crc32(json));
  }
}
