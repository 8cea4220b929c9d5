import type { Day } from '../../core/calendar';
import type { TailKanji } from '../../core/history';
import { byFrequency, type KanjiCount } from '../../core/kanji';
import { contains, type Span } from '../../core/range';
import { entryCode, KANJI_LIMIT, KanjiTally } from './kanji-tally';
import type { PieceKanji } from './piece';

export interface KanjiReport {
  /** Most frequent first. */
  counts: KanjiCount[];
  /** For each kanji ever read, the day it was first seen, ascending. */
  firstSightings: Day[];
  /** What was read only at other times or in other games, for when a new line brings it in. */
  elsewhere: Map<string, { lifetime: number; firstSeen?: Day }>;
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
  const elsewhere: KanjiReport['elsewhere'] = new Map();
  for (const code of lifetime.codes()) {
    if (tally.counts[code] === 0)
      elsewhere.set(String.fromCodePoint(code), { lifetime: lifetime.counts[code]!, firstSeen: first.get(code) });
  }
  return { counts: counts.sort(byFrequency), firstSightings: [...first.values()], elsewhere };
}

/** A report on the settled history, with the kanji of today's newer lines added. */
export function withTailKanji(
  report: KanjiReport,
  tail: readonly TailKanji[],
  { today, span, game }: { today: Day; span: Span; game: string | null },
): KanjiReport {
  if (tail.length === 0) return report;
  const counts = new Map(report.counts.map((seen) => [seen.kanji, seen]));
  const elsewhere = new Map(report.elsewhere);
  const firstSightings = [...report.firstSightings];
  for (const { kanji, count, ...line } of tail) {
    const seen = counts.get(kanji);
    const before = seen ?? elsewhere.get(kanji) ?? { lifetime: 0 };
    const lifetime = before.lifetime + count;
    const included = game === null || line.game === game;
    const firstSeen = before.firstSeen ?? (included ? today : undefined);
    if (firstSeen !== before.firstSeen) firstSightings.push(today);
    const inSpan = (seen?.count ?? 0) + (included && contains(span, today) ? count : 0);
    if (inSpan === 0) elsewhere.set(kanji, { lifetime, firstSeen });
    else {
      const lastSeen = included ? Math.max(today, seen?.lastSeen ?? today) : seen!.lastSeen;
      counts.set(kanji, { kanji, count: inSpan, lifetime, firstSeen: firstSeen!, lastSeen });
      elsewhere.delete(kanji);
    }
  }
  return {
    counts: [...counts.values()].sort(byFrequency),
    firstSightings: firstSightings.sort((a, b) => a - b),
    elsewhere,
  };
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
