import type { CapturedLines, Mend } from './fault';
import { habitsAmong, signsOf, type Sign } from './habit';
import { withoutSeparator } from './prose';
import { CLICK_SECONDS, gapAfter } from './runs';

/** How much of a line's start was already in an earlier line. */
export interface Overlap {
  length: number;
  /** Whether that is unlikely to be chance. */
  telling: boolean;
}

/** Lines this short, such as replies in a window of their own, may come between two that overlap. So may skipped ones. */
const ASIDE_LENGTH = 12;
const MOST_ASIDES = 4;

/** Leaves each line only its new part, wherever carrying text over is a habit. */
export function trimCarriedOver(
  lines: CapturedLines,
  overlapOf: (earlier: string, text: string, line: number) => Overlap | null,
): Mend[] {
  let lastRead = -1;
  const signs = signsOf(lines, (text, line): (Sign & Mend) | null => {
    let overlap = line > 0 ? overlapOf(lines[line - 1]!.text, text, line) : null;
    // Back over the asides, and then straight to the last line that was read.
    for (let earlier = line - 2; earlier >= lastRead && lastRead >= 0; earlier--) {
      if (line - earlier > MOST_ASIDES) earlier = lastRead;
      const beyond = overlapOf(lines[earlier]!.text, text, line);
      const isLonger = beyond !== null && beyond.length > (overlap?.length ?? 0);
      if (isLonger && (beyond.telling || beyond.length > ASIDE_LENGTH)) overlap = beyond;
    }
    if (overlap || (text.length > ASIDE_LENGTH && gapAfter(lines, line) >= CLICK_SECONDS)) lastRead = line;
    if (!overlap) return null;
    const fresh = withoutSeparator(text.slice(overlap.length));
    if (fresh === '') return null;
    return { first: line, count: 1, text: fresh, evidence: overlap.telling ? text.slice(0, overlap.length) : null };
  });
  return habitsAmong(lines, signs).flat();
}
