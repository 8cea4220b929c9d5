import { dayOf, type Day } from '../../../core/calendar';
import type { DayLines } from '../../../core/day-summary';

export const STRETCH = 10_000;

export interface NewWordsOnDay {
  day: Day;
  newWords: number;
}

/** `meetings` are the times at which words were first met, oldest first. */
export function newWordsPerDay(meetings: readonly number[], rollover: number): NewWordsOnDay[] {
  const days = new Map<Day, number>();
  for (const time of meetings) {
    const day = dayOf(time, rollover);
    days.set(day, (days.get(day) ?? 0) + 1);
  }
  return [...days].map(([day, newWords]) => ({ day, newWords }));
}

export const perStretch = (words: number, characters: number): number | null =>
  characters > 0 ? (words / characters) * STRETCH : null;

/**
 * A game's new words in each 10,000 characters as it goes on. The last stretch is scaled to that length, or left out
 * while it is too short to say much, unless it is the only one.
 */
export function newWordsPerStretch(meetings: readonly number[], days: readonly DayLines[], game: string): number[] {
  const stretches: number[] = [];
  let characters = 0;
  let met = 0;
  for (const lines of days) {
    for (const line of lines.byGame.get(game) ?? []) {
      characters += lines.characters[line]!;
      while (stretches.length < Math.max(1, Math.ceil(characters / STRETCH))) stretches.push(0);
      for (; met < meetings.length && meetings[met]! <= lines.time[line]!; met++) stretches[stretches.length - 1]!++;
    }
  }
  const rest = characters % STRETCH;
  if (rest === 0) return stretches;
  const last = perStretch(stretches.pop()!, rest)!;
  return rest >= STRETCH / 4 || stretches.length === 0 ? [...stretches, last] : stretches;
}
