import { UsageError } from '../../core/errors';
import { EVERYTHING, type Scope } from '../../core/scope';
import { isKana, toHiragana } from '../../core/script';
import type { Task } from '../../data/progress';
import { termsOfText } from '../words/batch';
import type { WordFrequencies } from '../words/rules/frequencies';
import { isVocabulary, type Term } from '../words/rules/term';
import { linesWith, sentencesAt, type Sentence } from '../words/sentences';
import { inSeconds, type WordSources } from '../words/sources';
import type { Tokenize } from '../words/tokenizer';
import { readFrequencies } from '../words/vocabulary';
import { wordIndexOf } from '../words/word-index';
import { foundAt, type Found } from './found';

export interface WordSearch extends Scope {
  terms: string[];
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

/** Finds the lines that hold all of the words in any of their forms, first counting those that are not counted yet. */
export function searchWords(sources: WordSources, query: WordSearch, task: Task = {}): Promise<Found<Sentence>> {
  return wordIndexOf(sources).countAndRead(task, async () => {
    const { frequencies } = await readFrequencies(sources, EVERYTHING);
    const tests = await wordIndexOf(sources).withTokenizer(task, async (tokenize) => {
      const meant = [];
      for (const term of query.terms)
        meant.push(await termsMeantBy(term.trim().normalize('NFKC'), frequencies, tokenize));
      return meant;
    });
    const found = await linesWith(sources, frequencies.cast, tests, inSeconds(query, sources.settings.rollover));
    return foundAt(found.length, found.slice(0, query.limit), (pointers) => sentencesAt(sources, pointers));
  });
}
