// Wording that the year in review shares between its screen and its command.
import { lengthOf } from '../stats/range';
import { changeBetween } from '../stats/totals';
import type { YearReview } from '../stats/year-review';
import { count, date, NONE, plural, speed } from './format';

/** Such as +18%; null when the year has too few days to compare its ends. */
export function speedChange({ startSpeed, endSpeed }: YearReview): string | null {
  const change = changeBetween(startSpeed, endSpeed);
  if (change === null) return null;
  const percent = Math.round(change * 100);
  return `${percent < 0 ? '-' : '+'}${count(Math.abs(percent))}%`;
}

export function speedChangePhrase(review: YearReview): string {
  const change = speedChange(review);
  return change === null ? NONE : `${speed(review.startSpeed)} → ${speed(review.endSpeed)} (${change})`;
}

export const bestDayPhrase = ({ bestDay, span }: YearReview): string =>
  bestDay ? `${count(bestDay.characters)} on ${date(bestDay.day, span.to)}` : NONE;

export const streakPhrase = ({ longestStreak: streak, span }: YearReview): string =>
  streak ? `${plural(lengthOf(streak), 'day')} from ${date(streak.from, span.to)}` : NONE;
