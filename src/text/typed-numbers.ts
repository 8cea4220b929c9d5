import { UsageError } from '../errors';

/** A typed count, with or without thousands separators. `label` names it in the error. */
export function wholeNumber(text: string, label: string, min = 0): number {
  const plain = text.normalize('NFKC').trim();
  if (!/^(\d{1,12}|\d{1,3}(,\d{3}){1,3})$/.test(plain) || Number(plain.replaceAll(',', '')) < min) {
    throw new UsageError(`${label} must be a whole number${min > 0 ? ` of at least ${min}` : ''}, not "${text}".`);
  }
  return Number(plain.replaceAll(',', ''));
}

/** Seconds, from typed minutes or "all". */
export function duplicateWindow(text: string): number {
  const minutes = text.trim().toLowerCase() === 'all' ? Infinity : Number(text.normalize('NFKC').trim() || NaN);
  if (!(minutes >= 0)) throw new UsageError(`The window must be a number of minutes or "all", not "${text}".`);
  return minutes * 60;
}
