import { evidenceIn, habitsAmong, type Sign, type Threshold } from '../../../../core/capture/habit';
import { letterCount } from '../../../../core/capture/prose';
import {
  CLICK_SECONDS,
  gapAfter,
  longestDelay,
  settlesOnLast,
  shareOf,
  type CapturedLines,
} from '../../../../core/capture/runs';
import type { Correction, Fault } from '../fault';

/** Seconds between the two copies. Equal ones say less, so they have to be closer. */
const DELAY = { named: 3, equal: 1 };
const LONGEST_NAME = 16;
const NAME = /^(?:[^。、！？!?]+|[【[]?[？?]+[】\]：:]?\s*)$/;
const TELLING_LETTERS = { named: 3, equal: 5 };
const SETTLING_SHARE = 0.75;
/** The second hook may fire only when somebody speaks. */
const THRESHOLD: Threshold = { evidence: 5, boxes: 50 };

/** The text that this line and the next share, if one of them is the other with a name before it. */
function withoutName(lines: CapturedLines, line: number): string | null {
  if (gapAfter(lines, line) > DELAY.named) return null;
  const first = lines[line]!.text;
  const second = lines[line + 1]!.text;
  const plain = first.length < second.length ? first : second;
  const named = first.length < second.length ? second : first;
  const nameLength = named.length - plain.length;
  if (plain === '' || nameLength === 0 || nameLength > LONGEST_NAME || !named.endsWith(plain)) return null;
  return NAME.test(named.slice(0, nameLength)) ? plain : null;
}

/** Narration has no speaker, so both hooks give the same. Two short replies in a skipped passage do too. */
function equalCopy(lines: CapturedLines, line: number): string | null {
  const { text } = lines[line]!;
  if (gapAfter(lines, line) > DELAY.equal || text === '' || text !== lines[line + 1]!.text) return null;
  if (withoutName(lines, line + 1) !== null) return null;
  return letterCount(text) >= TELLING_LETTERS.equal || gapAfter(lines, line - 1) >= CLICK_SECONDS ? text : null;
}

function pairsIn(lines: CapturedLines): (Sign & Correction & { named: boolean })[] {
  const pairs = [];
  for (let line = 0; line + 1 < lines.length; line++) {
    const plain = withoutName(lines, line);
    const text = plain ?? equalCopy(lines, line);
    if (text === null) continue;
    const named = plain !== null;
    const telling = letterCount(text) >= TELLING_LETTERS[named ? 'named' : 'equal'];
    pairs.push({ first: line, count: 2, text, named, evidence: telling ? text : null });
    line++;
  }
  return pairs;
}

/** `「行こう」` and `葵「行こう」` within a moment, in either order, were the one without the name. */
export const twoHooks: Fault = {
  title: 'Two hooks',
  explanation: "Two hooks each delivered the same text box, one of them with the speaker's name.",
  correct: (lines) =>
    habitsAmong(lines, pairsIn(lines), THRESHOLD).flatMap((habit) => {
      // In a menu, `ハイポーション` follows `ポーション`, but the reader gives both the same time.
      if (shareOf(evidenceIn(habit), (pair) => settlesOnLast(lines, pair)) < SETTLING_SHARE) return [];
      const delay = longestDelay(evidenceIn(habit).map(({ first }) => gapAfter(lines, first)));
      return habit.filter(({ first, named, evidence }) => named || evidence || gapAfter(lines, first) <= delay);
    }),
};
