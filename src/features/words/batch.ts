import { isSameTerm, type Term, type Use } from './rules/term';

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
  // By id, which few terms share: making a key for each use cost more than comparing.
  const numbers = new Map<string, number[]>();
  const numberOf = (use: Use): number => {
    const { id, word, reading, partOfSpeech, sign, written } = use;
    const sharing = numbers.get(id) ?? [];
    for (const number of sharing) if (isSameTerm(lexicon[number]!, use)) return number;
    numbers.set(id, [...sharing, lexicon.length]);
    return lexicon.push({ id, word, reading, partOfSpeech, sign, written }) - 1;
  };
  const offsets = offsetsOf(texts.map(({ length }) => length));
  const terms = new Uint32Array(offsets.at(-1)!);
  const places = new Uint32Array(terms.length);
  texts.forEach((uses, text) => {
    terms.set(uses.map(numberOf), offsets[text]);
    places.set(uses.map(packRange), offsets[text]);
  });
  return { lexicon, offsets, terms, places };
}

export const termsOfText = ({ lexicon, offsets, terms }: Batch, text: number): Term[] =>
  Array.from(terms.subarray(offsets[text], offsets[text + 1]), (term) => lexicon[term]!);
