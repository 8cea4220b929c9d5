import type { CapturedLines, Fault, Mend, Run } from '../fault';
import { evidenceIn, habitsAmong, type Proof, type Sign } from '../habit';
import { endsSentence, letterCount } from '../prose';
import { allOf, CLICK_SECONDS, gapAfter, linesIn, linkedRuns, longestDelay, textsIn } from '../runs';
import { breaksAfter, isUnread, outsideSkipping } from '../skipping';

const LONGEST_DELAY = 1.2;
const PIECES = { usual: 5, most: 8 };
/** Whole sentences in quick succession may be an impatient reader, so nearly every box has to come that way. */
const PROOF_BY_SENTENCES: Proof = { evidence: 12, boxes: 14 };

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

/** Where the hook cuts in mid-sentence, a run with whole sentences in it is several boxes. */
function boxesIn(lines: CapturedLines, run: Run): Run[] {
  const breaks = cutsIn(run).filter((line) => breaksAfter(lines, line));
  const isOneBox = run.count <= PIECES.usual && breaks.length <= 1;
  return linkedRuns(run, (line) => !breaks.includes(line) || (isOneBox && gapAfter(lines, line) < CLICK_SECONDS));
}

function mendHabit(lines: CapturedLines, habit: Sign[], bySentences: boolean): Mend[] {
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
  const cuts = evidenceIn(habit).flatMap(cutsIn);
  return cuts.filter((line) => breaksAfter(lines, line)).length > cuts.length / 3;
}

/** `雨はまだ`, `止みそうに` and `ない。` within a moment were one line. */
export const splitBox: Fault = {
  title: 'Text box in pieces',
  explanation: 'Each text box arrived as several lines, which look as if they were read in an instant.',
  mend(lines) {
    const runs = linkedRuns(allOf(lines), (line) => gapAfter(lines, line) <= LONGEST_DELAY)
      // A short reply, read at once, is by far the commonest quick line.
      .filter((run) => run.count > 2 || gapAfter(lines, run.first) < CLICK_SECONDS || !breaksAfter(lines, run.first))
      .flatMap((run) => outsideSkipping(lines, run));
    const signs = (evidenceOf: typeof cutSentence): Sign[] =>
      runs.map((run) => ({ first: run.first, count: run.count, evidence: evidenceOf(lines, run) }));
    const bySentences = habitsAmong(lines, signs(wholeSentences), PROOF_BY_SENTENCES).filter((habit) =>
      cutsAtSentences(lines, habit),
    );
    // The other way of cutting, if the game has both, is found once these are mended.
    if (bySentences.length > 0) return bySentences.flatMap((habit) => mendHabit(lines, habit, true));
    return habitsAmong(lines, signs(cutSentence)).flatMap((habit) => mendHabit(lines, habit, false));
  },
};
