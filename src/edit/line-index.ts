import { interpretChunk, listChunks, repeatedValues, startsOf, timesOf, valueAt, type Chunk } from '../data/gsm/chunks';
import type { GsmDatabase } from '../data/gsm/database';
import { cardsOf, isFilled, type GameRef } from '../data/gsm/line-fields';
import { checkpoint, type Task } from '../data/progress';

const FIELDS = ['rowid', 'text', 'time', 'gameId', 'gameName', 'marks'] as const;
type Fields = Chunk<(typeof FIELDS)[number]>;

/** The first bytes of the white space that is not ASCII. Kana share the last with the ideographic space. */
const SPACE_LEADS = [0xc2, 0xe1, 0xe2, 0xef];

/** Every line that has a time and some text, in 27 bytes each. Comparing a million needs none of them as a string. */
export class LineIndex {
  count = 0;
  readonly rowid: Float64Array;
  readonly time: Float64Array;
  /** Two halves of a 64-bit hash of the text and the game. */
  readonly hashLow: Int32Array;
  readonly hashHigh: Int32Array;
  /** An index into `games`. */
  readonly game: Uint16Array;
  /** 1 for a line with a card or a translation. */
  readonly spared: Uint8Array;
  readonly games: string[] = [];

  constructor(capacity: number) {
    this.rowid = new Float64Array(capacity);
    this.time = new Float64Array(capacity);
    this.hashLow = new Int32Array(capacity);
    this.hashHigh = new Int32Array(capacity);
    this.game = new Uint16Array(capacity);
    this.spared = new Uint8Array(capacity);
  }

  isSame(a: number, b: number): boolean {
    return this.hashLow[a] === this.hashLow[b] && this.hashHigh[a] === this.hashHigh[b];
  }

  /** The lines, oldest first. */
  timeOrder(): Uint32Array {
    const { time } = this;
    const order = new Uint32Array(this.count).map((_, line) => line);
    const isSorted = order.every((line) => line === 0 || time[line - 1]! <= time[line]!);
    return isSorted ? order : order.sort((a, b) => time[a]! - time[b]! || a - b);
  }

  /** Two multiply-and-rotate hashes in one pass, four bytes at a time. */
  setHash(line: number, text: DataView, start: number, end: number): void {
    let low = Math.imul(this.game[line]! + 1, 0x9e3779b1);
    let high = Math.imul(end - start, 0x85ebca6b) ^ low;
    for (let at = start; at < end;) {
      const isWhole = at + 4 <= end;
      const word = isWhole ? text.getInt32(at, true) : text.getUint8(at);
      at += isWhole ? 4 : 1;
      low = Math.imul(low ^ word, 0xcc9e2d51);
      low ^= low >>> 15;
      high = Math.imul(high + word, 0x1b873593);
      high ^= high >>> 13;
    }
    this.hashLow[line] = low;
    this.hashHigh[line] = high;
  }
}

/** Blank lines are no copies of each other, and neither are lines with a byte that reading had to replace. */
function isComparable(text: Buffer, start: number, end: number, hasReplacements: boolean): boolean {
  if (hasReplacements && text.subarray(start, end).includes(0xfe)) return false;
  const lead = text[start]!;
  const isIdeographicSpace = lead === 0xe3 && text[start + 1] === 0x80 && text[start + 2] === 0x80;
  const mayBeBlank =
    start === end || lead <= 0x20 || isIdeographicSpace || (lead !== 0xe3 && SPACE_LEADS.includes(lead));
  return !mayBeBlank || text.toString('utf8', start, end).trim() !== '';
}

function isMarkedAsSpared(marks: string): boolean {
  const [noteIds, screenshot, audio, , translation] = JSON.parse(marks) as unknown[];
  return cardsOf(noteIds, screenshot, audio) > 0 || isFilled(translation);
}

/** The digits of each row's rowid as a number. */
function rowidsIn({ rowid: digits, rows }: Fields): number[] {
  return rows === 0 ? [] : digits.toString('latin1').split('\xff').map(Number);
}

interface Selection {
  gameOf(ref: GameRef): string;
  includes(game: string, time: number): boolean;
}

function addChunk(index: LineIndex, fields: Fields, { gameOf, includes }: Selection): void {
  // All that can meet a stray separator comes first, since the chunk is then read again.
  const times = timesOf(fields.time, fields.rows);
  const starts = startsOf(fields.text, fields.rows);
  const markStarts = startsOf(fields.marks, fields.rows);
  const ids = repeatedValues(fields.gameId, fields.rows);
  const names = repeatedValues(fields.gameName, fields.rows);
  const rowids = rowidsIn(fields);
  const view = new DataView(fields.text.buffer, fields.text.byteOffset, fields.text.length);
  const hasReplacements = fields.text.includes(0xfe);
  let game = 0;
  for (let row = 0; row < fields.rows && index.count < index.time.length; row++) {
    if (row === 0 || ids[row] !== ids[row - 1] || names[row] !== names[row - 1]) {
      const id = gameOf([ids[row]!, names[row]!]);
      game = index.games.includes(id) ? index.games.indexOf(id) : index.games.push(id) - 1;
    }
    const start = starts[row]!;
    const end = starts[row + 1]! - 1;
    if (Number.isNaN(times[row]) || !includes(index.games[game]!, times[row]!)) continue;
    if (!isComparable(fields.text, start, end, hasReplacements)) continue;
    const line = index.count++;
    index.rowid[line] = rowids[row]!;
    index.time[line] = times[row]!;
    index.game[line] = game;
    index.setHash(line, view, start, end);
    if (markStarts[row + 1]! - markStarts[row]! > 1)
      index.spared[line] = Number(isMarkedAsSpared(valueAt(fields.marks, markStarts, row)));
  }
}

/** Lines recorded while this runs may be left out. */
export async function indexLines(gsm: GsmDatabase, selection: Selection, task: Task): Promise<LineIndex> {
  const chunks = listChunks(gsm);
  const index = new LineIndex(gsm.read(() => gsm.prepare('SELECT count(*) FROM game_lines').pluck().get() as number));
  for (const [position, chunk] of chunks.entries()) {
    interpretChunk(gsm, chunk, FIELDS, (fields) => addChunk(index, fields, selection));
    await checkpoint(task, (position + 1) / chunks.length);
  }
  return index;
}
