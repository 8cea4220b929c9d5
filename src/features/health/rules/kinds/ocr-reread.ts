import { distance } from 'fastest-levenshtein';
import type { CapturedLines, Fault, Correction, Run } from '../fault';
import { evidenceIn, extentOf, habitsAmong, type Threshold, type Sign } from '../habit';
import { letterCount } from '../prose';
import {
  allOf,
  CLICK_SECONDS,
  gapAfter,
  gapsIn,
  isAmidSkipping,
  lastOf,
  longestDelay,
  quantile,
  textsIn,
} from '../runs';

const LONGEST_DELAY = 10;
/** OCR may get most boxes right the first time. */
const THRESHOLD: Threshold = { evidence: 5, boxes: 50 };
const LENGTH = { shortest: 3, longest: 1000 };
/** The share of a line that may be misread, and the share up to which the likeness is no accident. */
const MISREAD = { most: 1 / 4, telling: 1 / 6 };
const TELLING_LETTERS = 5;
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

function evidenceOf(lines: CapturedLines, run: Run): string | null {
  const [text = '', ...rereads] = textsIn(lines, run);
  // A line that only grows is being typed out or redrawn.
  const isClose = (again: string): boolean =>
    !again.startsWith(text) && distance(text, again) <= misreadings(text, MISREAD.telling);
  return rereads.some(isClose) && letterCount(text) >= TELLING_LETTERS ? text : null;
}

function rereadsIn(lines: CapturedLines, within: Run, delay: number): (Sign & Correction)[] {
  const signs = [];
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
    if (!isAmidSkipping(lines, run) || gapAfter(lines, first) >= CLICK_SECONDS)
      signs.push({ ...run, text, evidence: evidenceOf(lines, run) });
    first = last;
  }
  return signs;
}

/** `未来の話だ。` and a moment later `末来の話だ。` were one line. The first reading stays. */
export const ocrReread: Fault = {
  title: 'OCR read a box again',
  explanation: 'OCR read the same text box more than once, a little differently each time.',
  correct: (lines) =>
    habitsAmong(lines, rereadsIn(lines, allOf(lines), LONGEST_DELAY), THRESHOLD).flatMap((habit) => {
      const delays = evidenceIn(habit).flatMap((run) => gapsIn(lines, run));
      // OCR keeps no steady beat.
      const delay = Math.max(longestDelay(delays), quantile(delays, 0.98));
      return rereadsIn(lines, extentOf(habit), Math.min(delay, LONGEST_DELAY));
    }),
};
