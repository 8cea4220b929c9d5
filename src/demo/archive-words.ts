import { hasKanji } from '../core/script';
import type { WrittenLine } from './author';
import { CORE_WORDS } from './text/core-words';

/** What is left of a word in each of its forms: 食べ of 食べる. */
const stemOf = (word: string): string => word.replace(/[ういくぐすつぬぶむる]$/, '');

const CORE_BY_STEM = new Map(CORE_WORDS.filter(hasKanji).map((word) => [stemOf(word), word]));
const CORE_STEM = new RegExp([...CORE_BY_STEM.keys()].sort((a, b) => b.length - a.length).join('|'), 'g');

export function gsmClassOf(word: string): string {
  if (stemOf(word) === word) return '名詞';
  return word.endsWith('い') ? '形容詞' : '動詞';
}

/**
 * Stands in for GSM's tokenizer, since ours would add seconds to the demo's launch: the words that the author chose,
 * and those of the starter deck that the rest of the line holds.
 */
export function wordsToArchive({ text, words }: WrittenLine): Set<string> {
  const rest = words.reduce((left, word) => left.replace(word, ' '), text);
  return new Set([...words, ...(rest.match(CORE_STEM) ?? []).map((stem) => CORE_BY_STEM.get(stem)!)]);
}
