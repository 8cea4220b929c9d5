import { gameRecords, readingIn } from '../../stats/games';
import type { History } from '../../stats/history';
import { newWordsPerDay, newWordsPerStretch, perStretch, type NewWordsOnDay } from '../../words/growth';
import { hasKanji, toHiragana } from '../../words/script';
import {
  firstMeetings,
  listWords,
  wordFigures,
  type ListedWord,
  type WordFigures,
  type WordFilter,
} from '../../words/word-list';
import type { CardSource } from './cards';
import type { WordProgress } from './count-words';
import { figuresOfGame } from './figures';
import type { WordScope, WordSources } from './sources';
import type { Vocabulary } from './vocabulary';

export interface WordListQuery extends WordScope {
  filter: WordFilter;
  /** Part of a word or of its reading. */
  find: string;
  limit: number;
}

/** What every view of words says of where they come from. */
export interface WordBasis {
  progress: WordProgress;
  wordlessLines: number;
  anki: CardSource;
  knowsAny: boolean;
}

export interface WordListReport extends WordBasis, WordFigures {
  total: number;
  words: ListedWord[];
  /** For all of history, so that a curve can start from what was met before the range. */
  days: NewWordsOnDay[];
}

export interface GameWords extends WordFigures {
  game: string;
  /** New words per 10,000 characters. */
  newWordRate: number | null;
  /** The same for each stretch of the whole game in turn. */
  stretches: number[];
}

export interface GameWordsReport extends WordBasis {
  games: GameWords[];
}

function basisOf({ progress, wordlessLines, knowledge }: Vocabulary): WordBasis {
  return { progress, wordlessLines, anki: knowledge.anki, knowsAny: knowledge.knowsAny };
}

function finder(typed: string): (word: ListedWord) => boolean {
  const part = toHiragana(typed.trim().normalize('NFKC'));
  return ({ word, reading }) => toHiragana(word).includes(part) || (!hasKanji(part) && reading.includes(part));
}

export function wordListReport(vocabulary: Vocabulary, { filter, find, limit }: WordListQuery): WordListReport {
  const listed = listWords(vocabulary, filter);
  const found = find ? listed.filter(finder(find)) : listed;
  return {
    ...basisOf(vocabulary),
    ...wordFigures(vocabulary),
    total: found.length,
    words: found.slice(0, limit),
    days: newWordsPerDay(firstMeetings(vocabulary), vocabulary.rollover),
  };
}

/** The figures of each game in the scope that has words. */
export async function gameWordsReport(
  rollup: WordSources['rollup'],
  history: History,
  vocabulary: Vocabulary,
  scope: WordScope,
): Promise<GameWordsReport> {
  const days = await rollup.use(() => rollup.days());
  const records = gameRecords(history).filter(({ game }) => scope.game === null || game.id === scope.game);
  const games = records.flatMap((record) => {
    const game = record.game.id;
    const figures = figuresOfGame(vocabulary, game);
    if (!figures) return [];
    const { characters } = scope.span ? readingIn(record, scope.span) : record.lifetime;
    const meetings = firstMeetings({ ...vocabulary, scope: { ...vocabulary.scope, game } });
    const stretches = newWordsPerStretch(meetings, days, game);
    return { ...figures, game, newWordRate: perStretch(figures.newWords, characters), stretches };
  });
  return { ...basisOf(vocabulary), games };
}
