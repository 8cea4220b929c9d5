import { REST_OF_NAME } from './cast';
import { isInScope, termsOfLine, type CountedLines, type LinePointer } from './counted-lines';
import type { MetWord } from './frequencies';
import { isVocabulary, type Term } from './term';
import type { WordView } from './word-list';

/** In letters: enough to show the word at work, and few enough for a card. */
const NATURAL = { shortest: 8, ideal: 20, longest: 45 };

export interface Candidate extends LinePointer {
  /** How far the line is from being a whole sentence of natural length. */
  flaws: number;
  /** How many of the line's other words the reader does not know. */
  unknownWords: number;
  awkwardness: number;
}

type Merits = Pick<Candidate, 'flaws' | 'unknownWords' | 'awkwardness' | 'time'>;

const isBetter = (a: Merits, b: Merits): boolean =>
  (a.flaws - b.flaws || a.unknownWords - b.unknownWords || a.awkwardness - b.awkwardness || b.time - a.time) < 0;

const isGrammar = ({ partOfSpeech }: Term): boolean => partOfSpeech === 'particle' || partOfSpeech === 'auxiliary';

/** Particles after which a sentence must go on. */
const LINKING = /^(は|が|を|に|へ|と|も|で|て|ば|や|ので|のに|けど|けれど|たり|ながら|し)$/;

/** Many games write no final 。, so it goes by the last word too. */
function isWhole(terms: readonly Term[]): boolean {
  const last = terms.findLastIndex(({ partOfSpeech }) => partOfSpeech !== 'symbol');
  const text = (part: readonly Term[]): string => part.map(({ word }) => word).join('');
  const [all, closing] = [text(terms), text(terms.slice(last + 1))];
  if (last < 0 || all.split(/[「『(]/).length !== all.split(/[」』)]/).length || /[、,]$/.test(closing)) return false;
  const { word, partOfSpeech, written } = terms[last]!;
  if (partOfSpeech === 'particle' && LINKING.test(word)) return false;
  const isPredicate = isGrammar(terms[last]!) || (/^(verb|adjective)$/.test(partOfSpeech) && !written);
  return terms.some(isGrammar) && (isPredicate || /[。!?！？]/.test(closing));
}

/** The flaws of a line, whichever word it is for. */
function flawsOf(terms: readonly Term[], letters: number): number {
  const spoken = terms.filter(({ partOfSpeech }) => partOfSpeech !== 'symbol');
  const noises = spoken.filter(({ partOfSpeech }) => /^(other|interjection)$/.test(partOfSpeech)).length;
  const words = new Set(spoken.filter(({ partOfSpeech }) => isVocabulary(partOfSpeech)).map(({ id }) => id));
  const flaws = [
    !isWhole(terms),
    words.size < 2,
    noises * 4 > spoken.length,
    letters < NATURAL.shortest || letters > NATURAL.longest,
    letters > 2 * NATURAL.longest,
  ];
  return flaws.filter(Boolean).length;
}

/** Points at a use of a word, with the rest of it if it is a name that was cut up. */
export function pointAt(lines: CountedLines, line: number, place: number): LinePointer {
  const first = lines.offsets[line]! + place;
  let last = first;
  while (lines.terms[last + 1] === REST_OF_NAME) last++;
  return { chunk: lines.chunk, line, time: lines.times[line]!, uses: [first, last] };
}

/** A name is no obstacle to understanding a line. */
const isUnknown = ({ knowledge }: WordView, word?: MetWord): word is MetWord =>
  word !== undefined && word.partOfSpeech !== 'name' && knowledge.statusOf(word) === null;

/**
 * For each of the ids, the whole sentence of natural length with the fewest other unknown words; then the handiest in
 * length; then the newest. `best` starts as that of the lines before these.
 */
function bestLines(
  view: WordView,
  chunks: Iterable<CountedLines>,
  ids: readonly string[],
  best = new Map<string, Candidate>(),
): Map<string, Candidate> {
  const { cast, wordOfTerm } = view.frequencies;
  const targets = new Set(ids);
  const isTarget = Uint8Array.from(wordOfTerm, (word) => Number(word !== undefined && targets.has(word.id)));
  const lettersOf = Uint32Array.from(cast.lexicon, (term) => (term.partOfSpeech === 'symbol' ? 0 : term.word.length));
  const unknownOfTerm = wordOfTerm.map((word) => (isUnknown(view, word) ? word : null));

  const consider = (lines: CountedLines, line: number): void => {
    const { offsets, terms } = lines;
    const start = offsets[line]!;
    const end = offsets[line + 1]!;
    let first = start;
    while (first < end && !(terms[first]! < isTarget.length && isTarget[terms[first]!])) first++;
    if (first === end) return;
    const unknown: MetWord[] = [];
    let letters = 0;
    for (let use = start; use < end; use++) {
      if (terms[use]! >= lettersOf.length) continue;
      const word = unknownOfTerm[terms[use]!];
      if (word && !unknown.includes(word)) unknown.push(word);
      letters += lettersOf[terms[use]!]!;
    }
    const awkwardness = Math.abs(Math.log(letters / NATURAL.ideal));
    let flaws: number | undefined;
    for (let use = first; use < end; use++) {
      if (!isTarget[terms[use]!]) continue;
      const { id } = wordOfTerm[terms[use]!]!;
      const unknownWords = unknown.length - Number(unknownOfTerm[terms[use]!] !== null);
      const merits = { flaws: 0, unknownWords, awkwardness, time: lines.times[line]! };
      const rival = best.get(id);
      // Looking for flaws is the slow part, and most lines would lose even without any.
      if (rival && !isBetter(merits, rival)) continue;
      flaws ??= flawsOf(
        Array.from(termsOfLine(lines, line)).flatMap((term) => cast.lexicon[term] ?? []),
        letters,
      );
      // 先生「座れ」 does not show 先生 at work.
      const isLabel = use === start && end > start + 1 && cast.lexicon[terms[start + 1]!]?.word === '「';
      merits.flaws = flaws + Number(isLabel);
      if (!rival || isBetter(merits, rival)) best.set(id, { ...pointAt(lines, line, use - start), ...merits });
    }
  };

  for (const lines of cast.applyTo(chunks))
    for (let line = 0; line < lines.times.length; line++) if (isInScope(lines, line, view.scope)) consider(lines, line);
  return best;
}

/** Finds best lines, and keeps those of the earlier chunks, for one scope and casts of the same rulings. */
export class BestLineFinder {
  /** Null for a word that the earlier chunks lack. */
  private readonly kept = new Map<string, Candidate | null>();
  /** For each term, whether its word was unknown when they were found; null if it was not listed. */
  private unknown: (boolean | null)[] = [];

  find(
    view: WordView,
    earlier: Iterable<CountedLines>,
    last: Iterable<CountedLines>,
    ids: readonly string[],
  ): Map<string, Candidate> {
    const { kept } = this;
    const { cast, wordOfTerm } = view.frequencies;
    const unknown = wordOfTerm.slice(0, cast.fixedTerms).map((word) => (word ? isUnknown(view, word) : null));
    if (this.unknown.some((was, term) => was !== unknown[term])) kept.clear();
    const wanted = ids.filter((id) => !kept.has(id));
    if (wanted.length > 0) {
      const found = bestLines(view, earlier, wanted);
      for (const id of wanted) kept.set(id, found.get(id) ?? null);
      this.unknown = unknown;
    }
    const best = new Map<string, Candidate>();
    for (const id of ids) if (kept.get(id)) best.set(id, kept.get(id)!);
    return bestLines(view, last, ids, best);
  }
}
