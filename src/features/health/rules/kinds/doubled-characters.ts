import { RARE_SIGN_THRESHOLD, signsOf } from '../../../../core/capture/habit';
import type { Fault } from '../fault';
import { correctRepeats, type Repeat } from '../repeats';

const NONE_SINGLE = /^(?:(\S)\1+(?!\1)|\s)+$/u;
const SPACE = 0x20;
/** In runs of one character: `ああ……` has two, and nobody writes four. */
const RUNS = { natural: 2, telling: 4 };

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** The length of each run of one character. White space is left out: a hook may add line breaks, and GSM trims the ends. */
function runLengths(text: string): number[] {
  const visible = text.replace(/\s+/g, ' ');
  const lengths: number[] = [];
  let previous = SPACE;
  for (let at = 0; at < visible.length; at += previous > 0xffff ? 2 : 1) {
    const character = visible.codePointAt(at)!;
    if (character !== SPACE) lengths.push(character === previous ? lengths.pop()! + 1 : 1);
    previous = character;
  }
  return lengths;
}

function repeatIn(text: string, line: number): Repeat | null {
  const runs = runLengths(text);
  const times = runs.reduce(commonDivisor, 0);
  if (times < 2) return null;
  return {
    first: line,
    count: 1,
    evidence: runs.length >= RUNS.telling ? text : null,
    natural: runs.length <= RUNS.natural,
    times,
    undo: (by) => text.replace(new RegExp(`(.)\\1{0,${by - 1}}`, 'gsu'), '$1'),
  };
}

/** `ここここでで待待つつ。。` was `ここで待つ。` */
export const doubledCharacters: Fault = {
  title: 'Doubled characters',
  explanation: 'The hook caught every character twice or more.',
  correct: (lines) =>
    correctRepeats(
      lines,
      signsOf(lines, (text, line) => (NONE_SINGLE.test(text) ? repeatIn(text, line) : null)),
      RARE_SIGN_THRESHOLD,
    ),
};
