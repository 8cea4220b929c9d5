import type { Store } from '../../data/store/store';
import type { MetWord } from './rules/frequencies';
import type { Knowledge, WordStatus, WordMark } from './rules/word-list';
import { readCards, type CardSource } from './cards';
import type { WordSources } from './sources';

export function readMarks(store: Store): Map<string, WordMark> {
  return new Map(store.sqlite.prepare('SELECT word, mark FROM word_marks').raw().all() as [string, WordMark][]);
}

/** Marks all of the words or none. Null takes their marks away. */
export function saveMarks(store: Store, words: readonly string[], mark: WordMark | null, now: number): void {
  const list = JSON.stringify(words);
  if (mark) store.save('INSERT OR REPLACE INTO word_marks SELECT value, ?, ? FROM json_each(?)', mark, now, list);
  else store.save('DELETE FROM word_marks WHERE word IN (SELECT value FROM json_each(?))', list);
}

export interface ReaderKnowledge extends Knowledge {
  anki: CardSource;
  /** Whether any card or mark says that a word is known, without which coverage says nothing. */
  knowsAny: boolean;
}

export async function readKnowledge(sources: WordSources, signal?: AbortSignal): Promise<ReaderKnowledge> {
  const { anki, isOnCard } = await readCards(sources, signal);
  const marks = readMarks(sources.store);
  const lookUp = ({ word, reading, readings }: MetWord): WordStatus =>
    marks.get(word) ?? (isOnCard(word, [reading, ...readings]) ? 'card' : null);
  const statuses = new Map<MetWord, WordStatus>();
  return {
    anki,
    knowsAny: ('notes' in anki && anki.notes > 0) || [...marks.values()].includes('known'),
    hideNames: sources.settings['words.hideNames'],
    statusOf(word) {
      if (!statuses.has(word)) statuses.set(word, lookUp(word));
      return statuses.get(word) ?? null;
    },
  };
}
