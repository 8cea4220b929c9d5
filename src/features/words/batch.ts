import { termKey, type Term, type Use } from './rules/term';

const LENGTH_BITS = 8;
const LONGEST = 2 ** LENGTH_BITS - 1;

export type TextRange = [start: number, end: number];

const packRange = ({ start, end }: Use): number => start * 2 ** LENGTH_BITS + Math.min(LONGEST, end - start);

export function unpackRange(packed: number): TextRange {
  const start = packed >>> LENGTH_BITS;
  return [start, start + (packed & LONGEST)];
}

/** The words of some texts, as arrays of numbers, which cross between threads far faster than objects. */
export interface Batch {
  lexicon: Term[];
  /** The uses of text `n` are those from `offsets[n]` up to `offsets[n + 1]`. */
  offsets: Uint32Array;
  /** For each use, an index into `lexicon`. */
  terms: Uint32Array;
  places: Uint32Array;
}

export function offsetsOf(lengths: readonly number[]): Uint32Array {
  const offsets = new Uint32Array(lengths.length + 1);
  lengths.forEach((length, index) => (offsets[index + 1] = offsets[index]! + length));
  return offsets;
}

export function packBatch(texts: readonly Use[][]): Batch {
  const lexicon: Term[] = [];
  const numbers = new Map<string, number>();
  const numberOf = (use: Use): number => {
    const key = termKey(use);
    const known = numbers.get(key);
    if (known !== undefined) return known;
    const { id, word, reading, partOfSpeech, sign, written } = use;
    numbers.set(key, lexicon.length);
    return lexicon.push({ id, word, reading, partOfSpeech, sign, written }) - 1;
  };
  const uses = texts.flat();
  return {
    lexicon,
    offsets: offsetsOf(texts.map(({ length }) => length)),
    terms: Uint32Array.from(uses, numberOf),
    places: Uint32Array.from(uses, packRange),
  };
}

export const termsOfText = ({ lexicon, offsets, terms }: Batch, text: number): Term[] =>
  Array.from(terms.subarray(offsets[text], offsets[text + 1]), (term) => lexicon[term]!);
