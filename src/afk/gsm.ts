import { allLines } from './indices';
import { medianOf } from './median';
import { Verdict, type Ruling } from './ruling';
import type { Strategy } from './strategy';

const MIN_SAMPLE_CHARACTERS = 5;
const LONGEST_CREDIT = 300;
const UNTRAINED_SECONDS_PER_CHAR = 3;
const ADAPTIVE = { multiplier: 5, shortestCap: 2 };
const OLDER = { shortestCap: 15, minSamples: 10, fenceWidth: 1.5 };

let scratch = new Float64Array(0);

function olderCap(characters: number): number {
  return Math.min(LONGEST_CREDIT, Math.max(OLDER.shortestCap, characters * UNTRAINED_SECONDS_PER_CHAR));
}

/** Characters a second between neighbours of the set. Valid until the next call. */
function speedsOf(ruling: Ruling, lines: Uint32Array, capped: boolean): Float64Array {
  const { time, characters } = ruling.lines;
  if (scratch.length < lines.length) scratch = new Float64Array(lines.length * 2);
  const speeds = scratch;
  let count = 0;
  for (let index = 0; index + 1 < lines.length; index++) {
    const line = lines[index]!;
    const gap = time[lines[index + 1]!]! - time[line]!;
    if (characters[line]! < MIN_SAMPLE_CHARACTERS || gap <= 0) continue;
    speeds[count++] = characters[line]! / (capped ? Math.min(gap, olderCap(characters[line]!)) : gap);
  }
  return speeds.subarray(0, count);
}

function measureAdaptive(ruling: Ruling, lines: Uint32Array, record: boolean): number {
  const { time, characters } = ruling.lines;
  const speeds = speedsOf(ruling, lines, false);
  const pace = speeds.length > 0 ? 1 / medianOf(speeds) : 0;
  const allowance = pace > 0 ? pace * ADAPTIVE.multiplier : UNTRAINED_SECONDS_PER_CHAR;
  let total = 0;
  for (let index = 0; index + 1 < lines.length; index++) {
    const line = lines[index]!;
    const cap = Math.min(LONGEST_CREDIT, Math.max(ADAPTIVE.shortestCap, characters[line]! * allowance));
    total += Math.min(time[lines[index + 1]!]! - time[line]!, ruling.widen(line, cap));
    if (record) ruling.cap(line, cap, characters[line]! * pace);
  }
  return total;
}

function measureOlder(ruling: Ruling, lines: Uint32Array, record: boolean): number {
  const { time, characters } = ruling.lines;
  const speeds = speedsOf(ruling, lines, true).sort();
  const quartile = (quarters: number): number => speeds[(quarters * speeds.length) >> 2] ?? Infinity;
  const fence = speeds.length < OLDER.minSamples ? 0 : quartile(1) - OLDER.fenceWidth * (quartile(3) - quartile(1));
  let total = 0;
  for (let index = 0; index + 1 < lines.length; index++) {
    const line = lines[index]!;
    const length = characters[line]!;
    const capped = Math.min(time[lines[index + 1]!]! - time[line]!, ruling.widen(line, olderCap(length)));
    const expected = length / quartile(2);
    const outlier = length >= MIN_SAMPLE_CHARACTERS && capped > ruling.widen(line, length / Math.max(0, fence));
    total += outlier ? expected : capped;
    if (record && outlier) ruling.record(line, Verdict.Afk, expected, length / fence, expected);
    else if (record) ruling.cap(line, olderCap(length), expected);
  }
  return total;
}

function measure(ruling: Ruling, lines: Uint32Array, record: boolean): number {
  return ruling.options.gsmAdaptive ? measureAdaptive(ruling, lines, record) : measureOlder(ruling, lines, record);
}

export const gsm: Strategy<void> = {
  summary: "GSM's own rule, so the figures match its pages",
  judge(ruling) {
    measure(ruling, allLines(ruling.lines.time.length), true);
  },
  remeasure: (ruling, lines) => measure(ruling, lines, false),
};
