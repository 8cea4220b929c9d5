import { evidenceIn, habitsAmong, type Sign, type Threshold } from '../../../../core/capture/habit';
import { endsSentence, letterCount } from '../../../../core/capture/prose';
import {
  allOf,
  CLICK_SECONDS,
  gapAfter,
  lastOf,
  linesIn,
  linkedRuns,
  longestDelay,
  shareOf,
  textsIn,
  type CapturedLines,
  type Run,
} from '../../../../core/capture/runs';
import { breaksAfter, isUnread, outsideSkipping, PIECES } from '../../../../core/capture/skipping';
import { convincingStretches, oddsOfPieces } from '../cuts';
import type { Correction, Fault } from '../fault';
import { areAlike } from '../likeness';

const LONGEST_DELAY = 1.2;
/** A box no longer than this may be read as quickly as a slow hook's next piece comes. */
const REPLY_LETTERS = 8;
/** Pieces that look like whole boxes may be an impatient reader's clicks, so nearly every box has to come that way. */
const CONSTANT_THRESHOLD: Threshold = { evidence: 12, boxes: 14 };
/** Where this share of the lines that stay end a sentence, one that does not is no whole box. */
const PUNCTUATED_SHARE = 0.95;
/** The log of the odds that a stretch needs, beyond that of the number of places where chance could have made one. */
const CONVINCING = 8;

/** The lines of a run that have a gap within it. */
const cutsIn = (run: Run): number[] => linesIn(run).slice(0, -1);

const wasHurried = (lines: CapturedLines, line: number): boolean => isUnread(lines, { first: line, count: 1 });

/** The pieces of a box do not resemble each other, but the entries of a menu do. */
const isList = (lines: CapturedLines, run: Run): boolean =>
  shareOf(cutsIn(run), (line) => areAlike(lines[line]!.text, lines[line + 1]!.text)) > 0.5;

/** A cut in mid-sentence, after a piece that there was no time to read. */
function cutSentence(lines: CapturedLines, run: Run): string | null {
  if (run.count > 2 * PIECES.most || isList(lines, run)) return null;
  const pieces = cutsIn(run).filter((line) => !breaksAfter(lines, line) && wasHurried(lines, line));
  const text = pieces.map((line) => lines[line]!.text).join('');
  return letterCount(text) >= 2 ? text : null;
}

function wholeSentences(lines: CapturedLines, run: Run): string | null {
  const isBox = run.count <= PIECES.usual && cutsIn(run).every((line) => wasHurried(lines, line));
  return isBox && !isList(lines, run) ? lines[run.first]!.text : null;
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

/** The parts of these habits that quick clicks on whole boxes cannot explain. */
function beyondClicks(lines: CapturedLines, habits: Sign[][]): Sign[][] {
  if (habits.length === 0) return habits;
  const stayed = linesIn(allOf(lines)).filter((line) => gapAfter(lines, line) > LONGEST_DELAY);
  const punctuated = shareOf(stayed, (line) => endsSentence(lines[line]!.text));
  // Pieces add up to a box like the game's others; names scrolled past in a menu do not.
  const likely = habits.filter(
    (habit) => shareOf(evidenceIn(habit), (run) => endsSentence(lines[lastOf(run)]!.text)) >= punctuated - 0.5,
  );
  if (punctuated >= PUNCTUATED_SHARE) return likely;
  // Any other stretches are found once these are corrected.
  const constant = likely.flatMap((habit) => habitsAmong(lines, habit, CONSTANT_THRESHOLD));
  if (constant.length > 0) return constant;
  const least = CONVINCING + Math.log(lines.length);
  const oddsOf = oddsOfPieces(lines, stayed);
  return likely
    .flatMap((habit) => convincingStretches(habit, (sign) => (sign.evidence === null ? 0 : oddsOf(sign)), least))
    .flatMap((stretch) => habitsAmong(lines, stretch));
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
    const bySentences = habitsAmong(lines, signs(wholeSentences), CONSTANT_THRESHOLD).filter((habit) =>
      cutsAtSentences(lines, habit),
    );
    // The other way of cutting, if the game has both, is found once these are corrected.
    if (bySentences.length > 0) return bySentences.flatMap((habit) => correctHabit(lines, habit, true));
    return beyondClicks(lines, habitsAmong(lines, signs(cutSentence))).flatMap((habit) =>
      correctHabit(lines, habit, false),
    );
  },
};
