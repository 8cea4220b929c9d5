import { UsageError } from '../core/errors';

const DECIMAL = String.raw`(?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+`;
const WITH_SUFFIX = new RegExp(`^(${DECIMAL}) ?([km]?)$`);
const SUFFIX_POWERS: Record<string, number> = { '': 0, k: 3, m: 6 };

/** The Japanese units of number, largest first, as they are written. */
const JAPANESE_UNITS = [
  { unit: '億', power: 8 },
  { unit: '万', power: 4 },
  { unit: '千', power: 3 },
  { unit: '百', power: 2 },
];

const LARGEST_COUNT = 999_999_999_999;

/** Shifts the decimal point, since multiplying would make 1.1万 11000.000000000002. */
const scaled = (value: number, power: number): number => Number(`${value}e${power}`);

function valueOf(text: string, units = JAPANESE_UNITS): number {
  const plain = WITH_SUFFIX.exec(text);
  if (plain) return scaled(Number(plain[1]!.replaceAll(',', '')), SUFFIX_POWERS[plain[2]!]!);
  const [largest, ...smaller] = units;
  if (!largest) return NaN;
  const at = text.indexOf(largest.unit);
  if (at < 0) return valueOf(text, smaller);
  const before = text.slice(0, at).trim();
  const after = text.slice(at + 1).trim();
  const rest = after === '' ? 0 : valueOf(after, smaller);
  return rest < 10 ** largest.power ? scaled(valueOf(before, smaller), largest.power) + rest : NaN;
}

/** A number as people write it, in either width: 412,000, 412k, 1.2M, 41万, 1.2万 or 41万2千. NaN for anything else. */
export const typedNumber = (text: string): number => valueOf(text.normalize('NFKC').trim().toLowerCase());

/** A typed count. `label` names it in the error. */
export function wholeNumber(text: string, label: string, min = 0): number {
  const value = typedNumber(text);
  // Half of Europe writes twelve thousand as 12.000, so that must not pass as twelve.
  const hasBareDecimals = /\.\d*$/.test(text.normalize('NFKC').trim());
  if (hasBareDecimals || !Number.isInteger(value) || value < min || value > LARGEST_COUNT) {
    throw new UsageError(`${label} must be a whole number${min > 0 ? ` of at least ${min}` : ''}, not "${text}".`);
  }
  return value;
}

/** Seconds, from typed minutes or "all". */
export function duplicateWindow(text: string): number {
  const word = text.normalize('NFKC').trim().toLowerCase();
  if (word === 'all') return Infinity;
  // Here 5m is five minutes, not five million.
  const minutes = typedNumber(word.replace(/(m|min|分)$/, '')) || Number(word || NaN);
  if (!(minutes >= 0)) throw new UsageError(`The window must be a number of minutes or "all", not "${text}".`);
  return minutes * 60;
}
