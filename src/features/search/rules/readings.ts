import { toHiragana as fromRomaji } from 'wanakana';
import { hasKanji, isHiragana, toHiragana } from '../../../core/script';
import { spellingIn, type Dictionary } from '../../words/rules/entries';
import { foldWidth } from './plain-pattern';

/** A word in its dictionary form. */
export interface Spelt {
  word: string;
  reading: string;
}

/** The kana that verbs and adjectives end in, and that change as they inflect. */
const ENDINGS = [...'うくぐすつぬぶむるい'];
const LONGEST_READING = 16;
/** A macron or a circumflex, once it is parted from its vowel. */
const LONG_VOWEL = /([aiueo])[\u0304\u0302]/g;

/** What a term may say, in hiragana. Romaji is read in Hepburn's spelling, and as an input method takes it. */
export function soundsOf(term: string): string[] {
  const text = foldWidth(term).toLowerCase().replace(/\s/g, '');
  if (!/[a-z]/.test(text.normalize('NFD'))) return [toHiragana(text)].filter(isHiragana);
  const doubled = text
    .normalize('NFD')
    .replace(LONG_VOWEL, '$1$1')
    .normalize()
    .replace(/m(?=[bpm])/g, 'n');
  const lengths = [doubled, doubled.replaceAll('oo', 'ou'), doubled.replace(/([aiueo])\1/g, '$1-')];
  const sounds = lengths.flatMap((romaji) => [fromRomaji(romaji), fromRomaji(romaji.replace(/nn(?![aiueoy])/g, "n'"))]);
  return [...new Set(sounds.map(toHiragana))].filter(isHiragana);
}

/** The dictionary's words that the sound may start with, as they are or inflected. */
function listedWords(sound: string, dictionary: Dictionary): Spelt[] {
  const starts = [...sound.slice(0, LONGEST_READING)].map((_, last) => sound.slice(0, last + 1));
  return starts
    .flatMap((start) => [start, ...ENDINGS.map((ending) => start + ending)])
    .flatMap((reading) => dictionary.entries(reading).map(({ id }) => ({ word: spellingIn(id), reading })));
}

/** Ways to write a sound as one word with kanji, and the rest in kana: たべた is 食べた, and ねこが is 猫が. */
export function writingsOf(sound: string, dictionary: Dictionary, otherWords: readonly Spelt[]): string[] {
  const writings = new Set<string>();
  for (const { word, reading } of [...listedWords(sound, dictionary), ...otherWords]) {
    const inflects = ENDINGS.includes(word.at(-1)!) && !sound.startsWith(reading);
    const [stem, said] = inflects ? [word.slice(0, -1), reading.slice(0, -1)] : [word, reading];
    // A bare stem would find other words: た is not the 立 of 立つ.
    if (said === '' || (inflects && said === sound)) continue;
    if (sound.startsWith(toHiragana(said)) && hasKanji(stem)) writings.add(stem + sound.slice(said.length));
  }
  return [...writings];
}
