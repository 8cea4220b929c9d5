import { openDictionary } from './dictionary';
import { meaningsOf } from './rules/entries';
import { listWords, type ListedWord, type WordView } from './rules/word-list';
import { WORDS_OF_A_KANJI } from './wording';

export interface ExplainedWord extends ListedWord {
  /** One for each sense. The dictionary does not say which is usual. */
  meanings: string[];
}

export function explained(words: readonly ListedWord[]): ExplainedWord[] {
  const dictionary = openDictionary();
  return words.map((word) => ({ ...word, meanings: meaningsOf(word.id, dictionary) }));
}

/** For each of the kanji, the words that it was most often read in, spelt with it. Names come last. */
export function wordsOfKanji(view: WordView, kanji: readonly string[]): Map<string, ExplainedWord[]> {
  const found = new Map(kanji.map((character) => [character, [] as ListedWord[]]));
  const listed = listWords(view, { kanji: new Set(kanji) });
  // A word that is mostly read in kana, or in other kanji, says little of this one.
  const standing = (word: ListedWord, character: string): number =>
    Number(!word.word.includes(character)) + 2 * Number(word.partOfSpeech === 'name');
  for (const word of listed) for (const character of new Set(word.spellings.join(''))) found.get(character)?.push(word);
  return new Map(
    [...found].map(([character, words]) => {
      const commonest = words
        .sort((a, b) => standing(a, character) - standing(b, character))
        .slice(0, WORDS_OF_A_KANJI);
      const spelt = commonest.map((word) => ({ ...word, word: word.spellings.find((it) => it.includes(character))! }));
      return [character, explained(spelt)];
    }),
  );
}
