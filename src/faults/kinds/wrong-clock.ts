import { isPlausible, type Day } from '../../stats/calendar';

/** Days this close to the ones before carry the history on, as when the computer that shows it is a little behind. */
const FOLLOWING_DAYS = 7;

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
