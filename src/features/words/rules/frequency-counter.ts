import type { Cast } from './cast';
import { isDuring, type CountedLines, type WordPeriod } from './counted-lines';
import type { Dictionary } from './entries';
import type { ArchivedWord, MetWord, WordFrequencies } from './frequencies';
import { wordFinder } from './spellings';
import { Tally, type Usages } from './tally';
import { isVocabulary, type Term } from './term';

export interface FrequencyOptions {
  cast: Cast;
  dictionary: Dictionary;
  period: WordPeriod;
  /** Whether to take in particles, auxiliaries and the rest that is not vocabulary. */
  everything: boolean;
}

const LEFT_OUT = -1;

/** Where a count stands, as data that can be saved. Words go by numbers, since a pass is over millions of uses. */
export interface Counts {
  numbers: Map<string, number>;
  /** For each word, when it was first and last read, and in which game first. */
  firstTimes: number[];
  lastTimes: number[];
  firstGames: string[];
  games: Map<string, Usages>;
  /** By the terms of the cast's lexicon, of which `fixedTerms` come before the names. */
  wordOfTerm: Int32Array;
  usesOfTerm: Uint32Array;
  fixedTerms: number;
  /** The times of the first and the last line. */
  oldest: number;
  newest: number;
}

/** Counts of the terms of a cast, which start as those of an earlier cast with the same rulings. */
function startingFrom(earlier: Counts | undefined, { lexicon, fixedTerms }: Cast): Counts {
  const wordOfTerm = new Int32Array(lexicon.length);
  const usesOfTerm = new Uint32Array(lexicon.length);
  if (earlier) {
    wordOfTerm.set(earlier.wordOfTerm.subarray(0, earlier.fixedTerms));
    usesOfTerm.set(earlier.usesOfTerm.subarray(0, earlier.fixedTerms));
    // The names are the same, and come after any new terms.
    usesOfTerm.set(earlier.usesOfTerm.subarray(earlier.fixedTerms), fixedTerms);
  }
  return {
    numbers: new Map(earlier?.numbers),
    firstTimes: earlier?.firstTimes.slice() ?? [],
    lastTimes: earlier?.lastTimes.slice() ?? [],
    firstGames: earlier?.firstGames.slice() ?? [],
    games: new Map(earlier?.games),
    wordOfTerm,
    usesOfTerm,
    fixedTerms,
    oldest: earlier?.oldest ?? Infinity,
    newest: earlier?.newest ?? -Infinity,
  };
}

/** Counts every word of a period, in one pass. */
export class FrequencyCounter {
  private readonly counts: Counts;
  /** For each word, the last line that held it. */
  private readonly lastLines: number[];
  private linesSeen = 0;
  private readonly archivedUses = new Map<Term, number>();
  private readonly tally = new Tally();
  /** The game whose usages are in `tally`, and so are out of date in `counts`. */
  private tallied: string | null = null;

  /** It can carry on from the counts of a cast that has the same rulings, and leaves those as they are. */
  constructor(
    private readonly options: FrequencyOptions,
    earlier?: Counts,
  ) {
    const { lexicon } = options.cast;
    this.counts = startingFrom(earlier, options.cast);
    this.lastLines = this.counts.firstTimes.map(() => 0);
    for (let term = earlier?.fixedTerms ?? 0; term < lexicon.length; term++)
      this.counts.wordOfTerm[term] = this.numberOf(lexicon[term]!);
    this.tally.makeRoom(this.counts.numbers.size);
  }

  soFar(): Counts {
    this.turnTo(null);
    return this.counts;
  }

  /** The cast must have been applied to them. */
  addLines(lines: CountedLines): void {
    const { times, gameNumbers, games } = lines;
    for (let game = 0; game < games.length; game++)
      for (let line = 0; line < times.length; line++)
        if (gameNumbers[line] === game) this.addLine(lines, line, games[game]!);
  }

  addArchived({ term, game, firstTime, lines }: ArchivedWord): void {
    const word = this.numberOf(term);
    if (word === LEFT_OUT || !this.enter(firstTime, game)) return;
    addTo(this.archivedUses, term, lines);
    this.meet(word, firstTime, game);
    this.tally.makeRoom(this.counts.numbers.size);
    this.tally.add(word, lines, lines);
  }

  finish(): WordFrequencies {
    const { cast, dictionary } = this.options;
    this.turnTo(null);
    // The lexicon keeps the words of lines that have since been deleted, and those have no uses.
    const uses = new Array<Uses | undefined>(this.counts.numbers.size).fill(undefined);
    this.counts.usesOfTerm.forEach((count, term) => {
      if (count > 0) (uses[this.counts.wordOfTerm[term]!] ??= []).push([cast.lexicon[term]!, count]);
    });
    this.archivedUses.forEach((count, term) => (uses[this.numberOf(term)] ??= []).push([term, count]));
    const words = new Map<string, MetWord>();
    const numbered = uses.map((ofWord, number) => {
      const word = ofWord && this.described(number, ofWord);
      if (word) words.set(word.id, word);
      return word;
    });
    const wordOfTerm = cast.lexicon.map((_, term) => {
      const word = this.counts.wordOfTerm[term]!;
      return word === LEFT_OUT ? undefined : numbered[word];
    });
    return { words, find: wordFinder(words, dictionary), cast, wordOfTerm, numbered, games: this.counts.games };
  }

  private addLine({ times, offsets, terms }: CountedLines, line: number, game: string): void {
    const { lastLines, tally } = this;
    const { wordOfTerm, usesOfTerm } = this.counts;
    const time = times[line]!;
    if (!this.enter(time, game)) return;
    const thisLine = ++this.linesSeen;
    for (let use = offsets[line]!; use < offsets[line + 1]!; use++) {
      const term = terms[use]!;
      const word = term < wordOfTerm.length ? wordOfTerm[term]! : LEFT_OUT;
      if (word === LEFT_OUT) continue;
      usesOfTerm[term]!++;
      this.meet(word, time, game);
      tally.add(word, lastLines[word] === thisLine ? 0 : 1, 1);
      lastLines[word] = thisLine;
    }
  }

  /** Whether a line is in the period. If so, the tally is then its game's. */
  private enter(time: number, game: string): boolean {
    if (!isDuring(this.options.period, time)) return false;
    this.counts.oldest = Math.min(this.counts.oldest, time);
    this.counts.newest = Math.max(this.counts.newest, time);
    this.turnTo(game);
    return true;
  }

  private meet(word: number, time: number, game: string): void {
    if (time > this.counts.lastTimes[word]!) this.counts.lastTimes[word] = time;
    if (time >= this.counts.firstTimes[word]!) return;
    this.counts.firstTimes[word] = time;
    this.counts.firstGames[word] = game;
  }

  private turnTo(game: string | null): void {
    if (game === this.tallied) return;
    if (this.tallied !== null) this.counts.games.set(this.tallied, this.tally.drain());
    if (game !== null && this.counts.games.has(game)) this.tally.addAll(this.counts.games.get(game)!);
    this.tallied = game;
  }

  private numberOf({ id, partOfSpeech }: Term): number {
    if (!this.options.everything && !isVocabulary(partOfSpeech)) return LEFT_OUT;
    if (!this.counts.numbers.has(id)) {
      this.counts.numbers.set(id, this.counts.numbers.size);
      this.counts.firstTimes.push(Infinity);
      this.counts.lastTimes.push(-Infinity);
      this.counts.firstGames.push('');
      this.lastLines.push(0);
    }
    return this.counts.numbers.get(id)!;
  }

  private described(number: number, uses: Uses): MetWord {
    const spellings = ranked(uses, 'word');
    const sounded = uses.filter(([term]) => term.word === spellings[0] && term.reading);
    return {
      id: uses[0]![0].id,
      word: spellings[0]!,
      reading: ranked(sounded, 'reading')[0] ?? '',
      partOfSpeech: ranked(uses, 'partOfSpeech')[0]!,
      spellings,
      firstTime: this.counts.firstTimes[number]!,
      firstGame: this.counts.firstGames[number]!,
      lastTime: this.counts.lastTimes[number]!,
    };
  }
}

type Uses = [term: Term, count: number][];

function addTo<Key>(counts: Map<Key, number>, key: Key, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count);
}

/** The values of a field, the most used first. Ties go by the value, never by the order in which terms were met. */
function ranked<Field extends 'word' | 'reading' | 'partOfSpeech'>(uses: Uses, field: Field): Term[Field][] {
  const first = uses[0]?.[0][field];
  if (uses.every(([term]) => term[field] === first)) return first === undefined ? [] : [first];
  const counts = new Map<Term[Field], number>();
  for (const [term, count] of uses) addTo(counts, term[field], count);
  return [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || (a > b ? -1 : 1)).map(([value]) => value);
}
