import { distance } from 'fastest-levenshtein';
import { evidenceIn, extentOf, habitsAmong, type Sign, type Threshold } from '../../../../core/capture/habit';
import { letterCount, secondsToRead } from '../../../../core/capture/prose';
import {
  allOf,
  CLICK_SECONDS,
  countsOf,
  gapAfter,
  gapsIn,
  isAmidSkipping,
  lastOf,
  longestDelay,
  quantile,
  settlesOnLast,
  shareOf,
  textsIn,
  type CapturedLines,
  type Run,
} from '../../../../core/capture/runs';
import type { Correction, Fault } from '../fault';
import { differenceOf, differsInWord } from '../likeness';

const LONGEST_DELAY = 10;
/** OCR may get most boxes right the first time. */
const THRESHOLD: Threshold = { evidence: 5, boxes: 50 };
const LENGTH = { shortest: 3, longest: 1000 };
/** The share of a line that may be misread, and the share up to which the likeness is no accident. */
const MISREAD = { most: 1 / 4, telling: 1 / 6 };
const TELLING_LETTERS = 5;
const SHARE = { slips: 1 / 3, unlikeMenu: 0.7 };
/** Numbers and labels, which tell real lines apart: `スライムＡ` and `スライムＢ`. */
const LABELS = /[\p{Nd}A-ZＡ-Ｚ]+/gu;

const misreadings = (text: string, share: number): number => Math.max(1, Math.floor(text.length * share));

function isReread(text: string, again: string): boolean {
  const most = misreadings(text, MISREAD.most);
  if (text.length < LENGTH.shortest || text.length > LENGTH.longest) return false;
  if (Math.abs(text.length - again.length) > Math.min(most, 3) || distance(text, again) > most) return false;
  return text === again || text.replace(LABELS, '0') !== again.replace(LABELS, '0');
}

/** A short reply is often given twice. */
function isSaidAgain(lines: CapturedLines, text: string, line: number): boolean {
  return (
    text === lines[line + 1]!.text && gapAfter(lines, line) >= CLICK_SECONDS && letterCount(text) < TELLING_LETTERS
  );
}

interface Reread extends Sign, Correction {
  /** Set where the readings differ in a word, as the entries of a menu do. */
  doubtful: boolean;
}

/** `炎`, `氷` and `雷` in one place of the same wording. OCR's mistakes fall anywhere. */
function fillsOneSlot(text: string, rereads: string[]): boolean {
  const variants = [...new Set(rereads)].filter((again) => differsInWord(text, again));
  return new Set(variants.map((again) => differenceOf(text, again).at)).size < variants.length;
}

function judged(lines: CapturedLines, run: Run, timesSeen: (text: string) => number): Reread | null {
  const texts = textsIn(lines, run);
  const [text = '', ...rereads] = texts;
  const doubtful = rereads.some((again) => differsInWord(text, again));
  // The game shows its menus and set phrases again and again, but OCR seldom makes the same mistake in the same box.
  const isGamesOwn = (): boolean => texts.every((own) => timesSeen(own) > texts.filter((same) => same === own).length);
  if (doubtful && (fillsOneSlot(text, rereads) || isGamesOwn())) return null;

  // A line that only grows is being typed out or redrawn.
  const isClose = (again: string): boolean =>
    !again.startsWith(text) && distance(text, again) <= misreadings(text, MISREAD.telling);
  const isTelling = rereads.some(isClose) && letterCount(text) >= TELLING_LETTERS;
  return { ...run, text, doubtful, evidence: isTelling ? text : null };
}

/** Slips speak for themselves. Where only words differ, the lines must also be unlike a menu: spoken, or left unread. */
function isOcr(lines: CapturedLines, habit: Reread[]): boolean {
  const evidence = evidenceIn(habit);
  const isUnlikeMenu = (run: Reread): boolean =>
    run.text.startsWith('「') || (gapAfter(lines, run.first) < secondsToRead(run.text) && settlesOnLast(lines, run));
  return (
    shareOf(evidence, (run) => !run.doubtful) >= SHARE.slips || shareOf(evidence, isUnlikeMenu) >= SHARE.unlikeMenu
  );
}

function rereadsIn(lines: CapturedLines, within: Run, delay: number): Run[] {
  const runs: Run[] = [];
  for (let first = within.first; first < lastOf(within); first++) {
    const { text } = lines[first]!;
    let last = first;
    while (
      last < lastOf(within) &&
      gapAfter(lines, last) <= delay &&
      isReread(text, lines[last + 1]!.text) &&
      !isSaidAgain(lines, text, last)
    )
      last++;
    if (last === first) continue;
    const run = { first, count: last - first + 1 };
    if (!isAmidSkipping(lines, run) || gapAfter(lines, first) >= CLICK_SECONDS) runs.push(run);
    first = last;
  }
  return runs;
}

/** `未来の話だ。` and a moment later `末来の話だ。` were one line. The first reading stays. */
export const ocrReread: Fault = {
  title: 'OCR read a box again',
  explanation: 'OCR read the same text box more than once, a little differently each time.',
  correct(lines) {
    let counts: Map<string, number> | undefined;
    const timesSeen = (text: string): number => (counts ??= countsOf(lines.map((line) => line.text))).get(text)!;
    const signsIn = (within: Run, delay: number): Reread[] =>
      rereadsIn(lines, within, delay).flatMap((run) => judged(lines, run, timesSeen) ?? []);
    return habitsAmong(lines, signsIn(allOf(lines), LONGEST_DELAY), THRESHOLD)
      .filter((habit) => isOcr(lines, habit))
      .flatMap((habit) => {
        const delays = evidenceIn(habit).flatMap((run) => gapsIn(lines, run));
        // OCR keeps no steady beat.
        const delay = Math.max(longestDelay(delays), quantile(delays, 0.98));
        return signsIn(extentOf(habit), Math.min(delay, LONGEST_DELAY));
      });
  },
};
