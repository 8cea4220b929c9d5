import type { LearnedPace } from '../afk/pace';
import type { AfkOptions } from '../afk/parameters';
import { Ruling } from '../afk/ruling';
import { pausedWhereSkipped, SkippedLines, type SkipMarks } from '../afk/skipped-lines';
import { allLines, withPauses, type TimedLines } from '../afk/timed-lines';
import type { Strategy } from '../afk/strategy';
import { summarizeDay, type DayLines, type DaySummary } from './day-summary';
import { KeptLines } from './left-out';

/** What a strategy has learned from all lines, and what it would have from only those that were read. */
interface Memories {
  all?: unknown;
  read?: unknown;
}

/** All that the days before one have taught, so that history can be judged from there on without them. */
export interface Learned extends Memories {
  pace?: LearnedPace;
}

interface JudgedDay {
  summary: DaySummary;
  marks: SkipMarks;
  before: Memories;
  after: Memories;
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
  private readonly scratch: { all?: Ruling; read?: Ruling } = {};

  constructor(
    private readonly strategy: Strategy,
    private readonly options: AfkOptions,
    private readonly skipped = new SkippedLines(options),
    readonly kept = new KeptLines(),
    private readonly start: Memories = {},
  ) {}

  /** A timeline for the days from one on, given what `learnedBefore` said of that day. */
  static resumed(strategy: Strategy, options: AfkOptions, kept: KeptLines, { pace, all, read }: Learned): Timeline {
    return new Timeline(strategy, options, new SkippedLines(options, pace), kept, { all, read: read ?? all });
  }

  /**
   * `whole` is oldest first. An unchanged day must be the same object as before, and gets the same summary object.
   * A day that is left out altogether gets none. The other methods take a day as `kept` gives it.
   */
  summarize(whole: readonly DayLines[]): DaySummary[] {
    const days = this.kept.ofDays(whole);
    const marks = this.skipped.mark(days);
    let memories = this.start;
    return days.map((lines, index) => {
      let day = this.judged.get(lines);
      if (!day || day.marks !== marks[index] || day.before.all !== memories.all || day.before.read !== memories.read) {
        day = this.judge(lines, marks[index]!, memories);
        this.judged.set(lines, day);
      }
      memories = day.after;
      return day.summary;
    });
  }

  /** For a day that `summarize` has seen. Until a line is skipped, the two memories are one. */
  learnedBefore(lines: DayLines): Learned {
    const { all, read } = this.judged.get(lines)!.before;
    return { pace: this.skipped.learnedBefore(lines), all, read: read === all ? undefined : read };
  }

  /** The verdict on each gap of a day that `summarize` has seen, or of `supposed` lines in its place. */
  ruling(lines: DayLines, supposed: TimedLines = lines): Ruling {
    const ruling = new Ruling(supposed, this.options);
    this.strategy.judge(ruling, this.judged.get(lines)?.before.all);
    return ruling;
  }

  /** Which lines were skipped, of a day that `summarize` has seen. */
  marks(lines: DayLines): SkipMarks {
    return this.judged.get(lines)?.marks ?? null;
  }

  /**
   * The time of some lines of several days. A strategy that measures each set afresh takes them in one pass, across
   * midnight. Under any other they earn what they did in their days, which `summarize` must have seen.
   */
  secondsOf(chosen: readonly ChosenLines[], pauses: readonly number[]): number {
    if (!this.strategy.remeasure) return chosen.reduce((sum, part) => sum + this.earnedBy(part), 0);
    const edges = this.kept.stretches.map(({ from }) => from);
    const set = withPauses(
      joined(chosen),
      [...pauses, ...edges].sort((a, b) => a - b),
    );
    return this.strategy.remeasure(new Ruling(set, this.options), allLines(set.time.length));
  }

  private earnedBy({ day, lines }: ChosenLines): number {
    if (lines.length === 0) return 0;
    if (lines.length === day.time.length) return this.judged.get(day)!.summary.seconds;
    const { earned } = this.ruling(day);
    return lines.reduce((sum, line) => sum + earned[line]!, 0);
  }

  private judge(lines: DayLines, marks: SkipMarks, before: Memories): JudgedDay {
    const { strategy, options, scratch } = this;
    let ruling = (scratch.all = new Ruling(lines, options, scratch.all));
    const all = strategy.judge(ruling, before.all);
    let read = all;
    // Skipped lines teach most strategies a false pace, which then cuts short the lines that were read.
    const misled = !strategy.timesReadLinesOnly && (marks !== null || before.read !== before.all);
    if (misled) {
      ruling = scratch.read = new Ruling(pausedWhereSkipped(lines, marks), options, scratch.read);
      read = strategy.judge(ruling, before.read);
    }
    const summary = summarizeDay(lines, scratch.all, strategy, marks || misled ? { marks, ruling } : null);
    return { summary, marks, before, after: { all, read } };
  }
}
