import {
  LONGEST_CREDIT,
  MIN_SAMPLE_CHARACTERS,
  recordUnearned,
  speedBuffer,
  UNTRAINED_SECONDS_PER_CHAR,
} from './gsm-pairs';
import { medianOf } from './median';
import type { Ruling } from './ruling';

const MULTIPLIER = 2.5;
const SHORTEST_CAP = 2;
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
  const allowance = pace > 0 ? pace * MULTIPLIER : UNTRAINED_SECONDS_PER_CHAR;
  let total = 0;
  for (let index = first; index < last; index++) {
    const line = lines[index]!;
    const next = lines[index + 1]!;
    const length = characters[line]!;
    if (ruling.pausedBetween(line, next)) {
      if (record) recordUnearned(ruling, line, length * pace);
      continue;
    }
    const cap = length === 0 ? 0 : Math.min(LONGEST_CREDIT, Math.max(SHORTEST_CAP, length * allowance));
    total += Math.min(time[next]! - time[line]!, ruling.widen(line, cap));
    if (record) ruling.cap(line, cap, length * pace);
  }
  if (record && last + 1 < lines.length) recordUnearned(ruling, lines[last]!, characters[lines[last]!]! * pace);
  return total;
}

/** Each session is measured at its own pace, and the gap that ends one earns nothing. */
export function measure2026_10(ruling: Ruling, lines: Uint32Array, record: boolean): number {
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
