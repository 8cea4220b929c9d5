import type { Scope } from '../../core/scope';
import type { WordPeriod, WordProgress } from './rules/counted-lines';
import { FrequencyCounter, type WordFrequencies } from './rules/frequencies';
import type { WordView } from './rules/word-list';
import { revisionOf } from '../../data/rollup/verify';
import { withDatabase, type GsmDatabase } from '../../data/gsm/database';
import type { CacheState } from '../../data/rollup/rollup';
import { archivedWords, wordlessLines } from './archived-words';
import { progressOf } from './count-words';
import { readKnowledge, type ReaderKnowledge } from './knowledge';
import { countedChunks, lineScopeOf, type WordSources } from './sources';
import type { WordFile } from './word-file';
import { wordIndexOf } from './word-index';

export interface VocabularyQuery extends Scope {
  /** Whether to list particles, auxiliaries, symbols and numbers too. */
  everything?: boolean;
}

/** The words counted so far, and what the reader knows of them. */
export interface Vocabulary extends WordView {
  knowledge: ReaderKnowledge;
  progress: WordProgress;
  /** Archived lines whose words GSM did not keep. */
  wordlessLines: number;
}

/** Marking a word or choosing a game needs no new pass over history. */
const lastFrequencies = new WeakMap<WordFile, { key: string; frequencies: WordFrequencies }>();

function countFrequencies(
  file: WordFile,
  state: CacheState,
  gsm: GsmDatabase,
  period: WordPeriod,
  everything: boolean,
): WordFrequencies {
  const key = JSON.stringify([revisionOf(state), state.lookupsKey, progressOf(file, state.chunks), period, everything]);
  const last = lastFrequencies.get(file);
  if (last?.key === key) return last.frequencies;
  const counter = new FrequencyCounter({ lexicon: file.lexicon(), period, everything });
  for (const lines of countedChunks(file, state)) counter.addLines(lines);
  for (const word of archivedWords(gsm)) counter.addArchived(word);
  const frequencies = counter.finish();
  lastFrequencies.set(file, { key, frequencies });
  return frequencies;
}

/** Counts nothing: see `WordIndex.count` and `catchUp`. */
export async function readVocabulary(
  sources: WordSources,
  query: VocabularyQuery,
  signal?: AbortSignal,
): Promise<Vocabulary> {
  const { rollover } = sources.settings;
  const scope = lineScopeOf(query, rollover);
  const knowledge = await readKnowledge(sources, signal);
  return withDatabase(sources.source.database, (gsm) =>
    wordIndexOf(sources).use((file, state) =>
      file.read(() => {
        const frequencies = countFrequencies(file, state, gsm, scope.period, query.everything ?? false);
        const progress = progressOf(file, state.chunks);
        return { frequencies, scope, knowledge, rollover, progress, wordlessLines: wordlessLines(gsm, scope) };
      }),
    ),
  );
}
