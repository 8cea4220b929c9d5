// What GSM's rules share. Each measures any set of a day's lines, by the gaps between neighbours in that set.
import { Verdict, type Ruling } from './ruling';

export const MIN_SAMPLE_CHARACTERS = 5;
export const LONGEST_CREDIT = 300;
export const UNTRAINED_SECONDS_PER_CHAR = 3;

let scratch = new Float64Array(0);

/** Room for a set's speeds, valid until the next call. Every day of history is measured many times over. */
export function speedBuffer(size: number): Float64Array {
  if (scratch.length < size) scratch = new Float64Array(size * 2);
  return scratch;
}

/** A gap that holds a pause, or from 2026.10 ends a session, earns nothing. */
export function recordUnearned(ruling: Ruling, line: number, expected: number): void {
  ruling.record(line, Verdict.Afk, 0, 0, expected);
}
