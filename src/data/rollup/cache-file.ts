import { crc32 } from 'node:zlib';
import Database from 'better-sqlite3';
import type { Day } from '../../core/calendar';
import type { Span } from '../../core/range';
import { PackedLines } from './piece';
import type {
  ChunkRecord,
  PartKey,
  PartRecord,
  Parts,
  Piece,
  PieceKanji,
  ScannedArchive,
  ScannedChunk,
  ScannedPart,
} from './piece';

/** Raise this whenever the layout, or how anything in it is computed, changes. Other versions are rebuilt. */
export const CACHE_VERSION = 10;

const SCHEMA = `
  CREATE TABLE records (shelf TEXT, key, json TEXT, checksum INTEGER, UNIQUE (shelf, key));
  CREATE TABLE lines (day INTEGER, part, json TEXT, bytes BLOB, checksum INTEGER);
  CREATE TABLE kanji (day INTEGER, part, json TEXT, bytes BLOB, checksum INTEGER);
  CREATE TABLE filters (chunk INTEGER PRIMARY KEY, text_hash TEXT, bytes BLOB, checksum INTEGER);
  CREATE INDEX lines_by_day ON lines (day, part, checksum);
  CREATE INDEX kanji_by_day ON kanji (day, part);
  PRAGMA user_version = ${CACHE_VERSION};
`;

type BlobRow = [key: number, text: string, bytes: Buffer, checksum: number];

/** What lets a search pass over a chunk. It holds only while the chunk's record has the same `textHash`. */
export interface TextFilter {
  chunk: number;
  textHash: string;
  filter: Uint8Array;
}

/** Thrown when a cache cannot be trusted. SQLite misses damage inside a value, so every row has a checksum. */
export class DamagedCache extends Error {}

const checksumOf = (key: unknown, json: string, bytes?: Uint8Array): number =>
  bytes?.length ? crc32(bytes, crc32(`${String(key)}${json}`)) : crc32(`${String(key)}${json}`);

const bytesOf = (view: Uint8Array | Uint32Array): Buffer => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

/** Opens a file of derived data, giving a new one its schema. One of another version counts as damaged. */
export function openCacheDatabase(path: string, schema: string, expectedVersion: number): Database.Database {
  const sqlite = new Database(path, { timeout: 10_000 });
  try {
    const version = (): unknown => sqlite.pragma('user_version', { simple: true });
    // Not WAL, which would write a first rollup twice.
    sqlite.pragma('synchronous = NORMAL');
    sqlite.pragma('cache_size = -2000');
    if (version() === 0) {
      sqlite.pragma('page_size = 16384');
      sqlite.transaction(() => version() === 0 && sqlite.exec(schema)).immediate();
    }
    if (version() !== expectedVersion) throw new DamagedCache();
    return sqlite;
  } catch (error) {
    sqlite.close();
    throw error;
  }
}

/** The SQLite file of derived data: packed pieces of days, and JSON records on named shelves. */
export class CacheFile {
  private readonly sqlite: Database.Database;

  constructor(path: string) {
    this.sqlite = openCacheDatabase(path, SCHEMA, CACHE_VERSION);
  }

  /** Runs reads against one state of the file, whatever another instance writes meanwhile. */
  read<T>(work: () => T): T {
    return this.sqlite.transaction(work).deferred();
  }

  write<T>(work: () => T): T {
    return this.sqlite.transaction(work).immediate();
  }

  /** Differs after any write, by this connection or another. */
  writes(): string {
    return `${this.sqlite.pragma('data_version', { simple: true }) as number}/${this.sqlite.prepare('SELECT total_changes()').pluck().get() as number}`;
  }

  /** The JSON records saved under one name, by key. */
  shelf<Key, Value>(shelf: string): Map<Key, Value> {
    const query = this.sqlite.prepare('SELECT key, json, checksum FROM records WHERE shelf = ? ORDER BY key');
    const records = new Map<Key, Value>();
    for (const [key, json, checksum] of query.raw().all(shelf) as [Key, string, number][]) {
      if (checksumOf(key, json) !== checksum) throw new DamagedCache();
      records.set(key, JSON.parse(json) as Value);
    }
    return records;
  }

  /** Saves records on a shelf. An undefined value removes its record. */
  put(shelf: string, records: Iterable<[key: string | number, value: unknown]>): void {
    const insert = this.sqlite.prepare('INSERT OR REPLACE INTO records VALUES (?, ?, ?, ?)');
    const remove = this.sqlite.prepare('DELETE FROM records WHERE shelf = ? AND key = ?');
    this.write(() => {
      for (const [key, value] of records) {
        const json = JSON.stringify(value) as string | undefined;
        if (json === undefined) remove.run(shelf, key);
        else insert.run(shelf, key, json, checksumOf(key, json));
      }
    });
  }

  clear(shelf: string): void {
    this.sqlite.prepare('DELETE FROM records WHERE shelf = ?').run(shelf);
  }

  /** The record of a shelf that holds only one. */
  one<Value>(shelf: string): Value | undefined {
    return this.shelf<string, Value>(shelf).get('');
  }

  /** Differs whenever `one` does, and spares parsing a large record. */
  checksumOfOne(shelf: string): number | undefined {
    return this.sqlite.prepare('SELECT checksum FROM records WHERE shelf = ?').pluck().get(shelf) as number | undefined;
  }

  putOne(shelf: string, value: unknown): void {
    this.put(shelf, [['', value]]);
  }

  chunks(): Map<number, ChunkRecord> {
    return this.shelf('chunks');
  }

  archives(): Parts['archives'] {
    return this.shelf('archives');
  }

  parts(): Parts {
    return { chunks: this.chunks(), archives: this.archives() };
  }

  /** Replaces chunks whole, or removes those given as null. */
  saveChunks(changes: ReadonlyMap<number, ScannedChunk | null>): void {
    if (changes.size === 0) return;
    const remove = this.sqlite.prepare('DELETE FROM filters WHERE chunk = ?');
    this.write(() => {
      this.saveParts('chunks', changes);
      for (const [chunk, scanned] of changes) if (!scanned) remove.run(chunk);
    });
  }

  /** Replaces a game's archive whole, or removes it. */
  saveArchive(gameId: string, scanned: ScannedArchive | null): void {
    this.write(() => this.saveParts('archives', new Map([[gameId, scanned]])));
  }

  *textFilters(): Generator<TextFilter> {
    const query = this.sqlite.prepare('SELECT chunk, text_hash, bytes, checksum FROM filters');
    for (const [chunk, textHash, filter, checksum] of query.raw().iterate() as Iterable<BlobRow>) {
      if (checksumOf(chunk, textHash, filter) !== checksum) throw new DamagedCache();
      yield { chunk, textHash, filter };
    }
  }

  saveTextFilters(filters: readonly TextFilter[]): void {
    if (filters.length === 0) return;
    const insert = this.sqlite.prepare('INSERT OR REPLACE INTO filters VALUES (?, ?, ?, ?)');
    this.write(() => {
      for (const { chunk, textHash, filter } of filters)
        insert.run(chunk, textHash, bytesOf(filter), checksumOf(chunk, textHash, filter));
    });
  }

  *pieces(span: Span): Generator<Piece> {
    for (const [day, json, bytes] of this.blobs('lines', span)) {
      yield { day, lines: new PackedLines(bytes), ...(JSON.parse(json) as Pick<Piece, 'games' | 'audioFiles'>) };
    }
  }

  /** Differs whenever `pieces` does, and is read from the index alone. */
  checksumsOfPieces({ from, to }: Span): string {
    const inOrder = 'SELECT checksum FROM lines WHERE day BETWEEN ? AND ? ORDER BY day, part';
    return this.sqlite
      .prepare(`SELECT ifnull(group_concat(checksum), '') FROM (${inOrder})`)
      .pluck()
      .get(from, to) as string;
  }

  /** The kanji counts of a span's pieces, oldest day first. */
  *kanji(span: Span): Generator<PieceKanji> {
    for (const [day, json, bytes] of this.blobs('kanji', span)) {
      const entries = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
      yield { day, game: JSON.parse(json) as PieceKanji['game'], entries };
    }
  }

  close(): void {
    this.sqlite.close();
  }

  private saveParts(shelf: string, changes: ReadonlyMap<PartKey, ScannedPart<PartRecord> | null>): void {
    const inserter = (table: string) => {
      const statement = this.sqlite.prepare(`INSERT INTO ${table} VALUES (?, ?, ?, ?, ?)`);
      return (day: Day, part: PartKey, details: unknown, view: Uint8Array | Uint32Array): void => {
        const json = JSON.stringify(details);
        const bytes = bytesOf(view);
        statement.run(day, part, json, bytes, checksumOf(day, json, bytes));
      };
    };
    const insertLines = inserter('lines');
    const insertKanji = inserter('kanji');
    const removers = ['lines', 'kanji'].map((table) =>
      this.sqlite.prepare(`DELETE FROM ${table} WHERE day = ? AND part = ?`),
    );
    const known = this.shelf<PartKey, PartRecord>(shelf);
    for (const [part, scanned] of changes) {
      for (const day of known.get(part)?.days ?? []) for (const remover of removers) remover.run(day, part);
      for (const { day, lines, ...details } of scanned?.pieces ?? []) insertLines(day, part, details, lines.bytes);
      for (const { day, game, entries } of scanned?.kanji ?? []) insertKanji(day, part, game, entries);
    }
    this.put(
      shelf,
      [...changes].map(([part, scanned]) => [part, scanned?.record]),
    );
  }

  private *blobs(table: string, { from, to }: Span): Generator<[Day, string, Uint8Array]> {
    const query = this.sqlite.prepare(
      `SELECT day, json, bytes, checksum FROM ${table} WHERE day BETWEEN ? AND ? ORDER BY day, part`,
    );
    for (const [day, json, bytes, checksum] of query.raw().iterate(from, to) as Iterable<BlobRow>) {
      if (checksumOf(day, json, bytes) !== checksum) throw new DamagedCache();
      yield [day, json, bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes)];
    }
  }
}
