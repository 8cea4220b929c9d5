import { interpretChunk, listChunks, timesOf } from './gsm/chunks';
import type { GsmDatabase } from './gsm/database';
import { checkpoint, type Task } from './progress';

/** Times in ascending order, each with a number that stands for its line. */
export interface TimeIndex {
  times: Float64Array;
  keys: Float64Array;
}

/** Sorts by time, keeping the order of equal ones. */
export function timeIndex(times: ArrayLike<number>, keys: ArrayLike<number>): TimeIndex {
  const order = Array.from({ length: times.length }, (_, position) => position).filter(
    (position) => !Number.isNaN(times[position]),
  );
  // A plain array's sort is quick on runs that are in order already, as lines nearly are. A typed array's is not.
  order.sort((a, b) => times[a]! - times[b]!);
  const index = { times: new Float64Array(order.length), keys: new Float64Array(order.length) };
  order.forEach((from, to) => {
    index.times[to] = times[from]!;
    index.keys[to] = keys[from]!;
  });
  return index;
}

function joined(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** The index on time that `game_lines` lacks, with rowids for keys, at 16 bytes a line. Undated lines are not in it. */
export async function indexLines(gsm: GsmDatabase, task: Task = {}): Promise<TimeIndex> {
  const times: Float64Array[] = [];
  const rowids: Float64Array[] = [];
  for (const chunk of listChunks(gsm)) {
    interpretChunk(gsm, chunk, ['time', 'rowid'], ({ rows, time, rowid }) => {
      times.push(timesOf(time, rows));
      rowids.push(Float64Array.from(JSON.parse(`[${rowid.toString('latin1').replaceAll('\xff', ',')}]`) as number[]));
    });
    await checkpoint(task, 0);
  }
  return timeIndex(joined(times), joined(rowids));
}

/** The position of the first time that is not before `time`. */
export function positionOf({ times }: TimeIndex, time: number): number {
  let low = 0;
  let high = times.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (times[middle]! < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
