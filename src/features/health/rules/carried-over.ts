import { habitsAmong, type Sign } from '../../../core/capture/habit';
import { withoutSeparator } from '../../../core/capture/prose';
import { CLICK_SECONDS, gapAfter, type CapturedLines } from '../../../core/capture/runs';
import type { Correction } from './fault';

/** How much of a line's start was already in an earlier line. */
export interface Overlap {
  length: number;
  /** Whether that is unlikely to be chance. */
  telling: boolean;
}

/** Lines this short, such as replies in a window of their own, may come between two that overlap. So may skipped ones. */
const ASIDE_LENGTH = 12;
const MOST_ASIDES = 4;

type OverlapFinder = (earlier: string, text: string, line: number) => Overlap | null;

/** The longest overlap with the line before, with the asides before that, or with the last line that was read. */
function longestOverlap(
  lines: CapturedLines,
  line: number,
  lastRead: number,
  overlapOf: OverlapFinder,
): Overlap | null {
  const { text } = lines[line]!;
  let longest = overlapOf(lines[line - 1]!.text, text, line);
  for (let earlier = line - 2; earlier >= lastRead; earlier--) {
    if (line - earlier > MOST_ASIDES) earlier = lastRead;
    const overlap = overlapOf(lines[earlier]!.text, text, line);
    const isClear = overlap !== null && (overlap.telling || overlap.length > ASIDE_LENGTH);
    if (isClear && overlap.length > (longest?.length ?? 0)) longest = overlap;
  }
  return longest;
}

/** Leaves each line only its new part, wherever carrying text over is a habit. */
export function trimCarriedOver(lines: CapturedLines, overlapOf: OverlapFinder): Correction[] {
  const signs: (Sign & Correction)[] = [];
  let lastRead = 0;
  for (let line = 1; line < lines.length; line++) {
    const { text } = lines[line]!;
    const overlap = longestOverlap(lines, line, lastRead, overlapOf);
    if (overlap || (text.length > ASIDE_LENGTH && gapAfter(lines, line) >= CLICK_SECONDS)) lastRead = line;
    if (!overlap) continue;
    const fresh = withoutSeparator(text.slice(overlap.length));
    const evidence = overlap.telling ? text.slice(0, overlap.length) : null;
    if (fresh !== '') signs.push({ first: line, count: 1, text: fresh, evidence });
  }
  return habitsAmong(lines, signs).flat();
}
