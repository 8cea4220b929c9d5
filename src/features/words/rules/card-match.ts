import { hasKanji, isKana, toHiragana } from '../../../core/script';

/** A word on a card: how it is written there, and how it is read, in hiragana. */
export interface WordOnCard {
  spellings: readonly string[];
  readings: readonly string[];
}

/** A key shared by the same kanji read the same way, whatever kana are written out: 分かる and 分る. */
const kanjiAndReading = (spelling: string, reading: string): string =>
  `${spelling.replace(/[ぁ-ゖァ-ヺ]/g, '')} ${reading}`;

/**
 * Returns the test of whether a word that was read is on a card. Kana on either side go by sound. Two words in
 * different kanji never match, so a card for 橋 does not cover 箸.
 */
export function cardMatcher(cards: Iterable<WordOnCard>): (word: string, readings: readonly string[]) => boolean {
  const spelt = new Set<string>();
  const sounds = new Set<string>();
  const speltInKana = new Set<string>();
  const kanjiWords = new Set<string>();
  for (const { spellings, readings } of cards) {
    for (const reading of readings) sounds.add(reading);
    // Beside a spelling in kanji, one in kana only says how that is read.
    const isKanaCard = !spellings.some(hasKanji);
    for (const spelling of spellings) {
      spelt.add(spelling);
      if (hasKanji(spelling)) for (const reading of readings) kanjiWords.add(kanjiAndReading(spelling, reading));
      if (isKana(spelling)) sounds.add(toHiragana(spelling));
      if (isKana(spelling) && isKanaCard) speltInKana.add(toHiragana(spelling));
    }
  }
  return (word, readings) => {
    if (spelt.has(word)) return true;
    if (isKana(word)) return sounds.has(toHiragana(word));
    return readings.some((reading) => speltInKana.has(reading) || kanjiWords.has(kanjiAndReading(word, reading)));
  };
}
