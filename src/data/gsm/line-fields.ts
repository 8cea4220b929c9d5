import { arrayOr, parseJson } from '../../core/json';

/** Late in the year 9999. A time in milliseconds lands far beyond it. */
export const LATEST_TIME = 253_400_000_000;

const ISO_DATE_TIME = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/;

/** Epoch seconds to the microsecond, as GSM records them; NaN when the value is no usable time. */
export function lineTime(value: unknown): number {
  let seconds = typeof value === 'number' ? value : NaN;
  if (typeof value === 'string' && value.trim() !== '') {
    seconds = ISO_DATE_TIME.test(value) ? Date.parse(value.replace(' ', 'T')) / 1000 : Number(value);
  }
  return seconds >= 0 && seconds <= LATEST_TIME ? Math.floor(seconds * 1e6 + 0.5) / 1e6 : NaN;
}

export const isFilled = (value: unknown): value is string => typeof value === 'string' && value.trim() !== '';

export function cardsOf(noteIds: unknown, screenshotInAnki: unknown, audioInAnki: unknown): number {
  const notes = noteIds ? arrayOr(parseJson(noteIds)).length : 0;
  return notes > 0 ? notes : Number(isFilled(screenshotInAnki) || isFilled(audioInAnki));
}

/** How a line names its game. Either part may be empty. */
export type GameRef = [id: string, name: string];
