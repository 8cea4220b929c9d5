/**
 * A Bloom filter of the runs of one, two and three characters in a chunk's text. A query with a run that is not in
 * the filter is not in the chunk. The filters are kept in the cache, so raise CACHE_VERSION with any change here.
 */
const HASH_BITS = 18;
const FILTER_BYTES = 2 ** HASH_BITS / 8;

/** The key of a character that runs pass over, as search does: white space, and voicing and accent marks. */
const SKIPPED = 1;
const PASSED_OVER = /^[\s\p{M}\uff9e\uff9f]/u;

/** The key of each character of the basic plane, filled in as they are met. */
const keys = new Uint16Array(0x10000);

/** One key for all the widths and cases of a character. */
function learnKey(code: number): number {
  const character = String.fromCharCode(code);
  const base = character.normalize('NFKD').toLowerCase().charCodeAt(0);
  keys[code] = PASSED_OVER.test(character) ? SKIPPED : Math.max(base, SKIPPED + 1);
  return keys[code];
}

const extend = (hash: number, key: number): number => Math.imul(hash + key, 0x9e3779b1);

function add(filter: Int32Array, hash: number): void {
  const bit = hash >>> (32 - HASH_BITS);
  filter[bit >> 5]! |= 1 << bit;
}

/** The filter of UTF-8 text. What is invalid or beyond the basic plane is passed over. */
export function textFilterOf(text: Buffer): Uint8Array {
  const filter = new Int32Array(FILTER_BYTES / 4);
  const { length } = text;
  // The hashes of the last character and of the last two.
  let one = 0;
  let two = 0;
  for (let at = 0; at < length;) {
    let code = text[at++]!;
    if (code >= 0x80) {
      if (at >= length || (text[at]! & 0xc0) !== 0x80) continue;
      if (code >> 4 === 0xe && at + 1 < length && (text[at + 1]! & 0xc0) === 0x80) {
        code = ((code & 0x0f) << 12) | ((text[at]! & 0x3f) << 6) | (text[at + 1]! & 0x3f);
        at += 2;
      } else if (code >> 5 === 0x6) code = ((code & 0x1f) << 6) | (text[at++]! & 0x3f);
      else continue;
    }
    const key = keys[code] || learnKey(code);
    if (key === SKIPPED) continue;
    add(filter, extend(two, key));
    two = extend(one, key);
    add(filter, two);
    one = extend(0, key);
    add(filter, one);
  }
  return new Uint8Array(filter.buffer);
}
