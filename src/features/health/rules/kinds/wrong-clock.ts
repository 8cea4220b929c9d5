import { isPlausible, type Day } from '../../../../core/calendar';

/** Days this close to the ones before carry the history on, as when the computer that shows it is a little behind. */
const FOLLOWING_DAYS = 7;

/** In seconds: the pause put where the clock jumped, and the longest gap that is taken for real. */
const JUMP = { pause: 60, longest: 30 * 86_400 };

export const wrongClock = {
  title: 'Wrong clock',
  explanation: "The computer's clock was wrong when these were recorded. They count in totals, and in no forecast.",
};

/** The days, given oldest first, on which nobody can have been reading. This kind needs no text. */
export function misdatedDays(days: readonly { day: Day; lines: number }[], today: Day): Set<Day> {
  let latest = today;
  for (const { day } of days) if (day > latest && day - latest <= FOLLOWING_DAYS) latest = day;
  const balance = days.reduce((sum, { day, lines }) => sum + (day > latest ? lines : -lines), 0);
  // With most of history in the future, it is today's date that is wrong.
  if (balance > 0) latest = Infinity;
  return new Set(days.map(({ day }) => day).filter((day) => !isPlausible(day, latest)));
}

/**
 * Times for misdated lines, given as recorded, between the lines recorded before and after them, if there are any.
 * They keep their gaps, which shrink only as far as they must to fit.
 */
export function timesBetween(times: readonly number[], before: number | null, after: number | null): number[] {
  let elapsed = 0;
  const offsets = times.map((time, position) => {
    const gap = time - (times[position - 1] ?? -Infinity);
    elapsed += gap >= 0 && gap <= JUMP.longest ? gap : JUMP.pause;
    return elapsed;
  });
  const needed = elapsed + JUMP.pause;
  const start = before ?? after! - needed;
  const room = after !== null && after > start ? after - start : needed;
  return offsets.map((offset) => start + offset * Math.min(1, room / needed));
}
