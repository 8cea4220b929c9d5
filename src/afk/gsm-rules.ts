// GSM's three rules for reading time. Each measures any set of a day's lines, by the gaps between neighbours in it.
import { medianOf } from './median';
import type { GsmRule } from './parameters';
import { Verdict, type Ruling } from './ruling';

const MIN_SAMPLE_CHARACTERS = 5;
const LONGEST_CREDIT = 300;
const UNTRAINED_SECONDS_PER_CHAR = 3;

let scratch = new Float64Array(0);

/** Room for a set's speeds, valid until the next call. Every day of history is measured many times over. */
function speedBuffer(size: number): Float64Array {
  if (scratch.length < size) scratch = new Float64Array(size * 2);
  return scratch;
}

/** A gap that holds a pause, or from 2026.10 ends a session, earns nothing. */
function recordUnearned(ruling: Ruling, line: number, expected: number): void {
  ruling.record(line, Verdict.Afk, 0, 0, expected);
}

const BY_SESSION = { multiplier: 2.5, shortestCap: 2 };
const SAMPLE_SECONDS = { shortest: 1, longest: 300 };

/** Seconds a character at the median speed of the session from `first` to `last` in the set; 0 without a sample. */
function paceOf(ruling: Ruling, lines: Uint32Array, first: number, last: number): number {
  const { time, characters } = ruling.lines;
  const speeds = speedBuffer(last - first);
  let count = 0;
  for (let index = first; index < last; index++) {
    const line = lines[index]!;
    const next = lines[index + 1]!;
    const gap = time[next]! - time[line]!;
    if (characters[line]! < MIN_SAMPLE_CHARACTERS || gap < SAMPLE_SECONDS.shortest || gap > SAMPLE_SECONDS.longest)
      continue;
    if (!ruling.pausedBetween(line, next)) speeds[count++] = characters[line]! / gap;
  }
  return count > 0 ? 1 / medianOf(speeds, count) : 0;
}

function measureSession(ruling: Ruling, lines: Uint32Array, first: number, last: number, record: boolean): number {
  const { time, characters } = ruling.lines;
  const pace = paceOf(ruling, lines, first, last);
  const allowance = pace > 0 ? pace * BY_SESSION.multiplier : UNTRAINED_SECONDS_PER_CHAR;
  let total = 0;
  for (let index = first; index < last; index++) {
    const line = lines[index]!;
    const next = lines[index + 1]!;
    const length = characters[line]!;
    if (ruling.pausedBetween(line, next)) {
      if (record) recordUnearned(ruling, line, length * pace);
      continue;
    }
    const cap = length === 0 ? 0 : Math.min(LONGEST_CREDIT, Math.max(BY_SESSION.shortestCap, length * allowance));
    total += Math.min(time[next]! - time[line]!, ruling.widen(line, cap));
    if (record) ruling.cap(line, cap, length * pace);
  }
  if (record && last + 1 < lines.length) recordUnearned(ruling, lines[last]!, characters[lines[last]!]! * pace);
  return total;
}

/** The rule since 2026.10: each session is measured at its own pace, and the gap that ends one earns nothing. */
function measure2026_10(ruling: Ruling, lines: Uint32Array, record: boolean): number {
  const { time } = ruling.lines;
  const { sessionGapSeconds } = ruling.options;
  let total = 0;
  let first = 0;
  for (let last = 0; last < lines.length; last++) {
    if (last + 1 < lines.length && time[lines[last + 1]!]! - time[lines[last]!]! <= sessionGapSeconds) continue;
    total += measureSession(ruling, lines, first, last, record);
    first = last + 1;
  }
  return total;
}

// Before 2026.10, GSM's setting `reading_time_adaptive_v2` chose between the two rules below.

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

function measure2026_8(ruling: Ruling, lines: Uint32Array, record: boolean): number {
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

function measureLegacy(ruling: Ruling, lines: Uint32Array, record: boolean): number {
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

/** The seconds that a set of lines earns. With `record`, the set is the whole day and each gap gets its verdict. */
type Measure = (ruling: Ruling, lines: Uint32Array, record: boolean) => number;

const RULES: Record<GsmRule, Measure> = { '2026.10': measure2026_10, '2026.8': measure2026_8, legacy: measureLegacy };

/** Measures a set of lines by the rule of the GSM release that the options name. */
export const measure: Measure = (ruling, lines, record) => RULES[ruling.options.gsmRule](ruling, lines, record);
