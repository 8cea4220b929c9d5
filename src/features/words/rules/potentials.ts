import { isKana } from '../../../core/script';
import { canBe, isCommon, type Dictionary, type Entry } from './entries';
import type { Morpheme } from './morpheme';

const E_ROW = 'えけげせてねべめれ';
const U_ROW = 'うくぐすつぬぶむる';

/** 2 if a verb so written is common, 1 if there is one, else 0. */
function standing(word: string, kind: string, dictionary: Dictionary): number {
  const fits = (entry: Entry): boolean => !isKana(word) || canBe(entry, kind);
  const entries = dictionary.entries(word).filter(fits);
  return entries.some(isCommon) ? 2 : Number(entries.length > 0);
}

/**
 * IPADIC lists 読める, "can read", as a verb of its own, like 続ける. It is a form of 読む because the dictionary knows
 * 読む better.
 */
export function plainForm(verb: Morpheme, dictionary: Dictionary): Morpheme {
  const row = E_ROW.indexOf(verb.word.at(-2) ?? '');
  if (verb.conjugation !== '一段' || verb.word.length < 3 || row < 0) return verb;
  const plain = (form: string): string => form && form.slice(0, -2) + U_ROW[row];
  const word = plain(verb.word);
  if (standing(word, 'verb', dictionary) <= standing(verb.word, 'verb一段', dictionary)) return verb;
  return { ...verb, word, reading: plain(verb.reading), conjugation: word.endsWith('る') ? '' : '五段' };
}
