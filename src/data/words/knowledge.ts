import { cardMatcher, type WordOnCard } from '../../words/card-match';
import { hasKanji, toHiragana } from '../../words/script';
import type { MetWord } from '../../words/survey';
import { isVocabulary, type Term } from '../../words/term';
import type { Knowledge, WordStatus } from '../../words/word-list';
import { cardWords } from '../anki';
import { termsOfText } from './batch';
import { readMarks } from './marks';
import type { WordSources } from './sources';
import type { Tokenize } from './tokenizer';
import type { Spelling, WordFile } from './word-file';
import type { WordIndex } from './word-index';

/** Anything longer in a word field is a sentence. */
const LONGEST_SPELLING = 16;
const SPELLINGS_PER_BATCH = 2000;

/** When the cards were last synced, or why there are none. */
export type CardSource = { notes: number; field: string; syncedAt: number } | { problem: string };

export interface ReaderKnowledge extends Knowledge {
  anki: CardSource;
  /** Whether any card or mark says that a word is known, without which coverage says nothing. */
  knowsAny: boolean;
}

/** The word that a spelling stands for, if nothing but its inflection follows: 勉強 for 勉強する, 静か for 静かな. */
function onlyWordOf([first, ...rest]: Term[]): Term | null {
  const isEnding = ({ partOfSpeech }: Term): boolean => partOfSpeech === 'auxiliary' || partOfSpeech === 'particle';
  return first && isVocabulary(first.partOfSpeech) && rest.every(isEnding) ? first : null;
}

async function analyseSpellings(file: WordFile, spellings: readonly string[], tokenize: Tokenize): Promise<void> {
  for (let done = 0; done < spellings.length; done += SPELLINGS_PER_BATCH) {
    const texts = spellings.slice(done, done + SPELLINGS_PER_BATCH);
    const batch = await tokenize(texts);
    file.addSpellings(texts.map((text, index): Spelling => [text, onlyWordOf(termsOfText(batch, index))]));
  }
}

/** Adds to a card its word's dictionary form, and the reading if the card gives none. */
function completed({ spellings, readings }: WordOnCard, analysed: ReadonlyMap<string, Term | null>): WordOnCard {
  const terms = spellings.flatMap((spelling) => analysed.get(spelling) ?? []);
  const sounded = terms.filter(({ word, reading }) => reading && (readings.length === 0 || !spellings.includes(word)));
  return {
    spellings: [...spellings, ...terms.map(({ word }) => word)],
    readings: [...readings, ...sounded.map(({ reading }) => toHiragana(reading))],
  };
}

async function completeCards(
  words: WordIndex,
  cards: readonly WordOnCard[],
  signal?: AbortSignal,
): Promise<WordOnCard[]> {
  // Kana alone are too easily misread to be worth analysing, and already say how they sound.
  const spellings = new Set(
    cards.flatMap((card) => card.spellings).filter((text) => text.length <= LONGEST_SPELLING && hasKanji(text)),
  );
  const unanalysed = (file: WordFile): string[] => {
    const analysed = file.spellings();
    return [...spellings].filter((spelling) => !analysed.has(spelling));
  };
  if ((await words.use(unanalysed)).length > 0)
    await words.whenIdle((file) =>
      words.withTokenizer({ signal }, (tokenize) => analyseSpellings(file, unanalysed(file), tokenize)),
    );
  const analysed = await words.use((file) => file.spellings());
  return cards.map((card) => completed(card, analysed));
}

export async function readKnowledge(sources: WordSources, signal?: AbortSignal): Promise<ReaderKnowledge> {
  const marks = readMarks(sources.store);
  const anki = await cardWords(sources);
  const cards = 'problem' in anki ? [] : await completeCards(sources.words, anki.words, signal);
  const isOnCard = cardMatcher(cards);
  const statuses = new Map<MetWord, WordStatus>();
  const statusOf = (met: MetWord): WordStatus => {
    if (!statuses.has(met))
      statuses.set(met, marks.get(met.word) ?? (isOnCard(met.word, [met.reading, ...met.readings]) ? 'card' : null));
    return statuses.get(met) ?? null;
  };
  return {
    statusOf,
    hideNames: sources.settings['words.hideNames'],
    anki: 'problem' in anki ? anki : { notes: cards.length, field: anki.field, syncedAt: anki.syncedAt },
    knowsAny: cards.length > 0 || [...marks.values()].includes('known'),
  };
}
