import { hasKanji, isKana, toHiragana } from '../../../core/script';
import { identify, type Dictionary } from './entries';
import { kindOf } from './morpheme';
import type { PartOfSpeech, Term } from './term';

/** The top classes of Sudachi and of IPADIC, since GSM may have used either. */
const CLASSES = new Map<string, PartOfSpeech>([
  ['名詞', 'noun'],
  ['代名詞', 'pronoun'],
  ['動詞', 'verb'],
  ['形容詞', 'adjective'],
  ['形状詞', 'na-adjective'],
  ['副詞', 'adverb'],
  ['連体詞', 'adnominal'],
  ['接続詞', 'conjunction'],
  ['感動詞', 'interjection'],
  ['助詞', 'particle'],
  ['助動詞', 'auxiliary'],
  ['接頭詞', 'affix'],
  ['接頭辞', 'affix'],
  ['接尾辞', 'affix'],
]);

function classOf(word: string, gsmClass: string): PartOfSpeech {
  if (/^[\p{N}〇一二三四五六七八九十百千万億]+$/u.test(word)) return 'number';
  const partOfSpeech = CLASSES.get(gsmClass) ?? 'other';
  if (partOfSpeech === 'particle' || partOfSpeech === 'auxiliary' || hasKanji(word)) return partOfSpeech;
  if (/^(こと|もの|よう|そう)$/.test(word) && partOfSpeech !== 'adverb') return 'particle';
  return word.length > 1 && /[ぁ-ゖァ-ヺ]/.test(word) ? partOfSpeech : 'other';
}

/** A word as GSM's tokenizer recorded it. GSM keeps the reading of the first form it met, which may be inflected. */
export function archivedTerm(word: string, gsmReading: string, gsmClass: string, dictionary: Dictionary): Term {
  const sound = toHiragana(gsmReading);
  const ending = /[ぁ-ゖ]*$/.exec(word)![0];
  const guess = isKana(sound) && sound.endsWith(ending) ? sound : '';
  const partOfSpeech = classOf(word, gsmClass);
  const { id, reading } = identify(word, guess, kindOf({ partOfSpeech }), dictionary);
  return { id, word, reading: reading || guess, partOfSpeech };
}
