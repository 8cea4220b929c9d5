import { PARTS_OF_SPEECH, type Term } from './rules/term';

/** Terms with a list for each field, which is quicker than objects to parse and to send. 0 stands for the usual. */
export interface TermColumns {
  words: string[];
  ids: (string | 0)[];
  readings: (string | 0)[];
  partsOfSpeech: number[];
  signs: (NonNullable<Term['sign']> | 0)[];
  written: (string | 0)[];
}

export const packTerms = (terms: readonly Term[]): TermColumns => ({
  words: terms.map(({ word }) => word),
  ids: terms.map(({ id, word }) => (id === word ? 0 : id)),
  readings: terms.map(({ reading }) => reading || 0),
  partsOfSpeech: terms.map(({ partOfSpeech }) => PARTS_OF_SPEECH.indexOf(partOfSpeech)),
  signs: terms.map(({ sign }) => sign ?? 0),
  written: terms.map(({ written }) => written ?? 0),
});

export const unpackTerms = ({ words, ids, readings, partsOfSpeech, signs, written }: TermColumns): Term[] =>
  words.map((word, index) => ({
    id: ids[index] || word,
    word,
    reading: readings[index] || '',
    partOfSpeech: PARTS_OF_SPEECH[partsOfSpeech[index]!]!,
    sign: signs[index] || undefined,
    written: written[index] || undefined,
  }));
