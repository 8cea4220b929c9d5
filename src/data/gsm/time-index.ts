import { checkpoint, type Task } from '../progress';
import { listChunks, withChunk } from './chunks';
import type { GsmDatabase } from './database';
import type { GameRef } from './line-fields';

export interface IndexEntry {
  time: number;
  ref: GameRef;
  /** Whatever number the index's maker keeps for a line, such as its rowid. */
  key: number;
}

// An entry is three numbers in a block, at these offsets.
const TIME = 0;
const KEY = 1;
const REF = 2;
const ENTRY_SIZE = 3;
const BLOCK_BITS = 16;
const BLOCK_ENTRIES = 1 << BLOCK_BITS;

/**
 * Lines in order of time, without their text. They are kept in blocks of plain numbers: with objects, or arrays that
 * grow by copying, a million lines take over 250 MB. An entry's number counts the lines added before it; its
 * position is its place in order of time.
 */
export class TimeIndex {
  private readonly blocks: Float64Array[] = [];
  private readonly refs: GameRef[] = [];
  private count = 0;
  private wasAddedInOrder = true;
  private sorted: Uint32Array | null = null;

  get size(): number {
    return this.count;
  }

  /** The entries' numbers, oldest line first. */
  get order(): Uint32Array {
    return (this.sorted ??= this.sort());
  }

  /** A line without a usable time is left out. Lines of one time keep the order in which they were added. */
  add(time: number, ref: GameRef, key: number): void {
    if (Number.isNaN(time)) return;
    const { blocks, refs, count } = this;
    if (count > 0 && time < this.timeOf(count - 1)) this.wasAddedInOrder = false;
    if (count === 0 || ref !== refs[refs.length - 1]) refs.push(ref);
    const start = (count & (BLOCK_ENTRIES - 1)) * ENTRY_SIZE;
    if (start === 0) blocks.push(new Float64Array(BLOCK_ENTRIES * ENTRY_SIZE));
    const block = blocks[count >>> BLOCK_BITS]!;
    block[start + TIME] = time;
    block[start + KEY] = key;
    block[start + REF] = refs.length - 1;
    this.count++;
    this.sorted = null;
  }

  timeOf(entry: number): number {
    return this.read(entry, TIME);
  }

  refOf(entry: number): GameRef {
    return this.refs[this.read(entry, REF)]!;
  }

  keyOf(entry: number): number {
    return this.read(entry, KEY);
  }

  /** The entries from one position up to another. */
  slice(start: number, end: number): IndexEntry[] {
    const entries: IndexEntry[] = [];
    for (let position = start; position < end; position++) {
      const entry = this.order[position]!;
      entries.push({ time: this.timeOf(entry), ref: this.refOf(entry), key: this.keyOf(entry) });
    }
    return entries;
  }

  /** The position of the first line that is not before `time`. */
  positionOf(time: number): number {
    const { order } = this;
    let low = 0;
    let high = order.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.timeOf(order[middle]!) < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private read(entry: number, field: number): number {
    return this.blocks[entry >>> BLOCK_BITS]![(entry & (BLOCK_ENTRIES - 1)) * ENTRY_SIZE + field]!;
  }

  private sort(): Uint32Array {
    const order = new Uint32Array(this.count).map((_, entry) => entry);
    if (this.wasAddedInOrder) return order;
    // A plain array's sort is quick on runs that are in order already, as lines nearly are. A typed array's is not.
    const entries = new Array<number>(this.count).fill(0).map((_, entry) => entry);
    order.set(entries.sort((a, b) => this.timeOf(a) - this.timeOf(b)));
    return order;
  }
}

/** The index on time that `game_lines` lacks, with rowids for keys. */
export async function indexLines(gsm: GsmDatabase, task: Task = {}): Promise<TimeIndex> {
  const index = new TimeIndex();
  for (const chunk of listChunks(gsm)) {
    withChunk(gsm, chunk, ['time', 'rowid', 'gameId', 'gameName'], ({ times, rowids, refs }) =>
      rowids.forEach((rowid, row) => index.add(times[row]!, refs[row]!, rowid)),
    );
    await checkpoint(task, 0);
  }
  return index;
}
