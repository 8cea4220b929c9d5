import { crc32 } from 'node:zlib';
import type Database from 'better-sqlite3';
import { termKey, type Term } from './rules/term';
import { DamagedCache, openCacheDatabase } from '../../data/rollup/cache-file';
import type { GameRef } from '../../data/gsm/line-fields';

/** Raise this whenever the layout, the tokenizer, the dictionary or a rule changes what would be stored. */
export const WORDS_VERSION = 7;

const SCHEMA = `
  CREATE TABLE lists (list TEXT, position INTEGER, json TEXT, checksum INTEGER, PRIMARY KEY (list, position));
  CREATE TABLE chunks (hash TEXT PRIMARY KEY, json TEXT, checksum INTEGER);
  CREATE TABLE arrays (hash TEXT, name TEXT, bytes BLOB, checksum INTEGER, UNIQUE (hash, name));
  CREATE TABLE result (key TEXT, json TEXT, checksum INTEGER);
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

/** The SQLite file of counted words. Every row has a checksum, since SQLite does not notice damage inside a value. */
export class WordFile {
  private readonly sqlite: Database.Database;
  private readonly terms: Term[] = [];
  private readonly termNumbers = new Map<string, number>();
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
    return this.extend('terms', this.terms);
  }

  /** The number of each term, adding those that are new. */
  numbersOf(terms: readonly Term[]): number[] {
    return this.write(() => {
      const { termNumbers } = this;
      const lexicon = this.lexicon();
      for (let number = termNumbers.size; number < lexicon.length; number++)
        termNumbers.set(termKey(lexicon[number]!), number);
      const added: Term[] = [];
      const numbers = terms.map((term) => {
        const key = termKey(term);
        if (!termNumbers.has(key)) termNumbers.set(key, lexicon.length + added.push(term) - 1);
        return termNumbers.get(key)!;
      });
      this.append('terms', lexicon.length, added);
      return numbers;
    });
  }

  spellings(): Map<string, Term | null> {
    return new Map(this.extend('spellings', this.spellingList));
  }

  addSpellings(spellings: readonly Spelling[]): void {
    this.write(() => this.append('spellings', this.extend('spellings', this.spellingList).length, spellings));
  }

  chunks(): Map<string, StoredChunk> {
    const rows = this.sqlite.prepare('SELECT json, checksum FROM chunks').raw().all() as [string, number][];
    return new Map(rows.map((row) => parseChecked<StoredChunk>(row)).map((stored) => [stored.hash, stored]));
  }

  array<Name extends keyof ChunkArrays>(hash: string, name: Name): ChunkArrays[Name] {
    const query = this.sqlite.prepare('SELECT bytes, checksum FROM arrays WHERE hash = ? AND name = ?');
    const row = query.get(hash, name) as { bytes: unknown; checksum: number } | undefined;
    if (!(row?.bytes instanceof Uint8Array) || checksumOf(hash + name, row.bytes) !== row.checksum)
      throw new DamagedCache();
    const { bytes } = row;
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

  /** The result saved last, if it was saved under this key. */
  result<T>(key: string): T | undefined {
    const row = this.sqlite.prepare('SELECT json, checksum FROM result WHERE key = ?').raw().get(key);
    return row ? parseChecked<T>(row as [string, number]) : undefined;
  }

  saveResult(key: string, value: unknown): void {
    const json = JSON.stringify(value);
    this.write(() =>
      this.sqlite.exec('DELETE FROM result').prepare('INSERT INTO result VALUES (?, ?, ?)').run(key, json, crc32(json)),
    );
  }

  close(): void {
    this.sqlite.close();
  }

  private write<T>(work: () => T): T {
    return this.sqlite.transaction(work).immediate();
  }

  /** Adds to `loaded` what this or another instance has appended to the list since. */
  private extend<T>(list: string, loaded: T[]): T[] {
    const query = this.sqlite.prepare(
      'SELECT position, json, checksum FROM lists WHERE list = ? AND position >= ? ORDER BY position',
    );
    for (const [position, ...row] of query.raw().all(list, loaded.length) as [number, string, number][]) {
      if (position !== loaded.length) throw new DamagedCache();
      for (const item of parseChecked<T[]>(row)) loaded.push(item);
    }
    return loaded;
  }

  private append(list: string, position: number, items: readonly unknown[]): void {
    if (items.length === 0) return;
    const json = JSON.stringify(items);
    this.sqlite.prepare('INSERT INTO lists VALUES (?, ?, ?, ?)').run(list, position, json, crc32(json));
  }
}
