import type { DayLines } from '../../core/day-summary';
import { readingIn, type GameRecord } from '../../core/games';
import type { Span } from '../../core/range';
import type { Scope } from '../../core/scope';
import { newWordsPerDay, newWordsPerStretch, perStretch, type NewWordsOnDay } from './rules/growth';
import type { WordProgress } from './rules/counted-lines';
import { hasKanji, toHiragana } from '../../core/script';
import {
  firstMeetings,
  listWords,
  wordFigures,
  type ListedWord,
  type WordFigures,
  type WordFilter,
} from './rules/word-list';
import type { CardSource } from './cards';
import { figuresOfGame } from './figures';
import { explained, type ExplainedWord } from './meanings';
import type { Vocabulary } from './vocabulary';

export interface WordListQuery extends Scope {
  filter: WordFilter;
  /** Part of a word or of its reading. */
  find: string;
  limit: number;
}

export interface WordListReport extends WordFigures {
  progress: WordProgress;
  wordlessLines: number;
  anki: CardSource;
  knowsAny: boolean;
  total: number;
  words: ExplainedWord[];
  /** For all of history, so that a curve can start from what was met before the range. */
  days: NewWordsOnDay[];
}

export interface GameWordFacts extends WordFigures {
  game: string;
  /** New words per 10,000 characters. */
  newWordRate: number | null;
}

export interface GameWords extends GameWordFacts {
  /** New words per 10,000 characters in each stretch of the whole game in turn. */
  stretches: number[];
}

function finder(typed: string): (word: ListedWord) => boolean {
  const part = toHiragana(typed.trim().normalize('NFKC'));
  return ({ spellings, reading }) =>
    spellings.some((spelling) => toHiragana(spelling).includes(part)) || (!hasKanji(part) && reading.includes(part));
}

export function wordListReport(vocabulary: Vocabulary, { filter, find, limit }: WordListQuery): WordListReport {
  const { progress, wordlessLines, knowledge } = vocabulary;
  const listed = listWords(vocabulary, filter);
  const found = find ? listed.filter(finder(find)) : listed;
  return {
    ...wordFigures(vocabulary),
    progress,
    wordlessLines,
    anki: knowledge.anki,
    knowsAny: knowledge.knowsAny,
    total: found.length,
    words: explained(found.slice(0, limit)),
    days: newWordsPerDay(firstMeetings(vocabulary), vocabulary.rollover),
  };
}

/** The figures of each game that has words in the span, which is the vocabulary's. */
export function factsOfGames(
  vocabulary: Vocabulary,
  records: readonly GameRecord[],
  span: Span | null,
): GameWordFacts[] {
  return records.flatMap((record) => {
    const game = record.game.id;
    const figures = figuresOfGame(vocabulary, game);
    if (!figures) return [];
    const { characters } = span ? readingIn(record, span) : record.lifetime;
    return { ...figures, game, newWordRate: perStretch(figures.newWords, characters) };
  });
}

export function withStretches(facts: GameWordFacts, vocabulary: Vocabulary, days: readonly DayLines[]): GameWords {
  const { game } = facts;
  const meetings = firstMeetings({ ...vocabulary, scope: { ...vocabulary.scope, game } });
  return { ...facts, stretches: newWordsPerStretch(meetings, days, game) };
}
