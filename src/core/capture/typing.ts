import { evidenceIn, extentOf, habitsAmong, type Sign, type Threshold } from './habit';
import { endsSentence, letterCount, secondsToRead } from './prose';
import {
  allOf,
  CLICK_SECONDS,
  gapAfter,
  isAmidSkipping,
  lastOf,
  linesIn,
  linkedRuns,
  longestDelay,
  quantile,
  settlesOnLast,
  shareOf,
  textsIn,
  type CapturedLines,
  type Run,
} from './runs';

/** Seconds between two looks at a line being typed. OCR is the slow case. */
const STEP = { usual: 1.5, longest: 5 };
const TELLING_LETTERS = 4;
const STRAY_THRESHOLD: Threshold = { evidence: 4, boxes: 150 };
const SHARE = { quick: 0.4, most: 0.6, nearlyAll: 0.9 };

function grows(lines: CapturedLines, line: number): boolean {
  const { text } = lines[line]!;
  return text !== '' && lines[line + 1]!.text.startsWith(text);
}

const hasGrown = (lines: CapturedLines, run: Run): boolean =>
  lines[lastOf(run)]!.text.length > lines[run.first]!.text.length;

const isPartial = (text: string): boolean => !endsSentence(text) && !text.endsWith('、');

/** A line caught in mid-sentence, and long enough not to start the next by chance. */
function evidenceOf(lines: CapturedLines, run: Run): string | null {
  const whole = lines[lastOf(run)]!.text;
  const partial = linesIn(run)
    .map((line) => lines[line]!.text)
    .findLast((text) => text !== whole && isPartial(text));
  return partial !== undefined && letterCount(partial) >= TELLING_LETTERS ? partial : null;
}

/** `……` and then `……遅いな。` in a skipped passage. */
const isChance = (lines: CapturedLines, run: Run): boolean =>
  run.count === 2 && endsSentence(lines[run.first]!.text) && isAmidSkipping(lines, run);

/** A redrawn page grows too, but at the reader's pace, and by a sentence or a row. */
function isTyping(lines: CapturedLines, extent: Run): boolean {
  const runs = linkedRuns(extent, (line) => grows(lines, line));
  const steps = runs.flatMap((run) => linesIn(run).slice(0, -1));
  const within = (seconds: number): number => shareOf(steps, (line) => gapAfter(lines, line) <= seconds);
  if (within(STEP.usual) >= SHARE.quick) return true;
  const stopsShort = (line: number): boolean => {
    const { text } = lines[line]!;
    return isPartial(text) && lines[line + 1]!.text[text.length] !== '\n';
  };
  return (
    within(STEP.longest) >= SHARE.nearlyAll &&
    shareOf(steps, stopsShort) >= SHARE.most &&
    shareOf(runs, (run) => endsSentence(lines[lastOf(run)]!.text)) >= SHARE.most
  );
}

function boxesOfHabit(lines: CapturedLines, habit: Sign[]): Run[] {
  const extent = extentOf(habit);
  // In a menu, `ファイアボール` follows `ファイア`, but one name at a time and at the reader's own pace.
  const isUnlikeMenu = (run: Run): boolean => run.count > 2 || settlesOnLast(lines, run);
  if (!isTyping(lines, extent) || shareOf(evidenceIn(habit), isUnlikeMenu) < SHARE.most) return [];
  const steps = evidenceIn(habit)
    .flatMap((run) => linesIn(run).slice(0, -1))
    .filter((line) => !endsSentence(lines[line]!.text))
    .map((line) => gapAfter(lines, line));
  // Steps may be very uneven, as when short lines are typed faster than long ones.
  const step = Math.max(CLICK_SECONDS, longestDelay(steps), quantile(steps, 0.98) * 1.25);
  return linkedRuns(extent, (line) => gapAfter(lines, line) <= step && grows(lines, line)).filter(
    (run) => hasGrown(lines, run) && !isChance(lines, run),
  );
}

/** Each run of lines that grow, no faster than a hook may look at a box being typed out. */
function growingRuns(lines: CapturedLines): Sign[] {
  return linkedRuns(allOf(lines), (line) => gapAfter(lines, line) <= STEP.longest && grows(lines, line))
    .filter((run) => hasGrown(lines, run))
    .map((run) => ({ ...run, evidence: evidenceOf(lines, run) }));
}

/** The boxes that were caught while being typed out, where the hook does so as a rule. The last line of each is whole. */
export const typedBoxes = (lines: CapturedLines): Run[] =>
  habitsAmong(lines, growingRuns(lines)).flatMap((habit) => boxesOfHabit(lines, habit));

/** The same where it happens only now and then, so that each must have grown before it could be read. */
export function strayTypedBoxes(lines: CapturedLines): Run[] {
  const isCaughtEarly = (line: number): boolean =>
    isPartial(lines[line]!.text) && gapAfter(lines, line) < secondsToRead(lines[line]!.text);
  const signs = growingRuns(lines).filter((run) => linesIn(run).slice(0, -1).some(isCaughtEarly));
  // Chance begins one line with another, but hardly does so twice running, and in mid-sentence.
  const evident = signs.filter((run) => new Set(textsIn(lines, run).slice(0, -1).filter(isPartial)).size > 1);
  const settling = signs.filter((run) => settlesOnLast(lines, run) && endsSentence(lines[lastOf(run)]!.text));
  return [...evident, ...habitsAmong(lines, settling, STRAY_THRESHOLD).flat()];
}
