import { LineFlag, type TimedLines } from './ruling';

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
