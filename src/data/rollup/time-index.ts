import { interpretChunk, listChunks, repeatedValues, timesOf } from '../gsm/chunks';
import type { GsmDatabase } from '../gsm/database';
import type { GameRef } from '../gsm/line-fields';
import { checkpoint, type Task } from '../progress';

export interface IndexEntry {
  time: number;
  ref: GameRef;
  /** Whatever number the index's maker keeps for a line, such as its rowid. */
  key: number;
}

/** Where an entry's numbers are among its own. */
const TIME = 0;
const KEY = 1;
const REF = 2;
const ENTRY_SIZE = 3;
const BLOCK_ENTRIES = 65_536;

/**
 * Lines in order of time, without their text. They are kept in blocks of plain numbers: with objects, or arrays that
 * grow by copying, a million lines take over 250 MB.
 */
export class TimeIndex {
  private readonly blocks: Float64Array[] = [];
  private readonly refs: GameRef[] = [];
  private size = 0;
  private sorted: Uint32Array | null = null;

  /** A line without a usable time is left out. Lines of one time keep the order in which they were added. */
  add(time: number, ref: GameRef, key: number): void {
    if (Number.isNaN(time)) return;
    if (ref !== this.refs.at(-1)) this.refs.push(ref);
    const start = (this.size % BLOCK_ENTRIES) * ENTRY_SIZE;
    if (start === 0) this.blocks.push(new Float64Array(BLOCK_ENTRIES * ENTRY_SIZE));
    const block = this.blocks.at(-1)!;
    block[start + TIME] = time;
    block[start + KEY] = key;
    block[start + REF] = this.refs.length - 1;
    this.size++;
    this.sorted = null;
  }

  /** The entries from one position up to another. */
  slice(start: number, end: number): IndexEntry[] {
    const entries: IndexEntry[] = [];
    for (let position = start; position < end; position++) {
      const entry = this.order[position]!;
      entries.push({
        time: this.read(entry, TIME),
        ref: this.refs[this.read(entry, REF)]!,
        key: this.read(entry, KEY),
      });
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
      if (this.read(order[middle]!, TIME) < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  private read(entry: number, field: number): number {
    return this.blocks[Math.floor(entry / BLOCK_ENTRIES)]![(entry % BLOCK_ENTRIES) * ENTRY_SIZE + field]!;
  }

  private get order(): Uint32Array {
    // A plain array's sort is quick on runs that are in order already, as lines nearly are. A typed array's is not.
    this.sorted ??= new Uint32Array(
      new Array<number>(this.size)
        .fill(0)
        .map((_, entry) => entry)
        .sort((a, b) => this.read(a, TIME) - this.read(b, TIME)),
    );
    return this.sorted;
  }
}

/** The index on time that `game_lines` lacks, with rowids for keys. A run of lines in one game shares its `ref`. */
export async function indexLines(gsm: GsmDatabase, task: Task = {}): Promise<TimeIndex> {
  const index = new TimeIndex();
  let ref: GameRef = ['', ''];
  for (const chunk of listChunks(gsm)) {
    const { times, rowids, ids, names } = interpretChunk(
      gsm,
      chunk,
      ['time', 'rowid', 'gameId', 'gameName'],
      (fields) => ({
        times: timesOf(fields.time, fields.rows),
        rowids: JSON.parse(`[${fields.rowid.toString('latin1').replaceAll('\xff', ',')}]`) as number[],
        ids: repeatedValues(fields.gameId, fields.rows),
        names: repeatedValues(fields.gameName, fields.rows),
      }),
    );
    rowids.forEach((rowid, row) => {
      if (ids[row] !== ref[0] || names[row] !== ref[1]) ref = [ids[row]!, names[row]!];
      index.add(times[row]!, ref, rowid);
    });
    await checkpoint(task, 0);
  }
  return index;
}
