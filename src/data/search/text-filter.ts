// A Bloom filter of the runs of one, two and three characters in a chunk's text. A query with a run that is not in
// the filter is not in the chunk. The filters are kept in the cache, so raise CACHE_VERSION with any change here.

/** 32 KB, of which a chunk of Japanese prose sets about a fifth. */
const HASH_BITS = 18;
const FILTER_WORDS = 2 ** HASH_BITS / 32;

/** The key of a character that runs pass over: spaces, and the marks that voice or accent the character before. */
const SKIPPED = 1;
const PASSED_OVER = /^[\s\p{Cf}\p{M}\uff9e\uff9f]/u;

/** Filled in as characters are met. One beyond the basic plane counts as two. */
const keys = new Uint16Array(0x10000);

function learnKey(code: number): number {
  const character = String.fromCharCode(code);
  const base = character.normalize('NFKD').toLowerCase().charCodeAt(0);
  keys[code] = PASSED_OVER.test(character) ? SKIPPED : Math.max(base, SKIPPED + 1);
  return keys[code];
}

/** One key for the widths and cases of a character. */
const keyOf = (code: number): number => keys[code] || learnKey(code);

/** The text as a filter sees it. Texts with the same keys set the same bits. */
export function filterKeys(text: string): string {
  return text
    .split('')
    .map((unit) => keyOf(unit.charCodeAt(0)))
    .filter((key) => key !== SKIPPED)
    .join();
}

const extend = (hash: number, key: number): number => Math.imul(hash + key, 0x9e3779b1);

function add(filter: Int32Array, hash: number): void {
  const bit = hash >>> (32 - HASH_BITS);
  filter[bit >> 5]! |= 1 << (bit & 31);
}

export function textFilterOf(lines: Iterable<string>): Uint8Array {
  const filter = new Int32Array(FILTER_WORDS);
  for (const line of lines) {
    let lastOne = 0;
    let lastTwo = 0;
    for (let at = 0; at < line.length; at++) {
      const key = keyOf(line.charCodeAt(at));
      if (key === SKIPPED) continue;
      add(filter, extend(lastTwo, key));
      lastTwo = extend(lastOne, key);
      add(filter, lastTwo);
      lastOne = extend(0, key);
      add(filter, lastOne);
    }
  }
  return new Uint8Array(filter.buffer);
}

/** A test of whether the lines behind a filter may hold all of the pieces. */
export function filterTest(pieces: readonly string[]): (filter: Uint8Array) => boolean {
  const needed = textFilterOf(pieces);
  const places: number[] = [];
  for (let at = 0; at < needed.length; at++) if (needed[at] !== 0) places.push(at);
  return (filter) => places.every((at) => (filter[at]! & needed[at]!) === needed[at]);
}
