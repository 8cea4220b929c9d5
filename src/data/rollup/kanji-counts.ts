import type { Day } from '../../core/calendar';
import { byFrequency, type KanjiCount } from '../../core/kanji';
import { contains, type Span } from '../../core/range';
import { entryCode, KANJI_LIMIT, KanjiTally } from './kanji-tally';
import type { PieceKanji } from './piece';

export interface KanjiReport {
  /** Most frequent first. */
  counts: KanjiCount[];
  /** For each kanji ever read, the day it was first seen, ascending. */
  firstSightings: Day[];
}

/** Counts kanji. `pieces` covers all time, oldest first; only the counts are limited to `span`. */
export function countKanji(
  pieces: Iterable<PieceKanji>,
  span: Span,
  include: (piece: PieceKanji) => boolean,
): KanjiReport {
  const NEVER = -(2 ** 31);
  const tally = new KanjiTally();
  const lifetime = new KanjiTally();
  const first = new Map<number, Day>();
  const last = new Int32Array(KANJI_LIMIT).fill(NEVER);
  for (const piece of pieces) {
    lifetime.addPacked(piece.entries);
    if (!include(piece)) continue;
    const { day, entries } = piece;
    for (let index = 0; index < entries.length; index++) {
      const code = entryCode(entries[index]!);
      if (last[code] === NEVER) first.set(code, day);
      last[code] = day;
    }
    if (contains(span, day)) tally.addPacked(entries);
  }
  const counts = tally.codes().map((code) => ({
    kanji: String.fromCodePoint(code),
    count: tally.counts[code]!,
    lifetime: lifetime.counts[code]!,
    firstSeen: first.get(code)!,
    lastSeen: last[code]!,
  }));
  return { counts: counts.sort(byFrequency), firstSightings: [...first.values()] };
}

/** Calls `visit` with each day's tally, if given, and returns the number of distinct kanji over all the days. */
export function tallyEachDay(pieces: Iterable<PieceKanji>, visit?: (day: Day, tally: KanjiTally) => void): number {
  const ofDay = new KanjiTally();
  const seen = new Uint8Array(KANJI_LIMIT);
  let distinct = 0;
  let current: Day | null = null;
  for (const { day, entries } of pieces) {
    if (current !== null && day !== current) {
      visit?.(current, ofDay);
      ofDay.clear();
    }
    current = day;
    if (visit) ofDay.addPacked(entries);
    distinct += addToSeen(entries, seen);
  }
  if (current !== null) visit?.(current, ofDay);
  return distinct;
}

/** Returns how many of the kanji were not in `seen` before. */
function addToSeen(entries: Uint32Array, seen: Uint8Array): number {
  let fresh = 0;
  for (let index = 0; index < entries.length; index++) {
    fresh += 1 - seen[entryCode(entries[index]!)]!;
    seen[entryCode(entries[index]!)] = 1;
  }
  return fresh;
}
