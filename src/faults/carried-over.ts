import type { CapturedLines, Mend } from './fault';
import { habitsAmong, signsOf, type Sign } from './habit';
import { withoutSeparator } from './prose';

/** How much of a line's start was already in an earlier line. */
export interface Overlap {
  length: number;
  /** Whether that is unlikely to be chance. */
  telling: boolean;
}

/** A line this short, such as a reply in a window of its own, may come between two that overlap. */
const ASIDE_LENGTH = 12;

/** Leaves each line only its new part, wherever carrying text over is a habit. */
export function trimCarriedOver(
  lines: CapturedLines,
  overlapOf: (earlier: string, text: string, line: number) => Overlap | null,
): Mend[] {
  const overlapAt = (text: string, line: number): Overlap | null => {
    if (line === 0) return null;
    const previous = lines[line - 1]!.text;
    const overlap = overlapOf(previous, text, line);
    if (overlap || line === 1 || previous.length > ASIDE_LENGTH) return overlap;
    const beyond = overlapOf(lines[line - 2]!.text, text, line);
    return beyond?.telling ? beyond : null;
  };
  const signs = signsOf(lines, (text, line): (Sign & Mend) | null => {
    const overlap = overlapAt(text, line);
    const fresh = overlap && withoutSeparator(text.slice(overlap.length));
    if (!fresh) return null;
    return { first: line, count: 1, text: fresh, evidence: overlap.telling ? text.slice(0, overlap.length) : null };
  });
  return habitsAmong(lines, signs).flat();
}
