import { findSkipped, type LearnedPace } from './pace';
import type { AfkOptions } from './parameters';
import { Ruling, Verdict } from './ruling';
import { LineFlag, type TimedLines } from './timed-lines';

/** 1 for each of a day's lines that was skipped and 0 for the others, or null where none was. */
export type SkipMarks = Uint8Array | null;

interface MarkedDay {
  marks: SkipMarks;
  before: LearnedPace | undefined;
  after: LearnedPace;
}

function marksOf({ verdict }: Ruling): SkipMarks {
  return verdict.includes(Verdict.Skipped) ? verdict.map((kind) => Number(kind === Verdict.Skipped)) : null;
}

const sameMarks = (a: SkipMarks, b: SkipMarks): boolean =>
  a && b ? a.every((mark, line) => mark === b[line]) : a === b;

/** The same day with a pause after each skipped line, so that a strategy learns nothing from those. */
export function pausedWhereSkipped<Lines extends TimedLines>(lines: Lines, marks: SkipMarks): Lines {
  return marks ? { ...lines, flags: lines.flags.map((flag, line) => flag | (marks[line]! * LineFlag.Paused)) } : lines;
}

/** Finds the lines that `pace` calls skipped. Every strategy shares one, so a day is looked at once for all of them. */
export class SkippedLines {
  private readonly marked = new WeakMap<TimedLines, MarkedDay>();
  private scratch: Ruling | undefined;

  /** `learned` is what `pace` knew before the first day that will be given, if history starts earlier. */
  constructor(
    private readonly options: AfkOptions,
    private readonly learned?: LearnedPace,
  ) {}

  /** The marks of each day, oldest first. A day keeps its array for as long as the same lines are skipped. */
  mark(days: readonly TimedLines[]): SkipMarks[] {
    let before = this.learned;
    return days.map((lines) => {
      let day = this.marked.get(lines);
      if (!day || day.before !== before) {
        this.scratch = new Ruling(lines, this.options, this.scratch);
        const after = findSkipped(this.scratch, before);
        const marks = marksOf(this.scratch);
        day = { marks: day && sameMarks(day.marks, marks) ? day.marks : marks, before, after };
        this.marked.set(lines, day);
      }
      before = day.after;
      return day.marks;
    });
  }

  /** What `pace` knew before a day that `mark` has seen. */
  learnedBefore(lines: TimedLines): LearnedPace | undefined {
    return this.marked.get(lines)?.before;
  }
}
