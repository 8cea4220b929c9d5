import type { AfkOptions } from '../afk/parameters';
import { Ruling } from '../afk/ruling';
import { allLines, withPauses, type TimedLines } from '../afk/timed-lines';
import type { Strategy } from '../afk/strategy';
import { summarizeDay, type DayLines, type DaySummary } from './day-summary';

interface JudgedDay {
  summary: DaySummary;
  memoryBefore: unknown;
  memoryAfter: unknown;
}

/** Some of a day's lines, ascending. */
export interface ChosenLines {
  day: DayLines;
  lines: Uint32Array;
}

/** Lines of several days as one set. */
function joined(chosen: readonly ChosenLines[]): TimedLines {
  const count = chosen.reduce((sum, { lines }) => sum + lines.length, 0);
  const set = {
    time: new Float64Array(count),
    characters: new Uint32Array(count),
    flags: new Uint8Array(count),
    voiceSeconds: new Map<number, number>(),
    byGame: new Map<string, Uint32Array>(),
  };
  let next = 0;
  for (const { day, lines } of chosen) {
    for (const line of lines) {
      set.time[next] = day.time[line]!;
      set.characters[next] = day.characters[line]!;
      set.flags[next] = day.flags[line]!;
      if (day.voiceSeconds.has(line)) set.voiceSeconds.set(next, day.voiceSeconds.get(line)!);
      next++;
    }
  }
  return set;
}

/** Judges history under one strategy, and afterwards only the days that a change can reach. */
export class Timeline {
  private readonly judged = new WeakMap<DayLines, JudgedDay>();
  private scratch: Ruling | undefined;

  constructor(
    private readonly strategy: Strategy,
    private readonly options: AfkOptions,
  ) {}

  /** `days` is oldest first. An unchanged day must be the same object as before, and gets the same summary object. */
  summarize(days: readonly DayLines[]): DaySummary[] {
    let memory: unknown;
    return days.map((lines) => {
      const known = this.judged.get(lines);
      const day = known && known.memoryBefore === memory ? known : this.judge(lines, memory);
      this.judged.set(lines, day);
      memory = day.memoryAfter;
      return day.summary;
    });
  }

  /** The verdict on each gap of a day that `summarize` has seen. */
  ruling(lines: DayLines): Ruling {
    const ruling = new Ruling(lines, this.options);
    this.strategy.judge(ruling, this.judged.get(lines)?.memoryBefore);
    return ruling;
  }

  /**
   * The time of some lines of several days. A strategy that measures each set afresh takes them in one pass, across
   * midnight. Under any other they earn what they did in their days, which `summarize` must have seen.
   */
  secondsOf(chosen: readonly ChosenLines[], pauses: readonly number[]): number {
    if (!this.strategy.remeasure) return chosen.reduce((sum, part) => sum + this.earnedBy(part), 0);
    const set = withPauses(joined(chosen), pauses);
    return this.strategy.remeasure(new Ruling(set, this.options), allLines(set.time.length));
  }

  private earnedBy({ day, lines }: ChosenLines): number {
    if (lines.length === 0) return 0;
    if (lines.length === day.time.length) return this.judged.get(day)!.summary.seconds;
    const { earned } = this.ruling(day);
    return lines.reduce((sum, line) => sum + earned[line]!, 0);
  }

  private judge(lines: DayLines, memoryBefore: unknown): JudgedDay {
    this.scratch = new Ruling(lines, this.options, this.scratch);
    const memoryAfter = this.strategy.judge(this.scratch, memoryBefore);
    return { summary: summarizeDay(lines, this.scratch, this.strategy), memoryBefore, memoryAfter };
  }
}
