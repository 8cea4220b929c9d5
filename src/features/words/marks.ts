import type { WordMark } from './rules/word-list';
import type { Store } from '../../data/store/store';

export function readMarks(store: Store): Map<string, WordMark> {
  return new Map(store.sqlite.prepare('SELECT word, mark FROM word_marks').raw().all() as [string, WordMark][]);
}

/** Marks all of the words or none. Null takes their marks away. */
export function saveMarks(store: Store, words: readonly string[], mark: WordMark | null, now: number): void {
  const list = JSON.stringify(words);
  if (mark) store.save('INSERT OR REPLACE INTO word_marks SELECT value, ?, ? FROM json_each(?)', mark, now, list);
  else store.save('DELETE FROM word_marks WHERE word IN (SELECT value FROM json_each(?))', list);
}
