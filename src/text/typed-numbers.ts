import { UsageError } from '../core/errors';

const DECIMAL = String.raw`(?:[1-9]\d{0,2}(?:[, '’_]\d{3})+|\d+)(?:\.\d*)?|\.\d+`;
const SUFFIX_POWERS: Record<string, number> = { '': 0, k: 3, thousand: 3, m: 6, mil: 6, million: 6, billion: 9 };
const WITH_SUFFIX = new RegExp(`^(${DECIMAL}) ?(${Object.keys(SUFFIX_POWERS).join('|')})$`);
const WORD_FOR_CHARACTERS = / ?(文?字|char(acter)?s?|moji)$/;
const KANJI_DIGITS = '〇一二三四五六七八九';

/** The Japanese units of number, largest first, as they are written. */
const JAPANESE_UNITS = [
  { unit: '億', power: 8 },
  { unit: '万', power: 4 },
  { unit: '千', power: 3 },
  { unit: '百', power: 2 },
  { unit: '十', power: 1 },
];

const LARGEST_COUNT = 999_999_999_999;

/** Shifts the decimal point, since multiplying would make 1.1万 11000.000000000002. */
const scaled = (value: number, power: number): number => Number(`${value}e${power}`);

function valueOf(text: string, units = JAPANESE_UNITS): number {
  const plain = WITH_SUFFIX.exec(text);
  if (plain) return scaled(Number(plain[1]!.replace(/[^\d.]/g, '')), SUFFIX_POWERS[plain[2]!]!);
  const [largest, ...smaller] = units;
  if (!largest) return NaN;
  const at = text.indexOf(largest.unit);
  if (at < 0) return valueOf(text, smaller);
  // 千 alone is a thousand, but 万 is never written without a number.
  const before = text.slice(0, at).trim() || (largest.power < 4 ? '1' : '');
  const after = text.slice(at + 1).trim();
  const rest = after === '' ? 0 : valueOf(after, smaller);
  return rest < 10 ** largest.power ? scaled(valueOf(before, smaller), largest.power) + rest : NaN;
}

const bareNumber = (text: string): string =>
  text
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(WORD_FOR_CHARACTERS, '')
    .replace(new RegExp(`[${KANJI_DIGITS}]`, 'g'), (digit) => String(KANJI_DIGITS.indexOf(digit)));

/** A number as people write it, in either width: 412,000, 412 000, 412k, 1 million, 1.2万, 41万2千字. NaN for anything else. */
export const typedNumber = (text: string): number => valueOf(bareNumber(text));

/** A typed count. `label` names it in the error. */
export function wholeNumber(text: string, label: string, min = 0): number {
  const value = typedNumber(text);
  // Half of Europe writes twelve thousand as 12.000, so that must not pass as twelve.
  const hasBareDecimals = /\.\d*$/.test(bareNumber(text));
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
