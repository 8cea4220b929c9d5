import { isKana } from '../../../core/script';
import { hasEntry } from '../../words/rules/entries';
import { isVocabulary, type Term } from '../../words/rules/term';
import type { WordView } from '../../words/rules/word-list';

/** A word of a deck, as Jiten counts it. */
export interface DeckWord {
  word: string;
  /** Empty when Jiten gives none. */
  reading: string;
  kind: 'word' | 'name' | 'grammar';
  occurrences: number;
  /** What our analyser makes of it, where that is not simply the word: 本当 for 本当に, nothing for かもしれない. */
  parts?: Pick<Term, 'id' | 'word' | 'reading'>[];
}

export interface NewWord extends Pick<DeckWord, 'word' | 'reading' | 'occurrences'> {
  id: string;
}

export interface Coverage {
  /** Shares of the running words: on a card or marked known, and read at least once. Null when none count. */
  known: number | null;
  met: number | null;
  runningWords: number;
  /** Neither met nor known, and not names. The most frequent first. */
  words: NewWord[];
}

/** `terms` are the analyser's for the word alone. It cannot tell 空 from 空 so, and there Jiten's reading stands. */
export function withParts({ word, reading, kind, occurrences }: DeckWord, terms: readonly Term[]): DeckWord {
  const isWhole = kind !== 'word' || (terms.length === 1 && !isKana(word));
  const parts = terms
    .filter(({ partOfSpeech }) => isVocabulary(partOfSpeech))
    .map(({ id, word, reading }) => ({ id, word, reading }));
  return { word, reading, kind, occurrences, parts: isWhole ? undefined : parts };
}

/** One of our words, with the ids that it may have. */
interface Counted extends Omit<NewWord, 'id'> {
  ids: string[];
  isName: boolean;
}

/** The words that we would count where Jiten counts this one. */
function countedAs({ word, reading, kind, occurrences, parts }: DeckWord, view: WordView): Counted[] {
  const { find, words: met } = view.frequencies;
  if (kind === 'grammar') return [];
  // A mark on a spelling that has never been read, and could be several words, is on the spelling alone.
  const idsOf = (text: string, sound: string): string[] => [
    ...find(text, sound),
    ...find(text).filter((id) => !hasEntry(id)),
  ];
  const ids = idsOf(word, reading);
  if (!parts || ids.some((id) => met.has(id))) return [{ word, reading, occurrences, ids, isName: kind === 'name' }];
  // What the reader knows whole, they know the parts of.
  const whole = ids.filter((id) => view.knowledge.statusOf({ id }) !== null);
  return parts.map((part) => ({
    word: part.word,
    reading: part.reading,
    occurrences,
    ids: [...idsOf(part.word, part.reading), part.id, ...whole],
    // Out of context, the analyser takes any rare word for a name.
    isName: false,
  }));
}

/** Counts as the coverage of the reader's own text does: without grammar, ignored words or hidden names. */
export function coverageOf(deckWords: readonly DeckWord[], view: WordView): Coverage {
  const { frequencies, knowledge } = view;
  const sums = { running: 0, known: 0, met: 0 };
  const newWords = new Map<string, NewWord>();
  for (const { word, reading, occurrences, ids, isName } of deckWords.flatMap((each) => countedAs(each, view))) {
    const statuses = ids.map((id) => knowledge.statusOf({ id }));
    const met = ids.flatMap((id) => frequencies.words.get(id) ?? []);
    const isNameHere = isName || (met.length > 0 && met.every(({ partOfSpeech }) => partOfSpeech === 'name'));
    if (statuses.includes('ignored') || (isNameHere && knowledge.hideNames)) continue;
    const isKnown = statuses.some((status) => status !== null);
    sums.running += occurrences;
    if (isKnown) sums.known += occurrences;
    if (met.length > 0) sums.met += occurrences;
    if (isKnown || met.length > 0 || isName) continue;
    const id = ids[0]!;
    if (!newWords.has(id)) newWords.set(id, { id, word, reading, occurrences: 0 });
    newWords.get(id)!.occurrences += occurrences;
  }
  const shareOf = (sum: number): number | null => (sums.running > 0 ? sum / sums.running : null);
  return {
    known: shareOf(sums.known),
    met: shareOf(sums.met),
    runningWords: sums.running,
    words: [...newWords.values()].sort((a, b) => b.occurrences - a.occurrences),
  };
}
