// A game from its first day to its last: how it has gone, and how it is expected to go on.
import type { Day } from '../../../core/calendar';
import { dailyTimes, finishAfter, timeToRead, type TimeNeeded } from '../../../core/forecast';
import type { DatedGameDay } from '../../../core/game-days';
import type { GameRecord } from '../../../core/games';
import type { History } from '../../../core/history';
import { firmSpeedOf, withoutSkipped, type Reading } from '../../../core/speed';

/** The rest of a game is timed in this many parts. Speed changes slowly, so straight lines do between them. */
const PARTS = 6;

export interface Outlook {
  /** The days on which the game ends if its time left is at either end of its range. */
  earliest: Day;
  latest: Day;
  /** The characters read by the end of a day from today on. */
  by(day: Day): { expected: number; low: number; high: number };
}

/** The forecast behind a game's finish date, day by day. Null where it has no such date. */
export function outlookOf(history: History, { game, lifetime, left, finish }: GameRecord): Outlook | null {
  if (finish === null || left === null) return null;
  const { today } = history;
  const secondsPerDay = dailyTimes(history).get(game.id)!;
  const remaining = game.totalCharacters! - lifetime.characters;
  const times = Array.from({ length: PARTS + 1 }, (_, part) => timeToRead(history, game, (remaining * part) / PARTS)!);
  function charactersBy(day: Day, estimate: keyof TimeNeeded): number {
    const seconds = (day - today) * secondsPerDay;
    const next = times.findIndex((time) => time[estimate] > seconds);
    if (next < 0) return game.totalCharacters!;
    const [from, to] = [times[next - 1]![estimate], times[next]![estimate]];
    return lifetime.characters + (remaining * (next - 1 + (seconds - from) / (to - from))) / PARTS;
  }
  return {
    earliest: finishAfter(today, left.low, secondsPerDay).finish ?? finish,
    latest: finishAfter(today, left.high, secondsPerDay).finish ?? finish,
    by: (day) => ({
      expected: charactersBy(day, 'seconds'),
      low: charactersBy(day, 'high'),
      high: charactersBy(day, 'low'),
    }),
  };
}

/** Over the days on which the game was read, as on GSM's page for it. */
export function dailyAverages({ days, lifetime }: GameRecord): Pick<Reading, 'characters' | 'seconds' | 'cards'> {
  const { characters, seconds, cards } = lifetime;
  return { characters: characters / days.length, seconds: seconds / days.length, cards: cards / days.length };
}

const MEASURES = {
  characters: ({ characters }: Reading) => characters,
  time: ({ seconds }: Reading) => seconds,
  speed: firmSpeedOf,
};

/** A game's days with any of a measure, best first; of equals, the earlier. Skipped text sets no record. */
export function bestDays({ days }: GameRecord, measure: keyof typeof MEASURES): (DatedGameDay & { value: number })[] {
  return days
    .map(withoutSkipped)
    .map((day) => ({ ...day, value: MEASURES[measure](day) ?? 0 }))
    .filter(({ value }) => value > 0)
    .sort((a, b) => b.value - a.value);
}
