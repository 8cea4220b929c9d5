import type { Day } from '../../stats/calendar';
import type { DayLines } from '../../stats/day-summary';
import type { Span } from '../../stats/range';
import { assembleDay, type Lookups } from './assemble-day';
import { DamagedCache, type CacheFile } from './cache-file';
import type { ChunkRecord, Piece } from './piece';

/** Beyond this many changed days, one pass over their span beats a query for each. */
const FEW_DAYS = 64;

export const EVERY_DAY: Span = { from: -Infinity, to: Infinity };

function piecesByDay(pieces: Iterable<Piece>): Map<Day, Piece[]> {
  const days = new Map<Day, Piece[]>();
  for (const piece of pieces) days.set(piece.day, [...(days.get(piece.day) ?? []), piece]);
  return days;
}

/** History's lines in memory, about 18 bytes each. A day keeps its object until one of its chunks changes. */
export class LoadedDays {
  private chunks: ReadonlyMap<number, ChunkRecord> = new Map();
  private readonly days = new Map<Day, DayLines>();

  constructor(private readonly lookups: Lookups) {}

  /** Oldest first. `chunks` must come from the transaction that this runs in. */
  sync(file: CacheFile, chunks: ReadonlyMap<number, ChunkRecord>): DayLines[] {
    const changed = new Set<Day>();
    for (const chunk of new Set([...this.chunks.keys(), ...chunks.keys()])) {
      const [before, after] = [this.chunks.get(chunk), chunks.get(chunk)];
      if (before?.hash !== after?.hash)
        for (const day of [...(before?.days ?? []), ...(after?.days ?? [])]) changed.add(day);
    }
    const spans =
      changed.size > FEW_DAYS
        ? [{ from: Math.min(...changed), to: Math.max(...changed) }]
        : [...changed].map((day) => ({ from: day, to: day }));
    const pieces = piecesByDay(spans.flatMap((span) => [...file.pieces(span)]));
    for (const day of changed) {
      if (pieces.has(day)) this.days.set(day, assembleDay(day, pieces.get(day)!, this.lookups));
      else this.days.delete(day);
    }
    this.chunks = chunks;
    const days = [...this.days.values()].sort((a, b) => a.day - b.day);
    const recorded = [...chunks.values()].reduce((lines, chunk) => lines + chunk.lines, 0);
    if (days.reduce((lines, day) => lines + day.time.length, 0) !== recorded) throw new DamagedCache();
    return days;
  }
}
