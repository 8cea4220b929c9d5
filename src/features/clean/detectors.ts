import { allOf, gapAfter, lastOf, linkedRuns, type Run } from '../../core/capture/runs';
import { skippedPassages } from '../../core/capture/skipping';
import { strayTypedBoxes, typedBoxes } from '../../core/capture/typing';
import { isFilled, type GameRef } from '../../data/gsm/line-fields';
import type { Line } from '../../data/gsm/lines';

export type Suspect = 'giant' | 'skipped' | 'prefixes';

export interface SuspectOptions {
  suspects: Suspect[];
  giantLength: number;
  /** Whether any line that the next begins with counts as a growing prefix, however short or slow. */
  wide?: boolean;
}

/** A line that could be deleted. `needs` is the id of the line that makes it redundant. */
export interface Verdict {
  note: string;
  needs?: string;
}

export const GIANT_LENGTH = 1000;
const WIDE_PREFIX_SECONDS = 10;
/** Lines are judged this many at a time, with enough on either side for a habit to show. */
const WINDOW = { lines: 10_000, context: 500 };

/** Whether a line has a card or a translation, so that it is never deleted as a duplicate or a suspect. */
export const isSpared = (line: Line): boolean => line.cards > 0 || isFilled(line.translation);

/** Invalid bytes all decode to U+FFFD, so such texts can look equal without being so. */
const isStartOf = ({ text }: Line, longer: Line): boolean =>
  longer.text.length > text.length && longer.text.startsWith(text) && text.trim() !== '' && !text.includes('\ufffd');

function growingBoxes(lines: Line[], wide: boolean): Run[] {
  if (!wide) return [...strayTypedBoxes(lines), ...typedBoxes(lines)];
  const grows = (line: number): boolean =>
    gapAfter(lines, line) <= WIDE_PREFIX_SECONDS && isStartOf(lines[line]!, lines[line + 1]!);
  return linkedRuns(allOf(lines), grows);
}

/** Judges one game's lines. Pastes go first, then prefixes, and what is left may be a skipped passage. */
function judge(
  lines: Line[],
  { suspects, giantLength, wide = false }: SuspectOptions,
  verdicts: Map<Line, Verdict>,
): void {
  const needed = new Set<Line>();
  const remaining = (): Line[] => lines.filter((line) => !verdicts.has(line));
  const suspect = (line: Line, verdict: Verdict): void => {
    if (!isSpared(line) && !needed.has(line)) verdicts.set(line, verdict);
  };

  if (suspects.includes('giant')) {
    for (const line of lines)
      if (line.text.length >= giantLength) suspect(line, { note: `giant paste, ${line.text.length} long` });
  }
  if (suspects.includes('prefixes')) {
    const left = remaining();
    for (const run of growingBoxes(left, wide)) {
      const whole = left[lastOf(run)]!;
      if (verdicts.has(whole)) continue;
      for (const part of left.slice(run.first, lastOf(run)))
        if (isStartOf(part, whole)) suspect(part, { note: `start of ${whole.text}`, needs: whole.id });
      needed.add(whole);
    }
  }
  if (suspects.includes('skipped')) {
    const left = remaining();
    for (const { first, count } of skippedPassages(left))
      for (const line of left.slice(first, first + count)) suspect(line, { note: `skipped, run of ${count}` });
  }
}

/** Reports the suspects among lines that come oldest first, in that order. */
export async function findSuspects(
  batches: AsyncIterable<Line[]>,
  gameOf: (ref: GameRef) => string,
  options: SuspectOptions,
  report: (line: Line, verdict: Verdict) => void,
): Promise<void> {
  let held: Line[] = [];
  let reported = 0;

  function reportUpTo(end: number): void {
    const games = new Map<string, Line[]>();
    for (const line of held) {
      const game = gameOf(line.ref);
      (games.get(game) ?? games.set(game, []).get(game)!).push(line);
    }
    const verdicts = new Map<Line, Verdict>();
    for (const lines of games.values()) judge(lines, options, verdicts);
    for (const line of held.slice(reported, end)) if (verdicts.has(line)) report(line, verdicts.get(line)!);
  }

  for await (const lines of batches) {
    held = held.concat(lines);
    if (held.length < WINDOW.lines) continue;
    reportUpTo(held.length - WINDOW.context);
    held = held.slice(-2 * WINDOW.context);
    reported = WINDOW.context;
  }
  reportUpTo(held.length);
}
