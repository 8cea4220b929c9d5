// The two rules of GSM before 2026.10, between which its setting `reading_time_adaptive_v2` chose.
import {
  LONGEST_CREDIT,
  MIN_SAMPLE_CHARACTERS,
  recordUnearned,
  speedBuffer,
  UNTRAINED_SECONDS_PER_CHAR,
} from './gsm-pairs';
import { medianOf } from './median';
import { Verdict, type Ruling } from './ruling';

const ADAPTIVE = { multiplier: 5, shortestCap: 2 };
const LEGACY = { shortestCap: 15, minSamples: 10, fenceWidth: 1.5 };

function legacyCap(characters: number): number {
  return Math.min(LONGEST_CREDIT, Math.max(LEGACY.shortestCap, characters * UNTRAINED_SECONDS_PER_CHAR));
}

/** Characters a second between neighbours of the set. Valid until the next call. */
function speedsOf(ruling: Ruling, lines: Uint32Array, capped: boolean): Float64Array {
  const { time, characters } = ruling.lines;
  const speeds = speedBuffer(lines.length);
  let count = 0;
  for (let index = 0; index + 1 < lines.length; index++) {
    const line = lines[index]!;
    const next = lines[index + 1]!;
    const gap = time[next]! - time[line]!;
    if (characters[line]! < MIN_SAMPLE_CHARACTERS || gap <= 0 || ruling.pausedBetween(line, next)) continue;
    speeds[count++] = characters[line]! / (capped ? Math.min(gap, legacyCap(characters[line]!)) : gap);
  }
  return speeds.subarray(0, count);
}

export function measure2026_8(ruling: Ruling, lines: Uint32Array, record: boolean): number {
  const { time, characters } = ruling.lines;
  const speeds = speedsOf(ruling, lines, false);
  const pace = speeds.length > 0 ? 1 / medianOf(speeds) : 0;
  const allowance = pace > 0 ? pace * ADAPTIVE.multiplier : UNTRAINED_SECONDS_PER_CHAR;
  let total = 0;
  for (let index = 0; index + 1 < lines.length; index++) {
    const line = lines[index]!;
    const next = lines[index + 1]!;
    if (ruling.pausedBetween(line, next)) {
      if (record) recordUnearned(ruling, line, characters[line]! * pace);
      continue;
    }
    const cap = Math.min(LONGEST_CREDIT, Math.max(ADAPTIVE.shortestCap, characters[line]! * allowance));
    total += Math.min(time[next]! - time[line]!, ruling.widen(line, cap));
    if (record) ruling.cap(line, cap, characters[line]! * pace);
  }
  return total;
}

export function measureLegacy(ruling: Ruling, lines: Uint32Array, record: boolean): number {
  const { time, characters } = ruling.lines;
  const speeds = speedsOf(ruling, lines, true).sort();
  const quartile = (quarters: number): number => speeds[(quarters * speeds.length) >> 2] ?? Infinity;
  const fence = speeds.length < LEGACY.minSamples ? 0 : quartile(1) - LEGACY.fenceWidth * (quartile(3) - quartile(1));
  let total = 0;
  for (let index = 0; index + 1 < lines.length; index++) {
    const line = lines[index]!;
    const next = lines[index + 1]!;
    const length = characters[line]!;
    const expected = length / quartile(2);
    if (ruling.pausedBetween(line, next)) {
      if (record) recordUnearned(ruling, line, expected);
      continue;
    }
    const capped = Math.min(time[next]! - time[line]!, ruling.widen(line, legacyCap(length)));
    const outlier = length >= MIN_SAMPLE_CHARACTERS && capped > ruling.widen(line, length / Math.max(0, fence));
    total += outlier ? expected : capped;
    if (record && outlier) ruling.record(line, Verdict.Afk, expected, length / fence, expected);
    else if (record) ruling.cap(line, legacyCap(length), expected);
  }
  return total;
}
