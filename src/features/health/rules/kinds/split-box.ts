import type { CapturedLines, Fault, Correction, Run } from '../fault';
import { evidenceIn, extentOf, habitsAmong, type Threshold, type Sign } from '../habit';
import { endsSentence, letterCount } from '../prose';
import {
  allOf,
  CLICK_SECONDS,
  gapAfter,
  lastOf,
  linesIn,
  linkedRuns,
  longestDelay,
  quantile,
  secondsOf,
  shareOf,
  textsIn,
} from '../runs';
import { breaksAfter, isUnread, outsideSkipping } from '../skipping';

const LONGEST_DELAY = 1.2;
/** A box no longer than this may be read as quickly as a slow hook's next piece comes. */
const REPLY_LETTERS = 8;
const PIECES = { usual: 5, most: 8 };
/** Whole sentences in quick succession may be an impatient reader, so nearly every box has to come that way. */
const SENTENCE_THRESHOLD: Threshold = { evidence: 12, boxes: 14 };
/** Less than this share of another's seconds a character is a different way of going by. */
const PACE_SHARE = 0.6;

/** The lines of a run that have a gap within it. */
const cutsIn = (run: Run): number[] => linesIn(run).slice(0, -1);

const wasHurried = (lines: CapturedLines, line: number): boolean => isUnread(lines, { first: line, count: 1 });

/** A cut in mid-sentence, after a piece that there was no time to read. */
function cutSentence(lines: CapturedLines, run: Run): string | null {
  if (run.count > 2 * PIECES.most) return null;
  const pieces = cutsIn(run).filter((line) => !breaksAfter(lines, line) && wasHurried(lines, line));
  const text = pieces.map((line) => lines[line]!.text).join('');
  return letterCount(text) >= 2 ? text : null;
}

function wholeSentences(lines: CapturedLines, run: Run): string | null {
  const isBox = run.count <= PIECES.usual && cutsIn(run).every((line) => wasHurried(lines, line));
  return isBox ? lines[run.first]!.text : null;
}

/** Short boxes that are read at once run into each other. */
const partedAtClicks = (lines: CapturedLines, run: Run): Run[] =>
  linkedRuns(run, (line) => gapAfter(lines, line) < CLICK_SECONDS || !breaksAfter(lines, line));

/** Where the hook cuts in mid-sentence, a run with whole sentences in it is several boxes. */
function boxesIn(lines: CapturedLines, run: Run): Run[] {
  const breaks = cutsIn(run).filter((line) => breaksAfter(lines, line));
  const isOneBox = run.count <= PIECES.usual && breaks.length <= 1;
  const isReply = (line: number): boolean =>
    gapAfter(lines, line) >= CLICK_SECONDS &&
    letterCount(textsIn(lines, { first: run.first, count: line - run.first + 1 }).join('')) <= REPLY_LETTERS;
  return linkedRuns(run, (line) => !breaks.includes(line) || (isOneBox && !isReply(line)));
}

/**
 * Without full stops, a few skipped lines or a fast reader's short ones look like pieces. But pieces go by far
 * faster than the last of them, and together take about as long as the whole lines around them.
 */
function takesTimeOfBoxes(lines: CapturedLines, habit: Sign[]): boolean {
  const evidence = evidenceIn(habit);
  if (shareOf(evidence, (run) => endsSentence(lines[lastOf(run)]!.text)) > 0.5) return true;
  const paceOf = (runs: Run[]): number =>
    quantile(
      runs.map((run) => secondsOf(lines, run) / (textsIn(lines, run).join('').length || 1)),
      0.5,
    );
  const isAlone = (line: number): boolean => Math.min(gapAfter(lines, line - 1), gapAfter(lines, line)) > LONGEST_DELAY;
  const whole = linesIn(extentOf(habit))
    .filter(isAlone)
    .map((first) => ({ first, count: 1 }));
  const pace = paceOf(evidence);
  if (whole.length > evidence.length && pace < paceOf(whole) * PACE_SHARE) return false;
  return paceOf(evidence.map(({ first, count }) => ({ first, count: count - 1 }))) < pace * PACE_SHARE;
}

function correctHabit(lines: CapturedLines, habit: Sign[], bySentences: boolean): Correction[] {
  const delays = evidenceIn(habit)
    .flatMap(cutsIn)
    .filter((line) => bySentences || !endsSentence(lines[line]!.text))
    .map((line) => gapAfter(lines, line));
  const delay = longestDelay(delays);
  const continues = (line: number): boolean =>
    gapAfter(lines, line) <= (breaksAfter(lines, line) ? delay : Math.max(delay, CLICK_SECONDS));
  return habit
    .flatMap((sign) => linkedRuns(sign, continues))
    .flatMap((run) => (bySentences && run.count <= PIECES.usual ? [run] : boxesIn(lines, run)))
    .filter((run) => run.count <= PIECES.most)
    .map((run) => ({ ...run, text: textsIn(lines, run).join('') }));
}

/** Whether the hook cuts between sentences as a rule, and not only now and then by chance. */
function cutsAtSentences(lines: CapturedLines, habit: Sign[]): boolean {
  return shareOf(evidenceIn(habit).flatMap(cutsIn), (line) => breaksAfter(lines, line)) > 1 / 3;
}

/** `雨はまだ`, `止みそうに` and `ない。` within a moment were one line. */
export const splitBox: Fault = {
  title: 'Text box in pieces',
  explanation: 'Each text box arrived as several lines, which look as if they were read in an instant.',
  correct(lines) {
    const runs = linkedRuns(allOf(lines), (line) => gapAfter(lines, line) <= LONGEST_DELAY)
      // A short reply, read at once, is by far the commonest quick line.
      .filter((run) => run.count > 2 || gapAfter(lines, run.first) < CLICK_SECONDS || !breaksAfter(lines, run.first))
      .flatMap((run) => outsideSkipping(lines, run))
      .flatMap((run) => (run.count > PIECES.most ? partedAtClicks(lines, run) : [run]));
    const signs = (evidenceOf: typeof cutSentence): Sign[] =>
      runs.map((run) => ({ first: run.first, count: run.count, evidence: evidenceOf(lines, run) }));
    const bySentences = habitsAmong(lines, signs(wholeSentences), SENTENCE_THRESHOLD).filter((habit) =>
      cutsAtSentences(lines, habit),
    );
    // The other way of cutting, if the game has both, is found once these are corrected.
    if (bySentences.length > 0) return bySentences.flatMap((habit) => correctHabit(lines, habit, true));
    return habitsAmong(lines, signs(cutSentence))
      .filter((habit) => takesTimeOfBoxes(lines, habit))
      .flatMap((habit) => correctHabit(lines, habit, false));
  },
};
