const MIN_LINES = 5;
const MIN_SECONDS = 10;

/** An amount of reading. */
export interface Reading {
  lines: number;
  characters: number;
  /** The characters that `seconds` was measured over. */
  timedCharacters: number;
  seconds: number;
  cards: number;
  /** Third-party rows that have both characters and time. */
  timedRows?: number;
  /** Third-party time without characters, which would dilute the speed. */
  untimedSeconds?: number;
  /** How much of this is due to skipped lines; absent where none is. */
  skipped?: Skipped;
}

/** `seconds` is negative where skipping led a strategy to cut short the lines that were read. */
export type Skipped = Readonly<Pick<Reading, 'lines' | 'characters' | 'timedCharacters' | 'seconds'>>;

/** `a` with `b` added, or taken away if `sign` is -1. */
const combined = (a: Skipped, b: Skipped, sign: 1 | -1): Skipped => ({
  lines: a.lines + sign * b.lines,
  characters: a.characters + sign * b.characters,
  timedCharacters: a.timedCharacters + sign * b.timedCharacters,
  seconds: a.seconds + sign * b.seconds,
});

export const skippedCharacters = ({ skipped }: Pick<Reading, 'skipped'>): number => skipped?.characters ?? 0;

/** What was really read. Records, trends and forecasts are made from this. */
export function withoutSkipped<T extends Reading>(reading: T): T {
  return reading.skipped ? { ...reading, ...combined(reading, reading.skipped, -1), skipped: undefined } : reading;
}

export const noReading = (): Reading => ({ lines: 0, characters: 0, timedCharacters: 0, seconds: 0, cards: 0 });

export function addReading<T extends Reading>(total: T, part: Reading): T {
  total.lines += part.lines;
  total.characters += part.characters;
  total.timedCharacters += part.timedCharacters;
  total.seconds += part.seconds;
  total.cards += part.cards;
  if (part.timedRows) total.timedRows = (total.timedRows ?? 0) + part.timedRows;
  if (part.untimedSeconds) total.untimedSeconds = (total.untimedSeconds ?? 0) + part.untimedSeconds;
  if (part.skipped) total.skipped = total.skipped ? combined(total.skipped, part.skipped, 1) : part.skipped;
  return total;
}

export const sumReading = (parts: readonly Reading[]): Reading => parts.reduce<Reading>(addReading, noReading());

/** Characters an hour, or null when there is too little to tell. */
export function speedOf(reading: Omit<Reading, 'characters' | 'cards'>): number | null {
  const { lines, timedCharacters, timedRows = 0, untimedSeconds = 0 } = reading;
  const seconds = reading.seconds - untimedSeconds;
  // A timed third-party row stands for a whole sitting, so it is enough by itself.
  const enough = (lines >= MIN_LINES || timedRows > 0) && seconds >= MIN_SECONDS && timedCharacters > 0;
  return enough ? (timedCharacters / seconds) * 3600 : null;
}

/** A third-party row counts in speed only when it has both characters and time. */
export function thirdPartyReading(row: { characters: number; seconds: number; lines?: number }): Reading {
  const { characters, seconds, lines = 0 } = row;
  const timed = characters > 0 && seconds > 0;
  return {
    lines,
    characters,
    seconds,
    cards: 0,
    timedCharacters: timed ? characters : 0,
    timedRows: timed ? 1 : 0,
    untimedSeconds: timed ? 0 : seconds,
  };
}

/** A burst of a few lines is no finding. */
const MIN_SECONDS_FOR_FIRM = 600;

/** The speed where it rests on enough reading to be drawn, ranked or called the best; otherwise null. */
export function firmSpeedOf(reading: Omit<Reading, 'characters' | 'cards'>): number | null {
  return reading.seconds - (reading.untimedSeconds ?? 0) >= MIN_SECONDS_FOR_FIRM ? speedOf(reading) : null;
}
