import { dayOf, QUARTER_HOUR, type Day } from '../../core/calendar';
import type { GameRef } from '../gsm/line-fields';

export const LINE_FIELDS = ['time', 'characters', 'game', 'cards', 'hour', 'flags'] as const;
const BYTES_PER_LINE = 18;
export const MOST_CARDS = 0xffff;

/** What the rollup keeps of each line, as views of one buffer so that it is stored and loaded without conversion. */
export class PackedLines {
  readonly count: number;
  readonly time: Float64Array;
  readonly characters: Uint32Array;
  /** An index into the piece's `games`. */
  readonly game: Uint16Array;
  readonly cards: Uint16Array;
  readonly hour: Uint8Array;
  readonly flags: Uint8Array;

  constructor(readonly bytes: Uint8Array) {
    const { buffer, byteOffset } = bytes;
    const count = bytes.length / BYTES_PER_LINE;
    this.count = count;
    this.time = new Float64Array(buffer, byteOffset, count);
    this.characters = new Uint32Array(buffer, byteOffset + count * 8, count);
    this.game = new Uint16Array(buffer, byteOffset + count * 12, count);
    this.cards = new Uint16Array(buffer, byteOffset + count * 14, count);
    this.hour = new Uint8Array(buffer, byteOffset + count * 16, count);
    this.flags = new Uint8Array(buffer, byteOffset + count * 17, count);
  }

  static allocate(count: number): PackedLines {
    return new PackedLines(new Uint8Array(count * BYTES_PER_LINE));
  }
}

/** The lines that one chunk holds for one day. A changed chunk replaces its own pieces and no others. */
export interface Piece {
  day: Day;
  games: GameRef[];
  lines: PackedLines;
  audioFiles: [line: number, path: string][];
}

interface DayAndHour {
  day: Day;
  /** On the wall clock. */
  hour: number;
}

/**
 * Says which day's piece, and which hour, a line belongs to.
 * Asking `Date` is slow, so lines in one quarter of an hour share an answer.
 */
export class DayClock {
  private quarter = NaN;
  private answer: DayAndHour = { day: 0, hour: 0 };

  constructor(private readonly rollover: number) {}

  at(time: number): DayAndHour {
    const quarter = Math.floor(time / QUARTER_HOUR);
    if (quarter !== this.quarter) {
      this.quarter = quarter;
      this.answer = { day: dayOf(time, this.rollover), hour: new Date(time * 1000).getHours() };
    }
    return this.answer;
  }
}

/** One game's packed kanji counts within a piece. */
export interface PieceKanji {
  day: Day;
  game: GameRef;
  entries: Uint32Array;
}

/** What is known of a part of gsm.db: a chunk or a game's archive, each checked and counted again as a whole. */
export interface PartRecord {
  hash: string;
  days: Day[];
  games: GameRef[];
  lines: number;
  /** Lines whose timestamp is unusable. */
  undated: number;
}

/** A chunk of `game_lines`, known by its number. */
export interface ChunkRecord extends PartRecord {
  /** The hash of the text alone, which mining a card does not change. */
  textHash: string;
  /** The time of its newest line, in epoch seconds. */
  newest: number;
}

/** One game's archive, known by the game's id. */
export interface ArchiveRecord extends PartRecord {
  /** How many lines each of `days` has. */
  linesPerDay: number[];
  damagedDates: string[];
}

export type PartKey = number | string;

export interface ScannedPart<Record extends PartRecord> {
  record: Record;
  pieces: Piece[];
  kanji: PieceKanji[];
}

export type ScannedChunk = ScannedPart<ChunkRecord>;
export type ScannedArchive = ScannedPart<ArchiveRecord>;

export interface Parts {
  chunks: Map<number, ChunkRecord>;
  archives: Map<string, ArchiveRecord>;
}

export const rowsIn = ({ lines, undated }: PartRecord): number => lines + undated;

export const allParts = ({ chunks, archives }: Parts): Map<PartKey, PartRecord> =>
  new Map<PartKey, PartRecord>([...chunks, ...archives]);

/** Every way in which a line names its game, with repeats. */
export const gameRefsIn = (parts: Parts): GameRef[] => [...allParts(parts).values()].flatMap((part) => part.games);

export const undatedIn = (parts: Parts): number =>
  [...allParts(parts).values()].reduce((lines, part) => lines + part.undated, 0);

/** The days up to today that have lines, newest first. */
export const daysUpTo = (today: Day, parts: Iterable<PartRecord>): Day[] =>
  [...new Set([...parts].flatMap(({ days }) => days))].filter((day) => day <= today).sort((a, b) => b - a);
