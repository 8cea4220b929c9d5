// A day's lines as a strategy sees them.

/** Facts about a line, as bits. `Paused`: the reader paused GSM in its gap. `Archived`: its text is gone. */
export const LineFlag = { Screenshot: 1, Audio: 2, Translation: 4, Choices: 8, Paused: 16, Archived: 32 } as const;

/** One day's lines in time order, one array per field. */
export interface TimedLines {
  time: Float64Array;
  characters: Uint32Array;
  flags: Uint8Array;
  /** Length of the recorded audio, by line index. */
  voiceSeconds: ReadonlyMap<number, number>;
  /** Each game's line indices, ascending. */
  byGame: ReadonlyMap<string, Uint32Array>;
}

let counting = new Uint32Array(0);

/** The indices 0 to `count - 1`, as a read-only view of one shared array. */
export function allLines(count: number): Uint32Array {
  if (counting.length < count) counting = new Uint32Array(count * 2).map((_, index) => index);
  return counting.subarray(0, count);
}

/** How many of the ascending values are less than `limit`. */
export function countBelow(values: ArrayLike<number>, limit: number): number {
  let low = 0;
  let high = values.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle]! < limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Those of the ascending `pauses` that fall in one of the day's gaps. A gap includes its start and not its end. */
export function pausesAmong({ time }: Pick<TimedLines, 'time'>, pauses: readonly number[]): number[] {
  if (time.length === 0) return [];
  return pauses.slice(countBelow(pauses, time[0]!), countBelow(pauses, time[time.length - 1]!));
}

/** The same day, with the flag `Paused` on exactly the lines whose gap holds one of the ascending `pauses`. */
export function withPauses<Lines extends TimedLines>(lines: Lines, pauses: readonly number[]): Lines {
  const flags = lines.flags.map((flag) => flag & ~LineFlag.Paused);
  let line = 0;
  for (const pause of pausesAmong(lines, pauses)) {
    while (lines.time[line + 1]! <= pause) line++;
    flags[line]! |= LineFlag.Paused;
  }
  return { ...lines, flags };
}
