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
}

export const noReading = (): Reading => ({ lines: 0, characters: 0, timedCharacters: 0, seconds: 0, cards: 0 });

export function addReading<T extends Reading>(total: T, part: Reading): T {
  total.lines += part.lines;
  total.characters += part.characters;
  total.timedCharacters += part.timedCharacters;
  total.seconds += part.seconds;
  total.cards += part.cards;
  return total;
}

export const sumReading = (parts: readonly Reading[]): Reading => parts.reduce<Reading>(addReading, noReading());

/** Characters an hour, or null when there is too little to tell. */
export function speedOf(reading: Pick<Reading, 'lines' | 'timedCharacters' | 'seconds'>): number | null {
  const { lines, timedCharacters, seconds } = reading;
  return lines >= MIN_LINES && seconds >= MIN_SECONDS && timedCharacters > 0
    ? (timedCharacters / seconds) * 3600
    : null;
}
