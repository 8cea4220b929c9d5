import { byCategory, type CategoryKind } from '../../features/reports/rules/categories';
import { allTime, type History } from '../../core/history';
import { speedOf } from '../../core/speed';
import { compact, speed } from '../../text/format';
import type { Bar } from './Bars';

const MOST_BARS = 8;

/** Lifetime speed in the most read genres or types. Empty where there are not two to compare. */
export function categoryBars(history: History, grouping: CategoryKind): Bar[] {
  const bars = byCategory(history, allTime(history), grouping).flatMap(({ name, reading }) => {
    const value = speedOf(reading);
    if (name === null || value === null) return [];
    return { label: name, value, text: speed(value), note: `${compact(reading.characters)} characters` };
  });
  return bars.length > 1 ? bars.slice(0, MOST_BARS) : [];
}
