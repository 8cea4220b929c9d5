import { roundSeconds, roundSpeed } from '../../../core/rollup-fields';
import { speedOf, type Reading } from '../../../core/speed';
import { count, duration, speed } from '../../../text/format';

export const READING_COLUMNS = ['lines', 'characters', 'readingSeconds', 'charactersPerHour'];
export const READING_HEADINGS = ['Characters', 'Time', 'Speed'];

/** An amount of reading in JSON and CSV. */
export function readingFields(reading: Reading): object {
  return {
    lines: reading.lines,
    characters: reading.characters,
    readingSeconds: roundSeconds(reading.seconds),
    charactersPerHour: roundSpeed(speedOf(reading)),
  };
}

/** An amount of reading in a text table. */
export function readingCells(reading: Reading, perHour = speedOf(reading)): string[] {
  return [count(reading.characters), duration(reading.seconds), speed(perHour)];
}
