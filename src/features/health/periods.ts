import type { Day } from '../../core/calendar';
import { contains, type Span } from '../../core/range';
import type { ChunkRecord } from '../../data/rollup/piece';

/** Few enough lines to look at again at once when one of them changes. */
const PERIOD_LINES = 8000;
/** Enough to show a habit that starts just before a period ends, or ends just after it starts. */
const CONTEXT_LINES = 200;

/** Days of history that are examined together. */
export interface Period {
  days: Span;
  /** The period's days, and those on either side that are read for context. */
  context: Span;
  /** The chunks that hold lines of `context`, ascending. */
  chunks: number[];
}

type DayCounts = readonly { day: Day; lines: number }[];

/** The position of the day, going one way from `position`, by which that many more lines have been seen. */
function reach(days: DayCounts, position: number, step: 1 | -1, lines: number): number {
  let reached = position;
  for (let seen = 0; seen < lines && days[reached + step]; seen += days[reached]!.lines) reached += step;
  return reached;
}

/** Divides history from its start, so that new lines change only the last period and the context of the one before. */
export function periodsOf(days: DayCounts, chunks: ReadonlyMap<number, ChunkRecord>): Period[] {
  const periods: Period[] = [];
  const spanOf = (first: number, last: number): Span => ({ from: days[first]!.day, to: days[last]!.day });
  for (let first = 0; first < days.length;) {
    const last = reach(days, first - 1, 1, PERIOD_LINES);
    const context = spanOf(reach(days, first, -1, CONTEXT_LINES), reach(days, last, 1, CONTEXT_LINES));
    const holding = [...chunks.keys()].filter((chunk) => chunks.get(chunk)!.days.some((day) => contains(context, day)));
    periods.push({ days: spanOf(first, last), context, chunks: holding.sort((a, b) => a - b) });
    first = last + 1;
  }
  return periods;
}
