import { openDictionary } from '../words/dictionary';
import type { WordSources } from '../words/sources';
import { wordIndexOf } from '../words/word-index';
import { soundsOf, writingsOf } from './rules/readings';

/**
 * The term, and what else it may stand for if it is a reading. The dictionary has each word's chief spelling; other
 * spellings and names come from the words that are counted already, since counting can take minutes.
 */
export async function loosely(sources: WordSources, term: string): Promise<string[]> {
  const sounds = soundsOf(term);
  if (sounds.length === 0) return [term];
  const met = await wordIndexOf(sources).use((file) => file.lexicon());
  return [...new Set([term, ...sounds, ...sounds.flatMap((sound) => writingsOf(sound, openDictionary(), met))])];
}
