import type { AfkOptions } from '../afk/parameters';
import { Ruling } from '../afk/ruling';
import type { Strategy } from '../afk/strategy';
import { summarizeDay, type DayLines, type DaySummary } from './day-summary';

interface JudgedDay {
  lines: DayLines;
  summary: DaySummary;
  memoryBefore: unknown;
  memoryAfter: unknown;
}

/** Judges history under one strategy, and afterwards only the days that a change can reach. */
export class Timeline {
  private judged = new Map<DayLines, JudgedDay>();
  private scratch: Ruling | undefined;

  constructor(
    private readonly strategy: Strategy,
    private readonly options: AfkOptions,
  ) {}

  /** `days` is oldest first. An unchanged day must be the same object as before, and gets the same summary object. */
  summarize(days: readonly DayLines[]): DaySummary[] {
    const judged = new Map<DayLines, JudgedDay>();
    let memory: unknown;
    const summaries = days.map((lines) => {
      const known = this.judged.get(lines);
      const day = known && known.memoryBefore === memory ? known : this.judge(lines, memory);
      judged.set(lines, day);
      memory = day.memoryAfter;
      return day.summary;
    });
    this.judged = judged;
    return summaries;
  }

  /** The verdict on each gap of a day that `summarize` has seen. */
  ruling(lines: DayLines): Ruling {
    const ruling = new Ruling(lines, this.options);
    this.strategy.judge(ruling, this.judged.get(lines)?.memoryBefore);
    return ruling;
  }

  private judge(lines: DayLines, memoryBefore: unknown): JudgedDay {
    const ruling = (this.scratch = new Ruling(lines, this.options, this.scratch));
    const memoryAfter = this.strategy.judge(ruling, memoryBefore);
    return { lines, summary: summarizeDay(lines, ruling, this.strategy), memoryBefore, memoryAfter };
  }
}
