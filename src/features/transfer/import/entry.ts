// What every import format and `log` yield, and the one check that they all pass.
import { isoDate, type Day } from '../../../core/calendar';
import type { History } from '../../../core/history';
import { count, duration, plural } from '../../../text/format';
import { isBetween, POSSIBLE_SPEED } from './cells/numbers';
import { NO_FIGURES } from './skips';

const DAY_SECONDS = 86_400;
const MOST_CHARACTERS = 1e9;

/** Either may be 0. */
export interface Figures {
  characters: number;
  seconds: number;
}

/** Reading of one title that GSM did not record: a sitting, or a day's worth. */
export interface Entry extends Figures {
  title: string;
  day: Day;
}

export const totalOf = (rows: readonly Figures[]): Figures => ({
  characters: rows.reduce((sum, { characters }) => sum + characters, 0),
  seconds: rows.reduce((sum, { seconds }) => sum + seconds, 0),
});

export const figuresText = ({ characters, seconds }: Figures): string =>
  [characters > 0 && plural(characters, 'character'), seconds > 0 && duration(seconds)].filter(Boolean).join(' in ');

/** Why an entry cannot be true, or null if it can. `lastDay` is the latest that it may be dated. */
export function problemWith({ day, characters, seconds }: Entry, lastDay: Day): string | null {
  if (characters < 0 || seconds < 0) return 'a figure is negative';
  if (characters + seconds === 0) return NO_FIGURES;
  if (characters >= MOST_CHARACTERS) return `${count(characters)} characters are more than anyone reads`;
  if (seconds > DAY_SECONDS) return `${duration(seconds)} is more than a day`;
  return day > lastDay ? `${isoDate(day)} is in the future` : null;
}

/** Keeps each day within 24 hours, counting the reading that the database has. */
export class DayHours {
  private readonly seconds = new Map<Day, number>();

  constructor({ days, thirdParty }: Pick<History, 'days' | 'thirdParty'>) {
    for (const { day, seconds } of [...days, ...thirdParty]) this.seconds.set(day, this.on(day) + seconds);
  }

  /** Adds time to a day if it fits, and otherwise says why not. */
  add(day: Day, seconds: number): string | null {
    const sum = this.on(day) + seconds;
    if (seconds > 0 && sum > DAY_SECONDS) return `it would give ${isoDate(day)} ${duration(sum)}, more than a day has`;
    this.seconds.set(day, sum);
    return null;
  }

  private on(day: Day): number {
    return this.seconds.get(day) ?? 0;
  }
}

const speedOf = ({ characters, seconds }: Figures): number => (characters / seconds) * 3600;

/** Warns of speeds that nobody reads at. They are let through, since the characters may well be right. */
export function speedWarnings(entries: readonly Entry[]): string[] {
  const odd = entries.filter(
    (entry) => entry.characters > 0 && entry.seconds > 0 && !isBetween(speedOf(entry), POSSIBLE_SPEED),
  );
  if (odd.length === 0) return [];
  const largest = odd.reduce((one, other) => (other.characters > one.characters ? other : one));
  const others = odd.length > 1 ? `, as is the speed of ${count(odd.length - 1)} more` : '';
  return [
    `On ${isoDate(largest.day)}, ${figuresText(largest)} makes ${count(speedOf(largest))} characters an hour, which is unlikely${others}; check the time and its unit.`,
  ];
}
