import type { Store } from '../../data/store/store';
import type { WordFrequencies } from './rules/frequencies';
import { cardMatcher, type FindWords } from './rules/spellings';
import type { Knowledge, WordMark } from './rules/word-list';
import { type Cards, type CardSource } from './cards';
import type { WordSources } from './sources';

export function readMarks(store: Store): Map<string, WordMark> {
  return new Map(store.sqlite.prepare('SELECT word, mark FROM word_marks').raw().all() as [string, WordMark][]);
}

/** Marks all of the words or none. Null takes their marks away. */
export function saveMarks(store: Store, words: readonly string[], mark: WordMark | null, now: number): void {
  const list = JSON.stringify(words);
  if (mark) store.save('INSERT OR REPLACE INTO word_marks SELECT value, ?, ?, NULL FROM json_each(?)', mark, now, list);
  else store.save('DELETE FROM word_marks WHERE word IN (SELECT value FROM json_each(?))', list);
}

/** The mark of each word, by id. Where its spellings were marked differently, it is known. */
export function marksOfWords(marks: ReadonlyMap<string, WordMark>, find: FindWords): Map<string, WordMark> {
  const byId = new Map<string, WordMark>();
  for (const [spelling, mark] of marks)
    for (const id of find(spelling)) if (byId.get(id) !== 'known') byId.set(id, mark);
  return byId;
}

/** A mark is stored under a spelling, which outlasts any change of rules, unless another word shares it. */
export function markKey(id: string, { words, find }: WordFrequencies): string {
  const spelling = words.get(id)?.word;
  return spelling !== undefined && find(spelling).length === 1 ? spelling : id;
}

/** Gives words, named by spellings or ids, one mark in place of any that they have under other spellings. */
export function markWords(
  store: Store,
  frequencies: WordFrequencies,
  words: readonly string[],
  mark: WordMark | null,
  now: number,
): void {
  const { find } = frequencies;
  const ids = new Set(words.flatMap((word) => find(word)));
  const replaced = [...readMarks(store)].filter(([spelling]) => find(spelling).some((id) => ids.has(id)));
  const keys = words.map((word) => (word.endsWith(']') ? markKey(word, frequencies) : word));
  // The old marks go last, so that a failure on the way loses none.
  for (const [spelling, old] of replaced) {
    const others = find(spelling).filter((id) => !ids.has(id));
    if (others.length > 0) saveMarks(store, others, old, now);
  }
  saveMarks(store, keys, mark, now);
  const kept = new Set(keys);
  saveMarks(
    store,
    replaced.map(([spelling]) => spelling).filter((spelling) => !kept.has(spelling)),
    null,
    now,
  );
}

export interface ReaderKnowledge extends Knowledge {
  anki: CardSource;
}

export function readKnowledge(
  sources: WordSources,
  { anki, words }: Cards,
  { find }: WordFrequencies,
): ReaderKnowledge {
  const marks = marksOfWords(readMarks(sources.store), find);
  const isOnCard = cardMatcher(words, find);
  return {
    anki,
    knowsAny: ('notes' in anki && anki.notes > 0) || [...marks.values()].includes('known'),
    hideNames: sources.settings['words.hideNames'],
    statusOf: (word) => marks.get(word.id) ?? (isOnCard(word) ? 'card' : null),
  };
}
