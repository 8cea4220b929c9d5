import { ESCAPED_SEPARATOR } from '../../data/gsm/chunk-columns';
import { COUNTED_COLUMNS, countRows, listChunks, withChunk, type Chunk } from '../../data/gsm/chunks';
import type { GsmDatabase } from '../../data/gsm/database';
import type { GameRef } from '../../data/gsm/line-fields';
import { TimeIndex } from '../../data/gsm/time-index';
import { checkpoint, type Task } from '../../data/progress';

/** The first bytes of the white space that is not ASCII. Kana share the last with the ideographic space. */
const SPACE_LEADS = [0xc2, 0xe1, 0xe2, 0xef];

interface Selection {
  gameOf(ref: GameRef): string;
  includes(game: string, time: number): boolean;
}

/** Blank lines are no copies of each other, and neither are lines with a byte that reading had to replace. */
function isComparable(text: Buffer, start: number, end: number, hasReplacements: boolean): boolean {
  if (hasReplacements && text.subarray(start, end).includes(ESCAPED_SEPARATOR)) return false;
  const lead = text[start]!;
  const isIdeographicSpace = lead === 0xe3 && text[start + 1] === 0x80 && text[start + 2] === 0x80;
  const mayBeBlank =
    start === end || lead <= 0x20 || isIdeographicSpace || (lead !== 0xe3 && SPACE_LEADS.includes(lead));
  return !mayBeBlank || text.toString('utf8', start, end).trim() !== '';
}

/**
 * The lines that have a time and some text, each with a hash, so that comparing a million needs none as a string.
 * A line is known by its entry in `index`, whose keys are rowids.
 */
export class ComparableLines {
  readonly index = new TimeIndex();
  /** One half of a 64-bit hash of each line's text and game. */
  readonly hashLow: Int32Array;
  private readonly hashHigh: Int32Array;
  /** 1 for a line with a card or a translation. */
  readonly spared: Uint8Array;
  private readonly games: string[] = [];

  constructor(private readonly capacity: number) {
    this.hashLow = new Int32Array(capacity);
    this.hashHigh = new Int32Array(capacity);
    this.spared = new Uint8Array(capacity);
  }

  isSame(a: number, b: number): boolean {
    return this.hashLow[a] === this.hashLow[b] && this.hashHigh[a] === this.hashHigh[b];
  }

  add(chunk: Chunk, { gameOf, includes }: Selection): void {
    const { index, games } = this;
    const { text, times, refs, rowids } = chunk;
    const view = new DataView(text.bytes.buffer, text.bytes.byteOffset, text.bytes.length);
    const hasReplacements = text.bytes.includes(ESCAPED_SEPARATOR);
    let game = 0;
    for (let row = 0; row < chunk.rows && index.size < this.capacity; row++) {
      if (row === 0 || refs[row] !== refs[row - 1]) {
        const id = gameOf(refs[row]!);
        game = games.includes(id) ? games.indexOf(id) : games.push(id) - 1;
      }
      const start = text.starts[row]!;
      const end = text.endOf(row);
      if (Number.isNaN(times[row]) || !includes(games[game]!, times[row]!)) continue;
      if (!isComparable(text.bytes, start, end, hasReplacements)) continue;
      const line = index.size;
      index.add(times[row]!, refs[row]!, rowids[row]!);
      this.setHash(line, game, view, start, end);
      const attachments = chunk.attachmentsAt(row);
      if (attachments) this.spared[line] = Number(attachments.cards > 0 || attachments.hasTranslation);
    }
  }

  /** Two multiply-and-rotate hashes in one pass, four bytes at a time. */
  private setHash(line: number, game: number, text: DataView, start: number, end: number): void {
    let low = Math.imul(game + 1, 0x9e3779b1);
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

/** Hashes the selected lines of the whole table. Lines recorded while this runs may be left out. */
export async function readComparableLines(
  gsm: GsmDatabase,
  selection: Selection,
  task: Task,
): Promise<ComparableLines> {
  const chunks = listChunks(gsm);
  const lines = new ComparableLines(countRows(gsm));
  for (const [position, number] of chunks.entries()) {
    withChunk(gsm, number, [...COUNTED_COLUMNS, 'rowid'], (chunk) => lines.add(chunk, selection));
    await checkpoint(task, (position + 1) / chunks.length);
  }
  return lines;
}
