import type { Span } from '../../core/range';
import { isComplete } from './rules/counted-lines';
import { wordFigures, type WordFigures } from './rules/word-list';
import { keyedCollection } from '../anki/knowledge';
import { keyOf } from '../../data/memo';
import { readStretches } from '../../data/store/stretches';
import { readMarks } from './knowledge';
import { inSeconds, type WordSources } from './sources';
import { readVocabulary, type Vocabulary } from './vocabulary';
import { wordIndexOf } from './word-index';

export type GameWordFigures = { [Name in keyof WordFigures]: number | null };

type FiguresByGame = [game: string, WordFigures | null][];

const NOT_COUNTED: GameWordFigures = { uniqueWords: null, newWords: null, wordCoverage: null };

/** Null until the words have been counted. It does not wait for that, but does count a few lines read since. */
export async function vocabularyIfCounted(
  sources: WordSources,
  span: Span | null,
  signal?: AbortSignal,
): Promise<Vocabulary | null> {
  if (!isComplete(await wordIndexOf(sources).catchUp(signal))) return null;
  const vocabulary = await readVocabulary(sources, { span, game: null }, signal);
  return isComplete(vocabulary.progress) ? vocabulary : null;
}

/** Null for a game with nothing to count from, such as one that GSM archived without its words. */
export function figuresOfGame(vocabulary: Vocabulary, game: string): WordFigures | null {
  return vocabulary.frequencies.games.has(game)
    ? wordFigures({ ...vocabulary, scope: { ...vocabulary.scope, game } })
    : null;
}

/** Changes whenever anything that the figures of games are made from does. */
async function keyOfFigures(sources: WordSources, span: Span | null): Promise<string> {
  const { rollup, store, settings } = sources;
  const state = await rollup.use(() => rollup.state());
  return keyOf({
    revision: state.revision,
    scope: inSeconds({ span, game: null }, settings.rollover),
    cards: await keyedCollection(sources),
    marks: readMarks(store),
    stretches: readStretches(store),
    hideNames: settings['words.hideNames'],
  });
}

/** Each game's word figures, saved so that `games` passes over the words of history only after a change. */
async function figuresByGame(sources: WordSources, span: Span | null): Promise<FiguresByGame> {
  const key = await keyOfFigures(sources, span);
  const saved = await wordIndexOf(sources).use((file) => file.result<FiguresByGame>('games', key));
  if (saved) return saved;
  const vocabulary = await vocabularyIfCounted(sources, span);
  if (!vocabulary) return [];
  const figures: FiguresByGame = [...vocabulary.frequencies.games.keys()].map((game) => [
    game,
    figuresOfGame(vocabulary, game),
  ]);
  // Another instance may have changed an input meanwhile.
  if (key === (await keyOfFigures(sources, span)))
    await wordIndexOf(sources).use((file) => file.saveResult('games', key, figures));
  return figures;
}

/** Returns the function that gives each game's figures for the span. They are null until the words are counted. */
export async function gameWordFigures(
  sources: WordSources,
  span: Span | null,
): Promise<(game: string) => GameWordFigures> {
  const figures = new Map(await figuresByGame(sources, span));
  return (game) => figures.get(game) ?? NOT_COUNTED;
}

/** How many words were first met in the span, in one game or in any; null until the words are counted. */
export async function newWordsIn(sources: WordSources, span: Span, game: string | null): Promise<number | null> {
  const vocabulary = await vocabularyIfCounted(sources, span);
  if (!vocabulary) return null;
  return (game === null ? wordFigures(vocabulary) : figuresOfGame(vocabulary, game))?.newWords ?? null;
}
