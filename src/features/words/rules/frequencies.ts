import { perObject } from '../../../core/per-object';
import type { Cast } from './cast';
import type { FindWords } from './spellings';
import { Tally, type Usages } from './tally';
import type { Term } from './term';

/** A word as all of history has it. Its spelling, reading and part of speech are those that it has most often. */
export interface MetWord extends Omit<Term, 'sign' | 'written'> {
  /** Every spelling that was read, the most frequent first. */
  spellings: string[];
  firstTime: number;
  firstGame: string;
  lastTime: number;
}

export interface Usage {
  word: MetWord;
  /** How many lines hold the word. */
  lines: number;
  /** How many times the word occurs. */
  uses: number;
}

/** What GSM kept of a word on one day of an archived game. */
export interface ArchivedWord {
  term: Term;
  game: string;
  firstTime: number;
  lines: number;
}

export interface WordFrequencies {
  /** By id. */
  words: Map<string, MetWord>;
  find: FindWords;
  cast: Cast;
  /** For each term of the cast's lexicon, its word; undefined for one that is left out. */
  wordOfTerm: (MetWord | undefined)[];
  /** By the numbers that `games` has for them. */
  numbered: readonly (MetWord | undefined)[];
  /** Each game's words within the period. */
  games: ReadonlyMap<string, Usages>;
}

const totalOf = perObject(({ games, numbered }: WordFrequencies): Usages => {
  const tally = new Tally();
  tally.makeRoom(numbered.length);
  for (const usages of games.values()) tally.addAll(usages);
  return tally.drain();
});

/** The words of one game, or of all together. */
export function usageIn(frequencies: WordFrequencies, game: string | null): Usage[] {
  const { numbered, games } = frequencies;
  const usages = game === null ? totalOf(frequencies) : games.get(game);
  const listed: Usage[] = [];
  usages?.words.forEach((word, index) =>
    listed.push({ word: numbered[word]!, lines: usages.lines[index]!, uses: usages.uses[index]! }),
  );
  return listed;
}
