import type { Span } from '../../stats/range';
import { isComplete } from '../../words/progress';
import { wordFigures, type WordFigures } from '../../words/word-list';
import type { WordSources } from './sources';
import { readVocabulary, type Vocabulary } from './vocabulary';

export type GameWordFigures = { [Name in keyof WordFigures]: number | null };

const NOT_COUNTED: GameWordFigures = { uniqueWords: null, newWords: null, wordCoverage: null };

/** Null until the words have been counted. It does not wait for that, but does count a few lines read since. */
export async function vocabularyIfCounted(sources: WordSources, span: Span | null, signal?: AbortSignal): Promise<Vocabulary | null> {
  if (!isComplete(await sources.words.catchUp(signal))) return null;
  const vocabulary = await readVocabulary(sources, { span, game: null }, signal);
  return isComplete(vocabulary.progress) ? vocabulary : null;
}

/** Null for a game with nothing to count from, such as one that GSM archived without its words. */
export function figuresOfGame(vocabulary: Vocabulary, game: string): WordFigures | null {
  return vocabulary.survey.games.has(game)
    ? wordFigures({ ...vocabulary, scope: { ...vocabulary.scope, game } })
    : null;
}

/** Returns the function that gives each game's figures for the span. They are null until the words are counted. */
export async function gameWordFigures(
  sources: WordSources,
  span: Span | null,
): Promise<(game: string) => GameWordFigures> {
  const vocabulary = await vocabularyIfCounted(sources, span);
  return (game) => (vocabulary && figuresOfGame(vocabulary, game)) ?? NOT_COUNTED;
}

/** How many words were first met in the span; null until the words are counted. */
export async function newWordsIn(sources: WordSources, span: Span): Promise<number | null> {
  const vocabulary = await vocabularyIfCounted(sources, span);
  return vocabulary && wordFigures(vocabulary).newWords;
}
