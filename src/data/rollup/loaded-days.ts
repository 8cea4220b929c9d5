import { pausesAmong, withPauses } from '../../afk/timed-lines';
import type { Day } from '../../core/calendar';
import type { DayLines } from '../../core/day-summary';
import type { Span } from '../../core/range';
import { assembleDay, type Lookups } from './assemble-day';
import { DamagedCache, type CacheFile } from './cache-file';
import type { PartKey, PartRecord, Piece } from './piece';

/** Beyond this many changed days, one pass over their span beats a query for each. */
const FEW_DAYS = 64;

export const EVERY_DAY: Span = { from: -Infinity, to: Infinity };

function piecesByDay(pieces: Iterable<Piece>): Map<Day, Piece[]> {
  const days = new Map<Day, Piece[]>();
  for (const piece of pieces) days.set(piece.day, [...(days.get(piece.day) ?? []), piece]);
  return days;
}

export function assemble(day: Day, pieces: readonly Piece[], lookups: Lookups, pauses: readonly number[]): DayLines {
  const lines = assembleDay(day, pieces, lookups);
  return pausesAmong(lines, pauses).length > 0 ? withPauses(lines, pauses) : lines;
}

/** Reads the lines of a span's days from the cache, oldest day first. */
export function readDays(file: CacheFile, span: Span, lookups: Lookups, pauses: readonly number[]): DayLines[] {
  return Array.from(piecesByDay(file.pieces(span)), ([day, pieces]) => assemble(day, pieces, lookups, pauses));
}

type PartRecords = ReadonlyMap<PartKey, PartRecord>;

/** The days that have, or had, lines in a part that differs. */
function daysOfChangedParts(before: PartRecords, after: PartRecords): Set<Day> {
  const changed = new Set<Day>();
  for (const part of new Set([...before.keys(), ...after.keys()])) {
    const versions = [before.get(part), after.get(part)];
    if (versions[0]?.hash === versions[1]?.hash) continue;
    for (const day of versions.flatMap((version) => version?.days ?? [])) changed.add(day);
  }
  return changed;
}

const sameTimes = (a: readonly number[], b: readonly number[]): boolean =>
  a.length === b.length && a.every((time, index) => time === b[index]);

/** History's lines in memory, about 18 bytes each. A day keeps its object until its lines or its pauses change. */
export class LoadedDays {
  private parts: PartRecords = new Map();
  private pauses: readonly number[] = [];
  private readonly days = new Map<Day, DayLines>();

  constructor(private readonly lookups: Lookups) {}

  /** Loads the days that changed and returns all, oldest first. `parts` must come from the transaction that this runs in. */
  sync(file: CacheFile, parts: PartRecords, pauses: readonly number[]): DayLines[] {
    if (!sameTimes(pauses, this.pauses)) this.movePauses(pauses);
    const changed = daysOfChangedParts(this.parts, parts);
    const spans =
      changed.size > FEW_DAYS
        ? [{ from: Math.min(...changed), to: Math.max(...changed) }]
        : [...changed].map((day) => ({ from: day, to: day }));
    const pieces = piecesByDay(spans.flatMap((span) => [...file.pieces(span)]));
    for (const day of changed) {
      if (pieces.has(day)) this.days.set(day, assemble(day, pieces.get(day)!, this.lookups, pauses));
      else this.days.delete(day);
    }
    this.parts = parts;
    const days = [...this.days.values()].sort((a, b) => a.day - b.day);
    const recorded = [...parts.values()].reduce((lines, part) => lines + part.lines, 0);
    if (days.reduce((lines, day) => lines + day.time.length, 0) !== recorded) throw new DamagedCache();
    return days;
  }

  private movePauses(pauses: readonly number[]): void {
    for (const [day, lines] of this.days) {
      const unchanged = sameTimes(pausesAmong(lines, pauses), pausesAmong(lines, this.pauses));
      if (!unchanged) this.days.set(day, withPauses(lines, pauses));
    }
    this.pauses = pauses;
  }
}
