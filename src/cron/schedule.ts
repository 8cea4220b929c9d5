import { addMonths, addWeeks, addYears } from 'date-fns';
import { dayOf, toLocalDate } from '../core/calendar';

export type Schedule = 'once' | 'hourly' | 'daily' | 'weekly' | 'monthly' | 'yearly';

/** When a job that ran at `now` is next due. Calendar schedules fall due as a reading day starts, so they do not drift. */
export function nextRunAfter(schedule: Schedule, now: number, rollover: number): number {
  if (schedule === 'once') return now;
  if (schedule === 'hourly') return now + 3600;
  const today = dayOf(now, rollover);
  if (schedule === 'daily') return toLocalDate(today + 1, rollover).getTime() / 1000;
  const add = { weekly: addWeeks, monthly: addMonths, yearly: addYears }[schedule];
  return add(toLocalDate(today, rollover), 1).getTime() / 1000;
}
