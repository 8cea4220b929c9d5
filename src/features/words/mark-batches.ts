// Many words marked known at once, in a batch that can be taken back.
import type { Store } from '../../data/store/store';
import { markKey, marksOfWords, readMarks } from './knowledge';
import type { WordFrequencies } from './rules/frequencies';

export interface MarkBatch {
  id: number;
  /** Where its words came from, for the user to read. */
  source: string;
  markedAt: number;
  /** Those that have not been marked or unmarked by hand since. */
  words: number;
}

export interface BatchOutcome {
  /** Null if there was nothing to mark. */
  batch: number | null;
  /** The spellings or ids that the new marks are kept under. */
  words: string[];
  alreadyMarked: number;
}

/** A spelling or an id. A reading tells 空 from 空. */
export interface WordToMark {
  word: string;
  reading?: string;
}

/** Marks as known those of the words that have no mark, so that taking the batch back leaves all as it was. */
export function markBatch(
  store: Store,
  frequencies: WordFrequencies,
  listed: readonly WordToMark[],
  source: string,
  now: number,
): BatchOutcome {
  const { find } = frequencies;
  return store.saveTogether(() => {
    const marks = marksOfWords(readMarks(store), find);
    const taken = new Set<string>();
    const words = listed.flatMap(({ word, reading }) => {
      const named = find(word, reading);
      const ids = named.filter((id) => !marks.has(id) && !taken.has(id));
      for (const id of named) taken.add(id);
      const isSpelling = !word.endsWith(']') && String(find(word)) === String(ids);
      return isSpelling ? word : ids.map((id) => markKey(id, frequencies));
    });
    const alreadyMarked = [...taken].filter((id) => marks.has(id)).length;
    if (words.length === 0) return { batch: null, words, alreadyMarked };
    const { sqlite } = store;
    const batch = Number(
      sqlite.prepare('INSERT INTO mark_batches VALUES (NULL, ?, ?)').run(source, now).lastInsertRowid,
    );
    sqlite
      .prepare("INSERT OR IGNORE INTO word_marks SELECT value, 'known', ?, ? FROM json_each(?)")
      .run(now, batch, JSON.stringify(words));
    return { batch, words, alreadyMarked };
  });
}

/** Newest first. */
export const readBatches = ({ sqlite }: Store): MarkBatch[] =>
  sqlite
    .prepare<[], MarkBatch>(
      `SELECT id, source, mark_batches.marked_at AS markedAt, count(*) AS words
       FROM word_marks JOIN mark_batches ON id = batch GROUP BY id ORDER BY id DESC`,
    )
    .all();

/** Unmarks the words of a batch, and returns them. */
export const takeBackBatch = (store: Store, id: number): string[] =>
  store.saveTogether(() =>
    store.sqlite.prepare<[number], string>('DELETE FROM word_marks WHERE batch = ? RETURNING word').pluck().all(id),
  );

/** The quick start offers itself once, and not to a reader who has already marked a batch. */
export const isQuickStartDue = ({ sqlite }: Store): boolean =>
  !sqlite.prepare('SELECT 1 FROM quick_start UNION ALL SELECT 1 FROM mark_batches').get();

export function noteQuickStartOffered(store: Store, now: number): void {
  if (isQuickStartDue(store)) store.note('INSERT INTO quick_start VALUES (?)', now);
}
