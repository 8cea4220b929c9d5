import { endsSentence, letterCount } from '../../../../core/capture/prose';
import type { Fault } from '../fault';
import { trimCarriedOver, type Overlap } from '../carried-over';

/** In letters. An overlap of whole rows needs fewer to be no accident. */
const TELLING = { rows: 3, anywhere: 6 };
const SHORTEST_WITHIN_ROW = 4;
/** The search is quadratic at worst, and no subtitle is this long. */
const LONGEST = 2000;

const isSpace = (character: string | undefined): boolean => character === undefined || character.trim() === '';

/** The longest end of the earlier line that starts this one and leaves something new. */
function overlapOf(earlier: string, text: string): Overlap | null {
  if (text === '' || earlier.length > LONGEST) return null;
  const start = text[0]!;
  const from = Math.max(0, earlier.length - text.length + 1);
  for (let at = earlier.indexOf(start, from); at >= 0; at = earlier.indexOf(start, at + 1)) {
    const length = earlier.length - at;
    if (text.charCodeAt(length - 1) !== earlier.charCodeAt(earlier.length - 1)) continue;
    const shared = earlier.slice(at);
    if (!text.startsWith(shared)) continue;
    const isRows = isSpace(earlier[at - 1]) && isSpace(text[length]);
    const letters = letterCount(shared);
    const isSentence = letters > 0 && endsSentence(shared);
    if (!isRows && !isSentence && length < SHORTEST_WITHIN_ROW) continue;
    // The whole of the earlier line is how subtitles start to roll, but by itself it is a redrawn page.
    return { length, telling: at > 0 && letters >= (isRows ? TELLING.rows : TELLING.anywhere) };
  }
  return null;
}

/** `雨が強いので\n今日は` and then `今日は\n家にいます` showed `今日は` once. */
export const rollingSubtitles: Fault = {
  title: 'Rolling subtitles',
  explanation: 'Each line starts with the end of the one before, which is counted twice.',
  correct: (lines) => trimCarriedOver(lines, overlapOf),
};
