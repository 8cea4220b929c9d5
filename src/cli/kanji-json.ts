import type { KanjiTally } from '../data/cache/kanji-tally';
import { RawJson } from './json';

const QUOTE = 0x22;
const COLON = 0x3a;
const COMMA = 0x2c;
const ZERO = 0x30;
/** Two quotes, four bytes of kanji, a colon, ten digits and a comma. */
const LONGEST_ENTRY = 18;

/** A day's counts as `{"一":3,…}`. */
export function kanjiJson(tally: KanjiTally): RawJson {
  const codes = tally.codes();
  const bytes = Buffer.allocUnsafe(codes.length * LONGEST_ENTRY + 2);
  let at = bytes.write('{');
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index]!;
    if (index > 0) bytes[at++] = COMMA;
    bytes[at++] = QUOTE;
    if (code > 0xffff) {
      at += bytes.write(String.fromCodePoint(code), at);
    } else {
      bytes[at++] = 0xe0 | (code >> 12);
      bytes[at++] = 0x80 | ((code >> 6) & 0x3f);
      bytes[at++] = 0x80 | (code & 0x3f);
    }
    bytes[at++] = QUOTE;
    bytes[at++] = COLON;
    const digits = tally.counts[code]! < 10 ? '' : String(tally.counts[code]);
    if (digits === '') bytes[at++] = ZERO + tally.counts[code]!;
    for (let digit = 0; digit < digits.length; digit++) bytes[at++] = digits.charCodeAt(digit);
  }
  return new RawJson(bytes.subarray(0, at + bytes.write('}', at)));
}
