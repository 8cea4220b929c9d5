import type { Amount, Times } from '../core/left-out';
import { skippedCharacters, type Reading } from '../core/speed';
import { clock, compact, dateTime, plural } from './format';

/** "8k read + 35k skipped", or null where nothing was skipped. */
export function readAndSkipped(reading: Reading): string | null {
  const skipped = skippedCharacters(reading);
  return skipped > 0 ? `${compact(reading.characters - skipped)} read + ${compact(skipped)} skipped` : null;
}

export const amountLabel = ({ lines, characters }: Amount): string =>
  `${plural(lines, 'line')}, ${plural(characters, 'character')}`;

export const leftOutNote = ({ lines, characters }: Amount): string | null =>
  lines > 0 ? `${compact(characters)} left out, which GSM still counts` : null;

/** 2026-10-17 21:30–22:05, with the second date too if it is another. */
export function timesLabel({ from, to }: Times): string {
  const [first, last] = [dateTime(from), dateTime(to)];
  if (first === last) return first;
  return first.slice(0, 10) === last.slice(0, 10) ? `${first}–${clock(to)}` : `${first} – ${last}`;
}
