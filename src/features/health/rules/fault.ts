import type { CapturedLines, Run } from '../../../core/capture/runs';

/** Says that a run was read as one line, at the time of its first. The corrections of one finder never overlap. */
export interface Correction extends Run {
  text: string;
}

/** A kind of faulty capture that can be repaired without asking what was meant. */
export interface Fault {
  title: string;
  /** One sentence on what went wrong. */
  explanation: string;
  correct(lines: CapturedLines): Correction[];
}

/** A line, and the patterns that match what does not belong in it. */
export interface SuspectLine {
  line: number;
  patterns: string[];
}

/** A kind that needs the user's judgement, so it comes with a pattern in place of a repair. */
export interface Suspicion {
  title: string;
  explanation: string;
  /** The cleanup that takes the pattern: `regex` deletes the lines that match, and `strip` only what matched. */
  cleanup: 'regex' | 'strip';
  find(lines: CapturedLines): SuspectLine[];
}
