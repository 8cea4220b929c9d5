import { TermNumbers, type Term, type Use } from './rules/term';
import { packTerms, unpackTerms, type TermColumns } from './term-columns';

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

/** A batch on its way between threads, where JSON is several times faster than objects. */
export type PackedBatch = Omit<Batch, 'lexicon'> & { lexicon: string };

export const unpackBatch = (packed: PackedBatch): Batch => ({
  ...packed,
  lexicon: unpackTerms(JSON.parse(packed.lexicon) as TermColumns),
});

export function packBatch(texts: readonly Use[][]): PackedBatch {
  const numbers = new TermNumbers();
  const offsets = offsetsOf(texts.map(({ length }) => length));
  const terms = new Uint32Array(offsets.at(-1)!);
  const places = new Uint32Array(terms.length);
  texts.forEach((uses, text) => {
    terms.set(
      uses.map((use) => numbers.numberOf(use)),
      offsets[text],
    );
    places.set(uses.map(packRange), offsets[text]);
  });
  return { lexicon: JSON.stringify(packTerms(numbers.terms)), offsets, terms, places };
}

export const termsOfText = ({ lexicon, offsets, terms }: Batch, text: number): Term[] =>
  Array.from(terms.subarray(offsets[text], offsets[text + 1]), (term) => lexicon[term]!);
