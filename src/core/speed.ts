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
