import { gameOfLine, isDuring, type CountedLines, type WordPeriod } from './counted-lines';
import { isVocabulary, type Term } from './term';

/** A word as all of history has it. Its reading and part of speech are those that it has most often. */
export interface MetWord extends Term {
  /** Every reading that it has had. */
  readings: string[];
  firstTime: number;
  firstGame: string;
}

export interface Usage {
  /** How many lines hold the word. */
  lines: number;
  /** How many times the word occurs. */
  uses: number;
}

/** What GSM kept of a word on one day of an archived game. */
export interface ArchivedWord extends Term {
  game: string;
  firstTime: number;
  lines: number;
}

export interface WordFrequencies {
  words: Map<string, MetWord>;
  /** For each term of the lexicon, its word; undefined for one that is left out. */
  wordOfTerm: (MetWord | undefined)[];
  /** Each game's words within the period. */
  games: Map<string, Map<MetWord, Usage>>;
}

export interface FrequencyOptions {
  lexicon: readonly Term[];
  period: WordPeriod;
  /** Whether to take in particles, auxiliaries and the rest that is not vocabulary. */
  everything: boolean;
}

interface Tally extends Usage {
  lastLine: number;
}

/** Many lines give no sign that a name is one, so a third of a word's uses are enough. */
const NAME_WEIGHT = 2;

/** Counts every word, in one pass over history. */
export class FrequencyCounter {
  private readonly words = new Map<string, MetWord>();
  private readonly games = new Map<string, Map<MetWord, Tally>>();
  private readonly wordOfTerm: (MetWord | undefined)[];
  private readonly usesOfTerm: Uint32Array;
  private linesSeen = 0;

  constructor(private readonly options: FrequencyOptions) {
    this.wordOfTerm = options.lexicon.map((term) => this.wordFor(term));
    this.usesOfTerm = new Uint32Array(options.lexicon.length);
  }

  addLines(lines: CountedLines): void {
    const { times, offsets, terms } = lines;
    for (let line = 0; line < times.length; line++) {
      const time = times[line]!;
      if (Number.isNaN(time)) continue;
      const game = gameOfLine(lines, line);
      const tallies = isDuring(this.options.period, time) ? this.talliesOf(game) : null;
      this.linesSeen++;
      for (let use = offsets[line]!; use < offsets[line + 1]!; use++) {
        const word = this.wordOfTerm[terms[use]!];
        if (!word) continue;
        this.usesOfTerm[terms[use]!]!++;
        meet(word, time, game);
        if (!tallies) continue;
        const tally = tallyOf(tallies, word);
        tally.uses++;
        if (tally.lastLine !== this.linesSeen) tally.lines++;
        tally.lastLine = this.linesSeen;
      }
    }
  }

  addArchived(archived: ArchivedWord): void {
    const word = this.wordFor(archived);
    if (!word) return;
    meet(word, archived.firstTime, archived.game);
    if (!isDuring(this.options.period, archived.firstTime)) return;
    const tally = tallyOf(this.talliesOf(archived.game), word);
    tally.lines += archived.lines;
    tally.uses += archived.lines;
  }

  finish(): WordFrequencies {
    const { words, wordOfTerm, games } = this;
    const mostVotes = new Map<MetWord, number>();
    this.options.lexicon.forEach(({ reading, partOfSpeech }, term) => {
      const word = wordOfTerm[term];
      const uses = this.usesOfTerm[term]!;
      if (!word || uses === 0) return;
      if (reading && !word.readings.includes(reading)) word.readings.push(reading);
      const votes = partOfSpeech === 'name' ? uses * NAME_WEIGHT : uses;
      if (votes <= (mostVotes.get(word) ?? 0)) return;
      mostVotes.set(word, votes);
      word.reading = reading || word.reading;
      word.partOfSpeech = partOfSpeech;
    });
    for (const word of words.values()) {
      word.reading ||= word.readings[0] ?? '';
      // The lexicon keeps the words of lines that have since been deleted.
      if (word.firstTime === Infinity) words.delete(word.word);
    }
    return { words, wordOfTerm, games };
  }

  private wordFor({ word, reading, partOfSpeech }: Term): MetWord | undefined {
    if (!this.options.everything && !isVocabulary(partOfSpeech)) return undefined;
    if (!this.words.has(word))
      this.words.set(word, { word, reading, partOfSpeech, readings: [], firstTime: Infinity, firstGame: '' });
    return this.words.get(word);
  }

  private talliesOf(game: string): Map<MetWord, Tally> {
    if (!this.games.has(game)) this.games.set(game, new Map());
    return this.games.get(game)!;
  }
}

function meet(word: MetWord, time: number, game: string): void {
  if (time >= word.firstTime) return;
  word.firstTime = time;
  word.firstGame = game;
}

function tallyOf(tallies: Map<MetWord, Tally>, word: MetWord): Tally {
  let tally = tallies.get(word);
  if (!tally) {
    tally = { lines: 0, uses: 0, lastLine: 0 };
    tallies.set(word, tally);
  }
  return tally;
}

/** The words of one game, or of all together. */
export function usageIn({ games }: WordFrequencies, game: string | null): ReadonlyMap<MetWord, Usage> {
  if (game !== null) return games.get(game) ?? new Map();
  const sums = new Map<MetWord, Tally>();
  for (const usages of games.values()) {
    for (const [word, { lines, uses }] of usages) {
      const sum = tallyOf(sums, word);
      sum.lines += lines;
      sum.uses += uses;
    }
  }
  return sums;
}
