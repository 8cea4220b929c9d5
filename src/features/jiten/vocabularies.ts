// The vocabularies fetched from Jiten, which are kept and matched on this machine.
import { join } from 'node:path';
import type { Library } from '../../data/library';
import type { Network } from '../../data/network';
import type { Task } from '../../data/progress';
import { deckTitle } from '../../data/store/links';
import { Store } from '../../data/store/store';
import { termsOfText } from '../words/batch';
import { openDictionary } from '../words/dictionary';
import { vocabularyIfCounted } from '../words/figures';
import { meaningsOf } from '../words/rules/entries';
import type { Vocabulary } from '../words/vocabulary';
import { WORDS_VERSION } from '../words/word-file';
import { wordIndexOf } from '../words/word-index';
import { connectJiten, requireDeck } from './client';
import { coverageOf, withParts, type Coverage, type DeckWord, type NewWord } from './rules/coverage';

/** `rules` is the version of our word rules that found the words' parts; null until they have. */
const MIGRATIONS = [
  `CREATE TABLE vocabularies (
    deck_id INTEGER PRIMARY KEY, title TEXT NOT NULL, fetched_at REAL NOT NULL, rules INTEGER, words TEXT NOT NULL
  )`,
];
const WORDS_PER_BATCH = 2000;

/** A file of their own, since they are megabytes that few commands need. */
class VocabularyStore extends Store {}

const storeOf = (library: Library): Store =>
  library.part(
    VocabularyStore,
    () => new VocabularyStore(join(library.source.readerFolder, 'jiten.db'), MIGRATIONS, "Jiten's vocabularies"),
  );

export interface DeckCoverage extends Omit<Coverage, 'words'> {
  deckId: number;
  title: string;
  fetchedAt: number;
  /** Whether any card or mark says that a word is known. */
  knowsAny: boolean;
  newWords: number;
  words: (NewWord & { meanings: string[] })[];
}

export const hasVocabulary = (library: Library, deckId: number): boolean =>
  storeOf(library).sqlite.prepare('SELECT 1 FROM vocabularies WHERE deck_id = ?').get(deckId) !== undefined;

/** One that is kept already stays until all of the new one has come. */
export async function fetchVocabulary(library: Library, network: Network, deckId: number, task: Task): Promise<void> {
  const { settings } = library;
  const title = deckTitle(await requireDeck({ network, settings }, deckId, task.signal));
  const words = await connectJiten(network, settings, task.signal).vocabulary(deckId, task.onProgress);
  const row = [deckId, title, library.now(), JSON.stringify(words)];
  storeOf(library).note('INSERT OR REPLACE INTO vocabularies VALUES (?, ?, ?, NULL, ?)', ...row);
}

/** Null if that must wait, because a count has the tokenizer. */
async function analysed(library: Library, words: DeckWord[], signal?: AbortSignal): Promise<DeckWord[] | null> {
  const index = wordIndexOf(library);
  const done: DeckWord[] = [];
  const wasIdle = await index.whenIdle(() =>
    index.withTokenizer({ signal }, async (tokenize) => {
      while (done.length < words.length) {
        const some = words.slice(done.length, done.length + WORDS_PER_BATCH);
        const batch = await tokenize(some.map(({ word }) => word));
        done.push(...some.map((word, text) => withParts(word, termsOfText(batch, text))));
      }
    }),
  );
  return wasIdle ? done : null;
}

/** With at most `limit` of its new words. Null unless the vocabulary is kept and the tokenizer is free. */
export async function deckCoverage(
  library: Library,
  vocabulary: Vocabulary,
  deckId: number,
  limit: number,
  signal?: AbortSignal,
): Promise<DeckCoverage | null> {
  const store = storeOf(library);
  const kept = store.sqlite
    .prepare<[number], { title: string; fetchedAt: number; rules: number | null; words: string }>(
      'SELECT title, fetched_at AS fetchedAt, rules, words FROM vocabularies WHERE deck_id = ?',
    )
    .get(deckId);
  if (!kept) return null;
  const { title, fetchedAt } = kept;
  const isStale = kept.rules !== WORDS_VERSION;
  const stored = JSON.parse(kept.words) as DeckWord[];
  const deckWords = isStale ? await analysed(library, stored, signal) : stored;
  if (!deckWords) return null;
  if (isStale) {
    const row = [WORDS_VERSION, JSON.stringify(deckWords), deckId, fetchedAt];
    store.note('UPDATE vocabularies SET rules = ?, words = ? WHERE deck_id = ? AND fetched_at = ?', ...row);
  }
  const { words, ...shares } = coverageOf(deckWords, vocabulary);
  return {
    deckId,
    title,
    fetchedAt,
    ...shares,
    knowsAny: vocabulary.knowledge.knowsAny,
    newWords: words.length,
    words: words.slice(0, limit).map((word) => ({ ...word, meanings: meaningsOf(word.id, openDictionary()) })),
  };
}

/** For those of the decks whose vocabulary is kept, and none until the reader's words are counted. */
export async function keptCoverages(
  library: Library,
  deckIds: readonly (number | null)[],
  limit = 0,
  signal?: AbortSignal,
): Promise<Map<number | null, DeckCoverage>> {
  const kept = deckIds.filter((id): id is number => id !== null && hasVocabulary(library, id));
  const vocabulary = kept.length > 0 && (await vocabularyIfCounted(library, null, signal));
  const coverages = new Map<number | null, DeckCoverage>();
  for (const id of kept) {
    const coverage = vocabulary && (await deckCoverage(library, vocabulary, id, limit, signal));
    if (coverage) coverages.set(id, coverage);
  }
  return coverages;
}
