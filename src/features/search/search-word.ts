import { UsageError } from '../../core/errors';
import type { Scope } from '../../core/scope';
import { isKana, toHiragana } from '../../core/script';
import { isVocabulary, type Term } from '../words/rules/term';
import type { Task } from '../../data/progress';
import { termsOfText } from '../words/batch';
import { sentencesWith, type Sentences } from '../words/sentences';
import { inSeconds, type WordSources } from '../words/sources';
import type { Tokenize } from '../words/tokenizer';
import { wordIndexOf } from '../words/word-index';

export interface WordSearch extends Scope {
  text: string;
  limit: number;
}

const isWord = ({ partOfSpeech }: Term): boolean => isVocabulary(partOfSpeech);

/** The lines that `words` counts for a word. いる is not found in 見ている, unless it is never anything but a helper. */
export function usesOf(word: string, lexicon: readonly Term[]): (term: Term) => boolean {
  const isEverVocabulary = lexicon.some((term) => term.word === word && isWord(term));
  return (term) => term.word === word && (!isEverVocabulary || isWord(term));
}

async function dictionaryForm(text: string, tokenize: Tokenize): Promise<string> {
  const batch = await tokenize([text]);
  const words = [
    ...new Set(
      termsOfText(batch, 0)
        .filter(isWord)
        .map(({ word }) => word),
    ),
  ];
  if (words.length > 1)
    throw new UsageError(
      `"${text}" is more than one word (${words.join(', ')}); search for one of them, or leave out --word.`,
    );
  return words[0] ?? text;
}

/** What was typed may be a word, the reading of some, or an inflected form. */
async function termsMeantBy(
  text: string,
  lexicon: readonly Term[],
  tokenize: Tokenize,
): Promise<(term: Term) => boolean> {
  if (lexicon.some(({ word }) => word === text)) return usesOf(text, lexicon);
  const soundsSo = (term: Term): boolean => isWord(term) && toHiragana(term.reading) === toHiragana(text);
  if (isKana(text) && lexicon.some(soundsSo)) return soundsSo;
  return usesOf(await dictionaryForm(text, tokenize), lexicon);
}

/** Finds the lines that hold a word in any of its forms, first counting those that are not counted yet. */
export function searchWord(sources: WordSources, query: WordSearch, task: Task = {}): Promise<Sentences> {
  return wordIndexOf(sources).countAndRead(task, async () => {
    const lexicon = await wordIndexOf(sources).use((file) => file.lexicon());
    const text = query.text.trim().normalize('NFKC');
    const isWanted = await wordIndexOf(sources).withTokenizer(task, (tokenize) =>
      termsMeantBy(text, lexicon, tokenize),
    );
    return sentencesWith(sources, isWanted, inSeconds(query, sources.settings.rollover), query.limit);
  });
}
