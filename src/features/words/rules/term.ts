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
type NotVocabulary = 'particle' | 'auxiliary' | 'affix' | 'number' | 'symbol' | 'other';

export type PartOfSpeech = (typeof VOCABULARY)[number] | NotVocabulary;

const vocabulary = new Set<PartOfSpeech>(VOCABULARY);

export const isVocabulary = (partOfSpeech: PartOfSpeech): boolean => vocabulary.has(partOfSpeech);

/** One way in which a word is used. 方 has a term for ほう and one for かた; いる has a verb and an auxiliary. */
export interface Term {
  /** The dictionary form. */
  word: string;
  /** Of the dictionary form, in hiragana unless the word is in katakana. Empty when it is not known. */
  reading: string;
  partOfSpeech: PartOfSpeech;
}

export const termKey = ({ word, reading, partOfSpeech }: Term): string => `${partOfSpeech} ${reading} ${word}`;

/** A term at a place in a line. The place covers its inflection. */
export interface Use extends Term {
  start: number;
  end: number;
}
