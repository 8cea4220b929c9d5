import type { Fault } from '../fault';
import { PROOF_BY_RARE_SIGNS, signsOf } from '../habit';
import { mendRepeats, type Repeat } from '../repeats';

const NONE_SINGLE = /^(?:(\S)\1+(?!\1)|\s)+$/u;
const SAME_CHARACTERS = /(.)\1*/gsu;
/** In runs of one character: `ああ……` has two, and nobody writes four. */
const RUNS = { natural: 2, telling: 4 };

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

function repeatIn(text: string, line: number): Repeat | null {
  const runs = text.match(SAME_CHARACTERS)!.map((run) => [...run]);
  // A hook may add its own line breaks, and GSM trims the ends.
  const visible = runs.filter(([character]) => character!.trim() !== '');
  const times = visible.reduce((divisor, run) => commonDivisor(divisor, run.length), 0);
  if (times < 2) return null;
  return {
    first: line,
    count: 1,
    evidence: visible.length >= RUNS.telling ? text : null,
    natural: visible.length <= RUNS.natural,
    times,
    undo: (by) => runs.map((run) => run[0]!.repeat(Math.ceil(run.length / by))).join(''),
  };
}

/** `ここここでで待待つつ。。` was `ここで待つ。` */
export const doubledCharacters: Fault = {
  title: 'Doubled characters',
  explanation: 'The hook caught every character twice or more.',
  mend: (lines) =>
    mendRepeats(
      lines,
      signsOf(lines, (text, line) => (NONE_SINGLE.test(text) ? repeatIn(text, line) : null)),
      PROOF_BY_RARE_SIGNS,
    ),
};
