const VOCABULARY = [
  'noun',
  'pronoun',
  'name',
  'verb',
  'adjective',
  'na-adjective',
  'adverb',
  'adnominal',
  'conjunction',
  'interjection',
] as const;

/** Left out of lists and figures unless asked for. `other` is fragments and text that is not Japanese. */
const NOT_VOCABULARY = ['particle', 'auxiliary', 'affix', 'number', 'symbol', 'other'] as const;

export const PARTS_OF_SPEECH = [...VOCABULARY, ...NOT_VOCABULARY];

export type PartOfSpeech = (typeof PARTS_OF_SPEECH)[number];

const vocabulary = new Set<PartOfSpeech>(VOCABULARY);

export const isVocabulary = (partOfSpeech: PartOfSpeech): boolean => vocabulary.has(partOfSpeech);

/** One way in which a word is used. 方 has a term for ほう and one for かた; いる has a verb and an auxiliary. */
export interface Term {
  /** The same for every spelling of a word: `分かる[わかる]`, `渚[name]`, or, with no entry, the spelling in hiragana. */
  id: string;
  /** The dictionary form, as it is spelt here. */
  word: string;
  /** Of the dictionary form, in hiragana unless the word is in katakana. Empty when it is not known. */
  reading: string;
  partOfSpeech: PartOfSpeech;
  /** Evidence of a name: a title follows or it labels the speaker; or it is a noun that no dictionary has. */
  sign?: 'addressed' | 'coined';
  /** How an inflected form was written, where that could be a name or part of one: ひかり, for ひかる. */
  written?: string;
}

const isSameTerm = (a: Term, b: Term): boolean =>
  a.id === b.id &&
  a.word === b.word &&
  a.reading === b.reading &&
  a.partOfSpeech === b.partOfSpeech &&
  a.sign === b.sign &&
  a.written === b.written;

/** Numbers terms in the order that they are first met. */
export class TermNumbers {
  readonly terms: Term[] = [];
  /** The last term with each id, and for each term the one before it with the same. Few share one, so no key is made. */
  private readonly lastOfId = new Map<string, number>();
  private readonly previous: (number | undefined)[] = [];

  numberOf(term: Term): number {
    const last = this.lastOfId.get(term.id);
    for (let number = last; number !== undefined; number = this.previous[number])
      if (isSameTerm(this.terms[number]!, term)) return number;
    this.lastOfId.set(term.id, this.terms.length);
    this.previous.push(last);
    return this.terms.push(term) - 1;
  }
}

/** A term at a place in a line. The place covers its inflection. */
export interface Use extends Term {
  start: number;
  end: number;
}
