import { UsageError } from '../../core/errors';
import type { Scope } from '../../core/scope';
import { isKana, toHiragana } from '../../core/script';
import type { Task } from '../../data/progress';
import { termsOfText } from '../words/batch';
import type { WordFrequencies } from '../words/rules/frequencies';
import { isVocabulary, type Term } from '../words/rules/term';
import { sentencesWith, type Sentences } from '../words/sentences';
import { inSeconds, type WordSources } from '../words/sources';
import type { Tokenize } from '../words/tokenizer';
import { readFrequencies } from '../words/vocabulary';
import { wordIndexOf } from '../words/word-index';

export interface WordSearch extends Scope {
  text: string;
  limit: number;
}

const isWord = ({ partOfSpeech }: Term): boolean => isVocabulary(partOfSpeech);

/** The lines that `words` counts for the words. いる is not found in 見ている. */
export const usesOf =
  (ids: readonly string[]) =>
  (term: Term): boolean =>
    isWord(term) && ids.includes(term.id);

async function onlyWordIn(text: string, tokenize: Tokenize): Promise<Term | undefined> {
  const terms = termsOfText(await tokenize([text]), 0).filter(isWord);
  const words = [...new Set(terms.map(({ word }) => word))];
  if (words.length > 1)
    throw new UsageError(
      `"${text}" is more than one word (${words.join(', ')}); search for one of them, or leave out --word.`,
    );
  return terms[0];
}

/** What was typed may be a word in any spelling, a particle or the like, the reading of some words, or an inflected form. */
async function termsMeantBy(
  text: string,
  { words, cast, find }: WordFrequencies,
  tokenize: Tokenize,
): Promise<(term: Term) => boolean> {
  const met = (spelling: string): string[] => find(spelling).filter((id) => words.has(id));
  const isSpeltSo = ({ word }: Term): boolean => word === text;
  if (met(text).length > 0) return usesOf(met(text));
  if (cast.lexicon.some(isSpeltSo)) return isSpeltSo;
  const soundsSo = [...words.values()].filter(({ reading }) => toHiragana(reading) === toHiragana(text));
  if (isKana(text) && soundsSo.length > 0) return usesOf(soundsSo.map(({ id }) => id));
  const term = await onlyWordIn(text, tokenize);
  return usesOf(!term ? [] : words.has(term.id) ? [term.id] : met(term.word));
}

/** Finds the lines that hold a word in any of its forms, first counting those that are not counted yet. */
export function searchWord(sources: WordSources, query: WordSearch, task: Task = {}): Promise<Sentences> {
  return wordIndexOf(sources).countAndRead(task, async () => {
    const { frequencies } = await readFrequencies(sources, { span: null, game: null });
    const text = query.text.trim().normalize('NFKC');
    const isWanted = await wordIndexOf(sources).withTokenizer(task, (tokenize) =>
      termsMeantBy(text, frequencies, tokenize),
    );
    return sentencesWith(sources, frequencies.cast, isWanted, inSeconds(query, sources.settings.rollover), query.limit);
  });
}
