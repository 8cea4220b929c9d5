import type { Cast } from './cast';
import { gameOfLine, isDuring, type CountedLines, type WordPeriod } from './counted-lines';
import type { Dictionary } from './entries';
import { wordFinder, type FindWords } from './spellings';
import { isVocabulary, type Term } from './term';

/** A word as all of history has it. Its spelling, reading and part of speech are those that it has most often. */
export interface MetWord extends Omit<Term, 'sign' | 'written'> {
  /** Every spelling that was read, the most frequent first. */
  spellings: string[];
  firstTime: number;
  firstGame: string;
  lastTime: number;
}

export interface Usage {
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
  /** Each game's words within the period, by id. */
  games: ReadonlyMap<string, ReadonlyMap<string, Usage>>;
}

export interface FrequencyOptions {
  cast: Cast;
  dictionary: Dictionary;
  period: WordPeriod;
  /** Whether to take in particles, auxiliaries and the rest that is not vocabulary. */
  everything: boolean;
}

interface Tally extends Usage {
  lastLine: number;
}

/** Counts every word, in one pass over history. */
export class FrequencyCounter {
  private readonly words = new Map<string, MetWord>();
  private readonly games = new Map<string, Map<string, Tally>>();
  /** The games whose tallies still belong to an earlier counter, and are copied before they change. */
  private readonly borrowed = new Set<string>();
  private readonly wordOfTerm: (MetWord | undefined)[];
  private readonly usesOfTerm: Uint32Array;
  /** The uses of terms that have no number in this cast: those of archives, and those that an earlier counter found. */
  private readonly otherUses = new Map<Term, number>();
  private linesSeen = 0;
  /** The tally that each term was last counted in, and its game. Lines come in long runs of one game. */
  private readonly lastOfTerm: ({ game: string; tally: Tally } | null)[];

  /** It can carry on from an unfinished counter whose cast has the same rulings, and leaves that one as it is. */
  constructor(
    private readonly options: FrequencyOptions,
    earlier?: FrequencyCounter,
  ) {
    this.wordOfTerm = options.cast.lexicon.map((term) => this.wordFor(term));
    this.lastOfTerm = this.wordOfTerm.map(() => null);
    this.usesOfTerm = new Uint32Array(options.cast.lexicon.length);
    if (earlier) this.carryOn(earlier);
  }

  /** The cast must have been applied to them. */
  addLines(lines: CountedLines): void {
    const { times, offsets, terms } = lines;
    for (let line = 0; line < times.length; line++) {
      const time = times[line]!;
      if (Number.isNaN(time)) continue;
      const game = gameOfLine(lines, line);
      const tallies = isDuring(this.options.period, time) ? this.talliesOf(game) : null;
      this.linesSeen++;
      for (let use = offsets[line]!; use < offsets[line + 1]!; use++) {
        const term = terms[use]!;
        const word = term < this.wordOfTerm.length && this.wordOfTerm[term];
        if (!word) continue;
        this.usesOfTerm[term]!++;
        meet(word, time, game);
        if (!tallies) continue;
        if (this.lastOfTerm[term]?.game !== game) this.lastOfTerm[term] = { game, tally: tallyOf(tallies, word.id) };
        const { tally } = this.lastOfTerm[term]!;
        tally.uses++;
        if (tally.lastLine !== this.linesSeen) tally.lines++;
        tally.lastLine = this.linesSeen;
      }
    }
  }

  addArchived(archived: ArchivedWord): void {
    const word = this.wordFor(archived.term);
    if (!word) return;
    addTo(this.otherUses, archived.term, archived.lines);
    meet(word, archived.firstTime, archived.game);
    if (!isDuring(this.options.period, archived.firstTime)) return;
    const tally = tallyOf(this.talliesOf(archived.game), word.id);
    tally.lines += archived.lines;
    tally.uses += archived.lines;
  }

  finish(): WordFrequencies {
    const { words, wordOfTerm, games } = this;
    const { cast, dictionary } = this.options;
    const uses = new Map<MetWord, Uses>();
    const add = (term: Term, count: number): void => {
      const word = count > 0 && this.wordFor(term);
      if (word) uses.set(word, [...(uses.get(word) ?? []), [term, count]]);
    };
    cast.lexicon.forEach((term, number) => add(term, this.usesOfTerm[number]!));
    this.otherUses.forEach((count, term) => add(term, count));
    for (const word of words.values()) {
      // The lexicon keeps the words of lines that have since been deleted.
      if (uses.has(word)) describe(word, uses.get(word)!);
      else words.delete(word.id);
    }
    return { words, find: wordFinder(words, dictionary), cast, wordOfTerm, games };
  }

  private carryOn({ options, words, games, usesOfTerm, linesSeen }: FrequencyCounter): void {
    this.linesSeen = linesSeen;
    for (const [id, { firstTime, firstGame, lastTime }] of words)
      Object.assign(this.words.get(id)!, { firstTime, firstGame, lastTime });
    options.cast.lexicon.forEach((term, number) => addTo(this.otherUses, term, usesOfTerm[number]!));
    for (const [game, tallies] of games) {
      this.games.set(game, tallies);
      this.borrowed.add(game);
    }
  }

  private wordFor({ id, word, reading, partOfSpeech }: Term): MetWord | undefined {
    if (!this.options.everything && !isVocabulary(partOfSpeech)) return undefined;
    if (!this.words.has(id))
      this.words.set(id, {
        id,
        word,
        reading,
        partOfSpeech,
        spellings: [],
        firstTime: Infinity,
        firstGame: '',
        lastTime: 0,
      });
    return this.words.get(id);
  }

  private talliesOf(game: string): Map<string, Tally> {
    if (!this.games.has(game) || this.borrowed.delete(game))
      this.games.set(game, new Map([...(this.games.get(game) ?? [])].map(([id, tally]) => [id, { ...tally }])));
    return this.games.get(game)!;
  }
}

type Uses = [term: Term, count: number][];

function addTo<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** The values of a field, the most used first. Ties go by the value, never by the order in which terms were met. */
function ranked<Field extends 'word' | 'reading' | 'partOfSpeech'>(uses: Uses, field: Field): Term[Field][] {
  if (uses.length === 1) return [uses[0]![0][field]];
  const counts = new Map<Term[Field], number>();
  for (const [term, count] of uses) addTo(counts, term[field], count);
  return [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || (a > b ? -1 : 1)).map(([value]) => value);
}

function describe(word: MetWord, uses: Uses): void {
  word.spellings = ranked(uses, 'word');
  word.word = word.spellings[0]!;
  const sounded = uses.filter(([term]) => term.word === word.word && term.reading);
  word.reading = ranked(sounded, 'reading')[0] ?? '';
  word.partOfSpeech = ranked(uses, 'partOfSpeech')[0]!;
}

function meet(word: MetWord, time: number, game: string): void {
  if (time > word.lastTime) word.lastTime = time;
  if (time >= word.firstTime) return;
  word.firstTime = time;
  word.firstGame = game;
}

function tallyOf(tallies: Map<string, Tally>, id: string): Tally {
  let tally = tallies.get(id);
  if (!tally) {
    tally = { lines: 0, uses: 0, lastLine: 0 };
    tallies.set(id, tally);
  }
  return tally;
}

/** The words of one game, or of all together. */
export function usageIn({ words, games }: WordFrequencies, game: string | null): ReadonlyMap<MetWord, Usage> {
  const sums = new Map<string, Tally>();
  for (const usages of game === null ? games.values() : [games.get(game) ?? []]) {
    for (const [id, { lines, uses }] of usages) {
      const sum = tallyOf(sums, id);
      sum.lines += lines;
      sum.uses += uses;
    }
  }
  return new Map(Array.from(sums, ([id, sum]) => [words.get(id)!, sum]));
}
