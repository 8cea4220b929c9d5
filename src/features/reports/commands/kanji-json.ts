import type { KanjiTally } from '../../../data/rollup/kanji-tally';
import { RawJson } from '../../../command/json';

const QUOTE = 0x22;
const COLON = 0x3a;
const COMMA = 0x2c;
const ZERO = 0x30;
/** Two quotes, four bytes of kanji, a colon, ten digits and a comma. */
const LONGEST_ENTRY = 18;

let scratch = Buffer.alloc(0);

/** Each of these writes at `at`, and returns where it stopped. */
function writeKanji(code: number, at: number): number {
  if (code > 0xffff) return at + scratch.write(String.fromCodePoint(code), at);
  scratch[at] = 0xe0 | (code >> 12);
  scratch[at + 1] = 0x80 | ((code >> 6) & 0x3f);
  scratch[at + 2] = 0x80 | (code & 0x3f);
  return at + 3;
}

function writeNumber(number: number, at: number): number {
  const last = number < 10 ? at : writeNumber(Math.floor(number / 10), at);
  scratch[last] = ZERO + (number % 10);
  return last + 1;
}

function writeEntries(codes: readonly number[], counts: Uint32Array, start: number): number {
  let at = start;
  for (let index = 0; index < codes.length; index++) {
    if (index > 0) scratch[at++] = COMMA;
    scratch[at++] = QUOTE;
    at = writeKanji(codes[index]!, at);
    scratch[at++] = QUOTE;
    scratch[at++] = COLON;
    at = writeNumber(counts[codes[index]!]!, at);
  }
  return at;
}

/** A day's counts as `{"一":3,…}`. */
export function kanjiJson(tally: KanjiTally): RawJson {
  const codes = tally.codes();
  const longest = codes.length * LONGEST_ENTRY + 2;
  if (scratch.length < longest) scratch = Buffer.alloc(2 * longest);
  const end = writeEntries(codes, tally.counts, scratch.write('{'));
  return new RawJson(Buffer.from(scratch.subarray(0, end + scratch.write('}', end))));
}
