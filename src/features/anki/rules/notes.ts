import { isKanji, withUsualKanji } from '../../../core/characters';

/** The interval, in days, from which Anki calls a card mature. */
export const MATURE_DAYS = 21;

/** A note's word, as plain text. */
export interface NoteWord {
  /** From every word field, in the order that the fields are named. */
  spellings: string[];
  /** In hiragana, from furigana and from the note's reading field. */
  readings: string[];
}

export interface AnkiCard {
  id: number;
  /** Days; 0 while the card is new or being learned. Only its side of `MATURE_DAYS` is sure to be right. */
  interval: number;
}

export interface AnkiNote extends NoteWord {
  /** Also the time it was made, in epoch milliseconds. */
  id: number;
  tags: string[];
  cards: AnkiCard[];
}

export const kanjiOf = (word: NoteWord): string[] => [...withUsualKanji(word.spellings.join(''))].filter(isKanji);

/** Each kanji of these words, once. */
export const distinctKanji = (words: readonly NoteWord[]): string => [...new Set(words.flatMap(kanjiOf))].join('');
