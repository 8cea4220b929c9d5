import type { WordOnCard } from './rules/spellings';
import { hasKanji, toHiragana } from '../../core/script';
import type { Term } from './rules/term';
import { Memo } from '../../data/memo';
import type { Task } from '../../data/progress';
import { keyedCollection, type ReadCollection } from '../anki/knowledge';
import { openDictionary } from './dictionary';
import type { WordSources } from './sources';
import { wordIndexOf, type WordIndex } from './word-index';
import type { WordFile } from './word-file';

/** Anything longer in a word field is a sentence. */
const LONGEST_SPELLING = 16;

/** When the cards were last synced, or why there are none. */
export type CardSource = { notes: number; field: string; syncedAt: number } | { problem: string };

export interface Cards {
  anki: CardSource;
  words: WordOnCard[];
  /** False while there are no cards, or some spellings wait for the tokenizer. */
  complete: boolean;
}

/** Kana already say how they sound, but may be inflected, as a sentence's bold word often is: わかって. */
const isWorthAnalysing = (spelling: string): boolean =>
  spelling.length <= LONGEST_SPELLING &&
  (hasKanji(spelling) || (/[ぁ-ゖ]$/.test(spelling) && !openDictionary().has(spelling)));

/** Adds to a card its word's dictionary form, and the reading if the card gives none. */
function completed({ spellings, readings }: WordOnCard, analysed: ReadonlyMap<string, Term | null>): WordOnCard {
  const terms = spellings.flatMap((spelling) => analysed.get(spelling) ?? []);
  const sounded = terms.filter(({ word, reading }) => reading && (readings.length === 0 || !spellings.includes(word)));
  return {
    spellings: [...spellings, ...terms.map(({ word }) => word)],
    readings: [...readings, ...sounded.map(({ reading }) => toHiragana(reading))],
  };
}

/** Analyses the spellings that have not been. Returns false if that must wait, because a count has the tokenizer. */
async function analyseNew(words: WordIndex, spellings: ReadonlySet<string>, signal?: AbortSignal): Promise<boolean> {
  const unanalysed = (file: WordFile): string[] => {
    const analysed = file.spellings();
    return [...spellings].filter((spelling) => !analysed.has(spelling));
  };
  if ((await words.use(unanalysed)).length === 0) return true;
  return words.whenIdle((file) => words.analyse({ spellings: unanalysed(file) }, { signal }));
}

async function matchCards(
  { readCollection }: { readCollection: ReadCollection },
  words: WordIndex,
  { signal }: Task,
): Promise<Cards> {
  const found = await readCollection();
  if ('problem' in found) return { anki: found, words: [], complete: false };
  const spellings = new Set(found.notes.flatMap((card) => card.spellings).filter(isWorthAnalysing));
  const complete = await analyseNew(words, spellings, signal);
  const analysed = await words.use((file) => file.spellings());
  return {
    anki: { notes: found.notes.length, field: found.field, syncedAt: found.syncedAt },
    words: found.notes.map((card) => completed(card, analysed)),
    complete,
  };
}

/** A large collection takes longer to read than anything else that a view of words needs. */
const matchedCards = new Memo(matchCards, ({ complete }) => complete);

export async function readCards(sources: WordSources, signal?: AbortSignal): Promise<Cards> {
  return matchedCards.get(wordIndexOf(sources), { readCollection: await keyedCollection(sources) }, { signal });
}
