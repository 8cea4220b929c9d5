import type { Day } from './calendar';
import type { History } from './history';
import { dailyTotals } from './totals';

export interface Streak {
  current: number;
  longest: number;
}

/** Runs of days with any characters, as they stood on `day`. Today's streak is alive until today ends. */
export function streakOn(history: History, day: Day = history.today): Streak {
  let run = 0;
  let longest = 0;
  let last = -Infinity;
  for (const totals of dailyTotals(history)) {
    if (totals.day > day) break;
    if (totals.characters === 0) continue;
    run = totals.day === last + 1 ? run + 1 : 1;
    longest = Math.max(longest, run);
    last = totals.day;
  }
  const alive = last === day || (day === history.today && last === day - 1);
  return { current: alive ? run : 0, longest };
}
