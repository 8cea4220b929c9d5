// A Bloom filter of the runs of one to four characters in a chunk's text. A query with a run that is not in the filter
// is not in the chunk. The filters are kept in the cache, so raise CACHE_VERSION with any change here.

import { toHiragana } from '../../core/script';
import { DOTS, LEADERS, usualForm } from './rules/variants';

// Short runs are few, and all that a short query has to go on, so they get room of their own. Sizes are in bits.
const SINGLES = { start: 0, size: 2 ** 15 };
const PAIRS = { start: SINGLES.size, size: 2 ** 17 };
const LONGER = { start: PAIRS.start + PAIRS.size, size: 2 ** 18 };

export const FILTER_BYTES = (LONGER.start + LONGER.size) / 8;

/** The key of a character that runs pass over: spaces, dots, and the marks that voice or vary the character before. */
const SKIPPED = 1;
const PASSED_OVER = /^[\s\p{Cf}\p{M}]/u;

/** Filled in as characters are met. */
const keys = new Uint16Array(0x110000);

function learnKey(code: number): number {
  const [plain] = String.fromCodePoint(code).normalize('NFKD').toLowerCase();
  const base = toHiragana(usualForm(plain!));
  const isPassedOver = PASSED_OVER.test(base) || DOTS.includes(base) || LEADERS.includes(base);
  keys[code] = isPassedOver ? SKIPPED : Math.max(base.codePointAt(0)! & 0xffff, SKIPPED + 1);
  return keys[code];
}

/** One key for the widths, cases and variants of a character, and for a kana in either script. */
const keyOf = (code: number): number => keys[code] || learnKey(code);

/** The text as a filter sees it. Texts with the same keys set the same bits. */
export function filterKeys(text: string): string {
  return [...text]
    .map((character) => keyOf(character.codePointAt(0)!))
    .filter((key) => key !== SKIPPED)
    .join();
}

/** The hash of a run with one more character. */
function extend(hash: number, key: number): number {
  const mixed = Math.imul(hash + key, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function add(filter: Uint8Array, part: { start: number; size: number }, hash: number): void {
  const bit = part.start + (hash & (part.size - 1));
  filter[bit >> 3]! |= 1 << (bit & 7);
}

export function textFilterOf(lines: Iterable<string>): Uint8Array {
  const filter = new Uint8Array(FILTER_BYTES);
  for (const line of lines) {
    // The hashes of the runs that end at the character in hand.
    let one = 0;
    let two = 0;
    let three = 0;
    let taken = 0;
    for (let at = 0; at < line.length; at++) {
      const code = line.codePointAt(at)!;
      if (code > 0xffff) at++;
      const key = keyOf(code);
      if (key === SKIPPED) continue;
      const four = extend(three, key);
      three = extend(two, key);
      two = extend(one, key);
      one = extend(0, key);
      taken++;
      add(filter, SINGLES, key);
      if (taken >= 2) {
        add(filter, PAIRS, two);
        add(filter, PAIRS, two >>> 15);
      }
      if (taken >= 3) add(filter, LONGER, three);
      if (taken >= 4) add(filter, LONGER, four);
    }
  }
  return filter;
}

/** A test of whether the lines behind a filter may hold all of the pieces. */
export function filterTest(pieces: readonly string[]): (filter: Uint8Array) => boolean {
  const needed = textFilterOf(pieces);
  const places: [at: number, bits: number][] = [];
  for (let at = 0; at < needed.length; at++) if (needed[at] !== 0) places.push([at, needed[at]!]);
  return (filter) => places.every(([at, bits]) => (filter[at]! & bits) === bits);
}
