import { RARE_SIGN_THRESHOLD, signsOf } from '../../../../core/capture/habit';
import type { Fault } from '../fault';
import { codePointCount } from '../../../../core/characters';
import { correctRepeats, type Repeat } from '../repeats';

/** In different characters: `………` and `あああ` have the shape by nature. */
const VARIETY = { natural: 1, telling: 4 };

/** The last two copies are `止む` and `む`, so the last character comes twice. It may take two code units. */
function endsDoubled(text: string): boolean {
  const last = text.charCodeAt(text.length - 1);
  return last === text.charCodeAt(text.length - 2) || last === text.charCodeAt(text.length - 3);
}

function shrinking(read: string): string {
  let stored = '';
  let dropped = 0;
  for (const character of read) {
    stored += read.slice(dropped);
    dropped += character.length;
  }
  return stored;
}

function repeatIn(text: string, line: number): Repeat | null {
  if (!endsDoubled(text)) return null;
  // A line of n characters becomes n + (n - 1) + … + 1.
  const length = (Math.sqrt(8 * codePointCount(text) + 1) - 1) / 2;
  if (!Number.isInteger(length)) return null;
  const read = [...text.slice(0, 2 * length)].slice(0, length).join('');
  if (shrinking(read) !== text) return null;
  const variety = new Set(read).size;
  return {
    first: line,
    count: 1,
    evidence: variety >= VARIETY.telling ? text : null,
    natural: variety <= VARIETY.natural || length === 2,
    times: length,
    undo: () => read,
  };
}

/** `雨が止むが止む止むむ` was `雨が止む` */
export const shrinkingRepeats: Fault = {
  title: 'Shrinking repeats',
  explanation: 'The hook caught the rest of the line again at every character.',
  correct: (lines) => correctRepeats(lines, signsOf(lines, repeatIn), RARE_SIGN_THRESHOLD),
};
