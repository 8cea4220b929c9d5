import { evidenceIn, habitsAmong, type Sign, type Threshold } from '../../../core/capture/habit';
import type { CapturedLines } from '../../../core/capture/runs';
import type { Correction } from './fault';

/** A line that is made of repeats. */
export interface Repeat extends Sign {
  /** The most times that it can be said to repeat. */
  times: number;
  /** Set for what people write, such as `はいはい` or `ああああ`. */
  natural: boolean;
  /** The line, if the hook repeated it that many times. */
  undo(times: number): string;
}

const NEIGHBOURS = 4;

/** Whether the hook let no line near this one through unharmed. */
function isSurrounded(lines: CapturedLines, habit: readonly Repeat[], position: number): boolean {
  const line = habit[position]!.first;
  for (let step = -2 * NEIGHBOURS; step <= 2 * NEIGHBOURS; step++) {
    if (lines[line + step] && habit[position + step]?.first !== line + step) return false;
  }
  return true;
}

/** How many times the hook repeats, if the lines around agree. */
function agreedTimes(evidence: readonly Repeat[], next: number, repeat: Repeat): number | null {
  const from = Math.max(0, Math.min(next - NEIGHBOURS, evidence.length - 2 * NEIGHBOURS - 1));
  const around = evidence.slice(from, from + 2 * NEIGHBOURS + 1).filter((other) => other !== repeat);
  const { times } = around[0]!;
  return around.every((other) => other.times === times) ? times : null;
}

/** Undoes as many repeats as the hook added and no more, so that `はいはい` is still there afterwards. */
export function correctRepeats(lines: CapturedLines, repeats: readonly Repeat[], threshold?: Threshold): Correction[] {
  return habitsAmong(lines, repeats, threshold).flatMap((habit) => {
    const evidence = evidenceIn(habit);
    let next = 0;
    return habit.flatMap((repeat, position): Correction[] => {
      while (next < evidence.length && evidence[next]!.first < repeat.first) next++;
      if (repeat.natural && !isSurrounded(lines, habit, position)) return [];
      const agreed = agreedTimes(evidence, next, repeat);
      const times = agreed !== null && repeat.times % agreed === 0 ? agreed : repeat.times;
      return [{ first: repeat.first, count: 1, text: repeat.undo(times) }];
    });
  });
}
