import { isKana } from '../../../core/script';
import { gameOfLine, type CountedLines } from './counted-lines';
import { identify, nameId, type Dictionary } from './entries';
import { writtenAs, type Evidence, type EvidenceByGame } from './name-evidence';
import { isVocabulary, type Term } from './term';

/** This many uses are no accident. */
const OFTEN = 5;
/** A name may come back in a sequel. What more games share is a word. */
const MOST_GAMES = 2;

/** Most uses of a name give no sign of it, but a few 猫ちゃん among many cats do not make one. */
function isName({ uses, addressed, nameLike, coined }: Evidence, games: number, hasEntry: () => boolean): boolean {
  if (addressed >= OFTEN || addressed * 20 >= uses) return true;
  if (nameLike + coined === 0) return false;
  if (hasEntry()) return nameLike * 2 >= uses;
  return coined > 0 ? games <= MOST_GAMES && (coined >= OFTEN || nameLike * 3 >= uses) : nameLike * 3 >= uses;
}

/** Stands for the later pieces of a name that the analyser cut up. No lexicon is so long. */
export const REST_OF_NAME = 2 ** 30 - 1;
/** Stands for a term that was first met after the cast was made. */
const NO_TERM = REST_OF_NAME - 1;

/** The first use from `use` on whose term is marked, or is beyond the marks. Few are. */
function nextOf(marks: Uint8Array, terms: Uint32Array, use: number): number {
  while (use < terms.length && terms[use]! < marks.length && marks[terms[use]!] === 0) use++;
  return use;
}

/** The names of each game, as its whole text shows them. */
export class Cast {
  /** The lexicon with no word a name, and then a term for each name. */
  readonly lexicon: Term[];
  /** For each game, the term of each name. */
  private readonly names = new Map<string, Map<string, number>>();
  /** Every start of a name that was addressed, which the analyser may cut up in other lines. */
  private readonly starts = new Set<string>();
  private readonly mayStartName: Uint8Array;

  constructor(lexicon: readonly Term[], games: EvidenceByGame, dictionary: Dictionary) {
    this.lexicon = lexicon.map((term) => (term.partOfSpeech === 'name' ? asNoun(term, dictionary) : term));
    const gameCounts = new Map<string, number>();
    for (const spellings of games.values())
      for (const spelling of spellings.keys()) gameCounts.set(spelling, (gameCounts.get(spelling) ?? 0) + 1);
    const readings = nameReadings(lexicon);
    const numbers = new Map<string, number>();
    for (const [game, spellings] of games) {
      const names = new Map<string, number>();
      this.names.set(game, names);
      for (const [word, evidence] of spellings) {
        if (!isName(evidence, gameCounts.get(word)!, () => dictionary.entries(word).length > 0)) continue;
        const term = {
          id: nameId(word),
          word,
          reading: isKana(word) ? word : (readings.get(word) ?? ''),
          partOfSpeech: 'name',
        } as const;
        if (!numbers.has(word)) numbers.set(word, this.lexicon.push(term) - 1);
        names.set(word, numbers.get(word)!);
        if (evidence.addressed > 0) for (let end = 1; end < word.length; end++) this.starts.add(word.slice(0, end));
      }
    }
    const beginnings = new Set([...numbers.keys(), ...this.starts]);
    this.mayStartName = new Uint8Array(lexicon.length).map((_, term) =>
      Number(beginnings.has(writtenAs(lexicon[term]!))),
    );
  }

  /** Two casts of one file that have the same rulings make the same words of any line that both can read. */
  get rulings(): object {
    const names = [...this.names].map(([game, terms]) => [game, [...terms.values()].map((term) => this.lexicon[term])]);
    return { names, starts: this.starts };
  }

  /** How many terms of the lexicon come before the names. Their numbers are the same in every later cast. */
  get fixedTerms(): number {
    return this.mayStartName.length;
  }

  isName(word: string, game: string): boolean {
    return this.names.get(game)?.has(word) ?? false;
  }

  /** Renumbers the terms of the chunks, in place, so that a game's names are names in all of its lines. */
  *applyTo(chunks: Iterable<CountedLines>): Generator<CountedLines> {
    for (const lines of chunks) yield this.renumber(lines);
  }

  private renumber(lines: CountedLines): CountedLines {
    const { mayStartName } = this;
    const { offsets, terms } = lines;
    let line = 0;
    for (let use = nextOf(mayStartName, terms, 0); use < terms.length; use = nextOf(mayStartName, terms, use + 1)) {
      while (offsets[line + 1]! <= use) line++;
      if (terms[use]! >= mayStartName.length) terms[use] = NO_TERM;
      else use = this.takeName(terms, use, offsets[line + 1]!, gameOfLine(lines, line));
    }
    return lines;
  }

  /** Renumbers the longest name that starts at a use. Returns the last use that it has dealt with. */
  private takeName(terms: Uint32Array, first: number, end: number, game: string): number {
    const names = this.names.get(game);
    let found: { name: number; last: number } | undefined;
    let text = '';
    // Grammar alone is not a name, or かな would end no question.
    let hasWord = false;
    for (let last = first; last < end && terms[last]! < this.mayStartName.length; last++) {
      const term = this.lexicon[terms[last]!]!;
      text += writtenAs(term);
      hasWord ||= isVocabulary(term.partOfSpeech) || term.partOfSpeech === 'other';
      const next = last + 1 < end ? this.lexicon[terms[last + 1]!] : undefined;
      const isInflected = term.partOfSpeech === 'verb' && next?.partOfSpeech === 'auxiliary';
      const name = hasWord && !isInflected ? names?.get(text) : undefined;
      if (name !== undefined) found = { name, last };
      if (!this.starts.has(text)) break;
    }
    if (!found) return first;
    terms.fill(REST_OF_NAME, first, found.last + 1)[first] = found.name;
    return found.last;
  }
}

/** A cast is made after every new line, and the dictionary is on disk. */
const nouns = new WeakMap<Term, Term>();

function asNoun(name: Term, dictionary: Dictionary): Term {
  const { word } = name;
  if (!nouns.has(name)) nouns.set(name, { word, partOfSpeech: 'noun', ...identify(word, '', 'noun', dictionary) });
  return nouns.get(name)!;
}

/** A name has a reading only if the analyser has never given it two. */
function nameReadings(lexicon: readonly Term[]): Map<string, string> {
  const readings = new Map<string, string>();
  for (const { word, reading, partOfSpeech } of lexicon) {
    if (partOfSpeech === 'name' && reading)
      readings.set(word, (readings.get(word) ?? reading) === reading ? reading : '');
  }
  return readings;
}
