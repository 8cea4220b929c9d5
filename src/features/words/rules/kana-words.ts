import { hasKanji, isHiragana, toHiragana } from '../../../core/script';
import { isCommon, spellingIn, type Dictionary } from './entries';
import { COMPOUND, inflects, morphemesOf, type Morpheme } from './morpheme';
import type { Sources } from './names';

/** A short run of katakana, and what follows unless that is a particle or the copula. */
const KATAKANA = /(?<![ァ-ヺー])([ァ-ヺ]{2,4})(?![ァ-ヺー])(?=((?![のはにをもがとでだやへな])[ぁ-ゖ]{1,3})?)/g;

const takesSuru = (run: string, { analyse, dictionary }: Sources): boolean =>
  [
    run,
    ...dictionary
      .entries(toHiragana(run))
      .filter(isCommon)
      .map(({ id }) => spellingIn(id)),
  ].some((word) => analyse(`${word}をする`)[0]?.partOfSpeechSubcategory1 === 'サ変接続');

/** Whether a run is a pronoun, or the stem of a verb or an adjective, once it is in hiragana. */
export function isNative(run: string, ending: string, sources: Sources): boolean {
  const text = toHiragana(run) + ending;
  const [first, next] = morphemesOf(text, sources.analyse(text));
  if (!first || first.end < run.length) return false;
  if (first.partOfSpeech === 'pronoun') return first.end === run.length;
  // ケガした is no form of けがす.
  if (!inflects(first) || (/^[さしすせ]/.test(ending) && takesSuru(run, sources))) return false;
  if (first.end > run.length) return true;
  return first.form === '基本形'
    ? first.partOfSpeech === 'adjective' && run.length > 2
    : /^(た|て|てる|ちゃう|ます|そう)$/.test(next?.word ?? '');
}

/** Puts into hiragana the native words that IPADIC does not know in katakana: バラした, ヤバい, アタシ. */
export const withNativeWords = (text: string, isNativeRun: (run: string, ending: string) => boolean): string =>
  text.replace(KATAKANA, (run, _, ending: string = '') => (isNativeRun(run, ending) ? toHiragana(run) : run));

const SPACED = /[ぁ-ゖ][ \u3000]+[ぁ-ゖァ-ヺ]/;
const SHORTEST_REJOINED = 3;

const isGrammar = ({ partOfSpeech }: Morpheme): boolean => partOfSpeech === 'particle' || partOfSpeech === 'auxiliary';

/** The phrase with its first pieces as one noun, if they spell one and only grammar follows. */
function rejoined(phrase: Morpheme[], dictionary: Dictionary): Morpheme[] {
  const takesNoun = /^[がをはの]$/.test(phrase.at(-1)!.word);
  if (!takesNoun && inflects(phrase[0]!) && phrase.slice(1).every(isGrammar)) return phrase;
  for (let length = phrase.length; length > 1; length--) {
    const word = phrase.slice(0, length).reduce((text, { surface }) => text + surface, '');
    if (
      word.length >= SHORTEST_REJOINED &&
      isHiragana(word) &&
      dictionary.entries(word).some((entry) => takesNoun || isCommon(entry))
    ) {
      const noun = { word, surface: word, reading: word, partOfSpeech: 'noun', tag: COMPOUND } as const;
      return [{ ...phrase[0]!, ...noun, end: phrase[length - 1]!.end }, ...phrase.slice(length)];
    }
    if (!isGrammar(phrase[length - 1]!)) break;
  }
  return phrase;
}

/** IPADIC cannot cut text that has no kanji, but games that write so put a space before each word: がっこうで する. */
export function joinSpacedKana(text: string, morphemes: Morpheme[], dictionary: Dictionary): Morpheme[] {
  if (!SPACED.test(text) || hasKanji(text)) return morphemes;
  const phrases: Morpheme[][] = [];
  morphemes.forEach((self, index) => {
    const before = morphemes[index - 1];
    if (before?.end !== self.start || before.partOfSpeech === 'symbol' || self.partOfSpeech === 'symbol')
      phrases.push([]);
    phrases.at(-1)!.push(self);
  });
  return phrases.flatMap((phrase) => rejoined(phrase, dictionary));
}
