import { hasKanji, isKana, toHiragana } from '../../../core/script';
import { hasEntry, identify, type Dictionary } from './entries';

interface SpeltWord {
  id: string;
  spellings: readonly string[];
}

/** The ids of the words that a spelling stands for, met or not. A reading, if there is one, tells 空 from 空. */
export type FindWords = (spelling: string, reading?: string) => string[];

function idsBySpelling(words: ReadonlyMap<string, SpeltWord>): Map<string, string[]> {
  const spelt = new Map<string, string[]>();
  for (const { id, spellings } of words.values())
    for (const spelling of spellings) spelt.set(spelling, [...(spelt.get(spelling) ?? []), id]);
  return spelt;
}

/**
 * What the reader has met in a spelling decides what it stands for, since the analyser saw it at work there. The
 * dictionary decides the rest. An id stands for itself.
 */
export function wordFinder(words: ReadonlyMap<string, SpeltWord>, dictionary: Dictionary): FindWords {
  // Made at the first question, which a reader with no cards or marks never asks.
  let spelt: Map<string, string[]> | undefined;
  const find = (typed: string, reading: string): string[] => {
    spelt ??= idsBySpelling(words);
    const spelling = typed.normalize('NFKC');
    if (spelling.endsWith(']')) return [spelling];
    const met = spelt.get(spelling) ?? (isKana(spelling) ? spelt.get(toHiragana(spelling)) : undefined);
    if (met && (!reading || isKana(spelling))) return met;
    const found = identify(spelling, toHiragana(reading), '', dictionary);
    const isReadSo = found.reading === toHiragana(reading);
    return met && !isReadSo ? met : [found.id, ...(met?.filter((id) => !hasEntry(id)) ?? [])];
  };
  // Every view asks again about every card and mark.
  const answers = new Map<string, string[]>();
  return (spelling, reading = '') => {
    const question = `${spelling} ${reading}`;
    if (!answers.has(question)) answers.set(question, find(spelling, reading));
    return answers.get(question)!;
  };
}

/** A word on a card: how it is written there, and how it is read, in hiragana. */
export interface WordOnCard {
  spellings: readonly string[];
  readings: readonly string[];
}

/** Returns the test of whether a word is on a card, in any spelling. A card for 橋 does not cover 箸. */
export function cardMatcher(cards: Iterable<WordOnCard>, find: FindWords): (word: { id: string }) => boolean {
  const ids = new Set<string>();
  const sounds = new Set<string>();
  for (const { spellings, readings } of cards) {
    for (const reading of readings) sounds.add(reading);
    // Beside a spelling in kanji, one in kana only says how that is read.
    const written = spellings.some(hasKanji) ? spellings.filter(hasKanji) : spellings;
    for (const spelling of spellings) if (isKana(spelling)) sounds.add(toHiragana(spelling));
    for (const spelling of written)
      for (const reading of readings.length > 0 ? readings : ['']) find(spelling, reading).forEach((id) => ids.add(id));
  }
  // Kana that could be several words have their sound for an id, so a card for any of those covers them.
  return ({ id }) => ids.has(id) || sounds.has(id);
}
