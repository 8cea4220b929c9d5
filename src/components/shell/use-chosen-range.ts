import { useCallback, useMemo, useState } from 'react';
import type { Day } from '../../core/calendar';
import { allTime, type History } from '../../core/history';
import { contains, rangeAround, type Range } from '../../core/range';

interface ChosenRange {
  range: Range;
  /** The day on which the range was chosen. */
  today: Day;
}

/** All time grows with the history, and a range that held today moves on with it. */
function keptUp({ range, today }: ChosenRange, history: History): Range {
  if (range.unit === 'all') return allTime(history);
  if (range.unit === 'custom') return range;
  if (contains(range, today)) return rangeAround(range.unit, history.today);
  // If weeks now start on another day, this is the one that shares most days with it.
  return range.unit === 'week' ? rangeAround('week', range.from + 3) : range;
}

/** The one date range that every tab follows, and the way to change it. */
export function useChosenRange(
  history: History,
  opening: History,
  initial: (history: History) => Range,
): [Range, (range: Range) => void] {
  const [choice, choose] = useState<ChosenRange | null>(null);
  const { unit, from, to } = keptUp(choice ?? { range: initial(opening), today: opening.today }, history);
  const { today } = history;
  return [
    useMemo(() => ({ unit, from, to }), [unit, from, to]),
    useCallback((range) => choose({ range, today }), [today]),
  ];
}
