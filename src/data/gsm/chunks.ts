import { crc32 } from 'node:zlib';
import { freeAtOnce } from '../free-at-once';
import { integersOf, repeatedValues, StraySeparator, TextColumn, timesOf } from './chunk-columns';
import type { GsmDatabase } from './database';
import { cardsOf, isFilled, LATEST_TIME, type GameRef } from './line-fields';

/**
 * `game_lines` is read in chunks of consecutive rowids, the only order that needs no index. Each chunk is one
 * short transaction, so no read stays open long enough to hold up GSM's checkpoints.
 */
const CHUNK_ROWS = 4096;

/** The columns that the figures depend on, and that a chunk's `hash` covers. */
export const COUNTED_COLUMNS = ['text', 'time', 'gameId', 'gameName', 'attachments'] as const;

export type ColumnName = (typeof COUNTED_COLUMNS)[number] | 'rowid';

/** What mining or translating a line has added to it. */
export interface LineAttachments {
  cards: number;
  hasScreenshot: boolean;
  hasAudio: boolean;
  hasTranslation: boolean;
  /** The path of its recorded audio, if GSM noted one. */
  audioFile: string | null;
}

export type RowidRange = [first: number, last: number];

export const rowidsOf = (chunk: number): RowidRange => [chunk * CHUNK_ROWS, (chunk + 1) * CHUNK_ROWS - 1];

/** The chunks that hold rows, ascending. */
export function listChunks(gsm: GsmDatabase, from = -(2 ** 40)): number[] {
  const chunks: number[] = [];
  const nextRowid = (chunk: number): unknown =>
    gsm.read(() => gsm.prepare('SELECT min(rowid) FROM game_lines WHERE rowid >= ?').pluck().get(rowidsOf(chunk)[0]));
  for (let rowid = nextRowid(from); typeof rowid === 'number'; rowid = nextRowid(chunks.at(-1)! + 1)) {
    chunks.push(Math.floor(rowid / CHUNK_ROWS));
  }
  return chunks;
}

/** How many rows `game_lines` has. SQLite counts the smallest index, without reading a row. */
export const countRows = (gsm: GsmDatabase): number =>
  gsm.read(() => gsm.prepare('SELECT count(*) FROM game_lines').pluck().get() as number);

export const countRowsIn = (gsm: GsmDatabase, range: RowidRange): number =>
  gsm.read(
    () => gsm.prepare('SELECT count(*) FROM game_lines WHERE rowid BETWEEN ? AND ?').pluck().get(range) as number,
  );

function columnSql(gsm: GsmDatabase): Record<ColumnName, string> {
  const column = (name: string): string => gsm.column('game_lines', name);
  const time = column('timestamp');
  const media = ['screenshot_in_anki', 'audio_in_anki', 'audio_path'].map(column);
  const notes = column('note_ids');
  const translation = column('translation');
  const filled = [`${notes} NOT IN ('', '[]')`, ...[...media, translation].map((name) => `${name} <> ''`)];
  const values = [notes, ...media, `substr(trim(${translation}), 1, 8)`].map((name) => `CAST(${name} AS TEXT)`);
  return {
    rowid: 'rowid',
    text: "ifnull(line_text, '')",
    // SQLite prints whole microseconds far faster than a REAL, and without rounding. The plus keeps TEXT out.
    time: `CASE WHEN +${time} BETWEEN 0 AND ${LATEST_TIME} THEN CAST(${time} * 1e6 + 0.5 AS INTEGER)
      ELSE 's' || ifnull(${time}, '') END`,
    gameId: `ifnull(${column('game_id')}, '')`,
    gameName: `ifnull(${column('game_name')}, '')`,
    attachments: `CASE WHEN ${filled.join(' OR ')} THEN json_array(${values.join(', ')}) ELSE '' END`,
  };
}

function parseAttachments(json: string): LineAttachments {
  const [noteIds, screenshot, audio, audioPath, translation] = JSON.parse(json) as unknown[];
  // `audio_in_anki` is a whole path in some versions of GSM and a bare file name in others.
  const pathInAnki = isFilled(audio) && /[\\/]/.test(audio) ? audio : null;
  return {
    cards: cardsOf(noteIds, screenshot, audio),
    hasScreenshot: isFilled(screenshot),
    hasAudio: isFilled(audio),
    hasTranslation: isFilled(translation),
    audioFile: isFilled(audioPath) ? audioPath : pathInAnki,
  };
}

function pairUp(ids: readonly string[], names: readonly string[]): GameRef[] {
  const known = new Map<string, GameRef>();
  const refs = new Array<GameRef>(ids.length);
  for (let first = 0, end = 0; first < ids.length; first = end) {
    while (end < ids.length && ids[end] === ids[first] && names[end] === names[first]) end++;
    const ref: GameRef = [ids[first]!, names[first]!];
    const key = JSON.stringify(ref);
    if (!known.has(key)) known.set(key, ref);
    refs.fill(known.get(key)!, first, end);
  }
  return refs;
}

/** The fewest columns that tell these games apart. */
export function gameColumnsFor(games: readonly GameRef[]): ColumnName[] {
  if (games.length === 1) return [];
  return new Set(games.map(([id]) => id)).size === games.length ? ['gameId'] : ['gameId', 'gameName'];
}

type Blobs = Partial<Record<ColumnName, Buffer>>;

/** The lines of one chunk, or of any range of rowids, in order. Each column is read and decoded when it is first asked for. */
class Chunk {
  readonly rows: number;
  private readonly blobs: Blobs;
  private readonly decoded: {
    text?: TextColumn;
    times?: Float64Array;
    rowids?: number[];
    refs?: GameRef[];
    attachments?: TextColumn;
  } = {};

  constructor(
    private readonly gsm: GsmDatabase,
    private readonly range: RowidRange,
    columns: readonly ColumnName[],
  ) {
    const { rows, blobs } = this.select(columns);
    this.rows = rows;
    this.blobs = blobs;
  }

  get number(): number {
    return Math.floor(this.range[0] / CHUNK_ROWS);
  }

  get text(): TextColumn {
    return (this.decoded.text ??= this.decode('text', (blob, rows) => new TextColumn(blob, rows)));
  }

  /** Each line's time in epoch seconds, NaN where unusable. */
  get times(): Float64Array {
    return (this.decoded.times ??= this.decode('time', timesOf));
  }

  get rowids(): number[] {
    return (this.decoded.rowids ??= this.decode('rowid', integersOf));
  }

  /** How each line names its game. Lines that name it alike share one object, so `===` compares them. */
  get refs(): GameRef[] {
    if (!this.decoded.refs) {
      if (!this.blobs.gameId) Object.assign(this.blobs, this.select(['gameId', 'gameName']).blobs);
      this.decoded.refs = pairUp(this.decode('gameId', repeatedValues), this.decode('gameName', repeatedValues));
    }
    return this.decoded.refs;
  }

  /** Changes with any of `COUNTED_COLUMNS`, whatever the time zone and the counting rules. */
  get hash(): string {
    return COUNTED_COLUMNS.map((name) => this.hashOf(name)).join('/');
  }

  /** Changes with the text alone, and so not when a card is mined. */
  get textHash(): string {
    return this.hashOf('text');
  }

  /** Each line's game, for a chunk known to hold only `games`. Unlike `refs`, it reads only `gameColumnsFor` them. */
  refsAmong(games: readonly GameRef[]): GameRef[] {
    const columns = gameColumnsFor(games);
    if (columns.includes('gameName')) return this.refs;
    if (columns.length === 0) return new Array<GameRef>(this.rows).fill(games[0]!);
    let ref = games[0] ?? ['', ''];
    return this.decode('gameId', repeatedValues).map((id) => {
      if (ref[0] !== id) ref = games.find(([known]) => known === id) ?? [id, ''];
      return ref;
    });
  }

  /** A line's cards, media and translation. Null for a line that has none, which is most lines. */
  attachmentsAt(row: number): LineAttachments | null {
    const column = (this.decoded.attachments ??= this.decode(
      'attachments',
      (blob, rows) => new TextColumn(blob, rows),
    ));
    return column.endOf(row) > column.starts[row]! ? parseAttachments(column.at(row)) : null;
  }

  /** A scan reads hundreds of megabytes, and tens of them would pile up before the collector came. */
  free(): void {
    freeAtOnce(Object.values(this.blobs));
  }

  private hashOf(name: ColumnName): string {
    const blob = this.blob(name);
    return `${blob.length.toString(36)}.${crc32(blob).toString(36)}`;
  }

  private blob(name: ColumnName): Buffer {
    return (this.blobs[name] ??= this.select([name]).blobs[name]!);
  }

  /** Decodes a column, reading it again with the separator escaped in the rare case that a value contains it. */
  private decode<T>(name: ColumnName, decoder: (blob: Buffer, rows: number) => T): T {
    try {
      return decoder(this.blob(name), this.rows);
    } catch (error) {
      if (!(error instanceof StraySeparator)) throw error;
      return decoder(this.select([name], true).blobs[name]!, this.rows);
    }
  }

  /** Reads each column as one blob, which costs a fraction of making JavaScript values for every row. */
  private select(names: readonly ColumnName[], escaped = false): { rows: number; blobs: Blobs } {
    const { gsm } = this;
    const sql = columnSql(gsm);
    const columns = names.map((name) => {
      const value = escaped ? `replace(${sql[name]}, x'ff', x'fe')` : sql[name];
      return `ifnull(CAST(group_concat(${value}, x'ff') AS BLOB), x'') AS "${name}"`;
    });
    const query = `SELECT ${['count(*) AS "rows"', ...columns].join(', ')} FROM game_lines WHERE rowid BETWEEN ? AND ?`;
    const { rows, ...blobs } = gsm.read(() => gsm.prepare(query).get(this.range) as Blobs & { rows: number });
    return { rows, blobs };
  }
}

export type { Chunk };

/**
 * Lends a chunk, or a range of rowids, to `use`, which must not keep it: one transaction holds its columns in step while GSM writes.
 * `columns` are read at once, in one pass over the rows; any other costs a pass of its own if it is asked for.
 */
export function withChunk<T>(
  gsm: GsmDatabase,
  which: number | RowidRange,
  columns: readonly ColumnName[],
  use: (chunk: Chunk) => T,
): T {
  const range = typeof which === 'number' ? rowidsOf(which) : which;
  const lend = (): T => {
    const chunk = new Chunk(gsm, range, columns);
    try {
      return use(chunk);
    } finally {
      chunk.free();
    }
  };
  return gsm.sqlite.transaction(lend).deferred();
}
