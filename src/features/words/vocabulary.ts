import type { Scope } from '../../core/scope';
import { withDatabase } from '../../data/gsm/database';
import { readStretches } from '../../data/store/stretches';
import { wordlessLines } from './archived-words';
import { readCards } from './cards';
import { countFrequencies, saveCounts } from './count-frequencies';
import { progressOf } from './count-words';
import { readKnowledge, type ReaderKnowledge } from './knowledge';
import { isComplete, type WordProgress } from './rules/counted-lines';
import type { WordView } from './rules/word-list';
import { inSeconds, type WordSources } from './sources';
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

/** Counts nothing: see `WordIndex.count` and `catchUp`. */
export function readFrequencies(sources: WordSources, query: VocabularyQuery): Promise<Omit<Vocabulary, 'knowledge'>> {
  const { rollover } = sources.settings;
  const scope = inSeconds(query, rollover);
  return withDatabase(sources.source.database, (gsm) =>
    wordIndexOf(sources).use((file, state) => {
      const rules = { everything: query.everything ?? false, stretches: readStretches(sources.store) };
      const counted = file.read(() => {
        const progress = progressOf(file, state.chunks);
        return {
          progress,
          frequencies: countFrequencies(file, { ...rules, reading: { state, gsm }, progress }, scope.period),
        };
      });
      if (isComplete(counted.progress)) saveCounts(file);
      return { ...counted, scope, rollover, wordlessLines: wordlessLines(gsm, scope) };
    }),
  );
}

export async function readVocabulary(
  sources: WordSources,
  query: VocabularyQuery,
  signal?: AbortSignal,
): Promise<Vocabulary> {
  const cards = await readCards(sources, signal);
  const counted = await readFrequencies(sources, query);
  return { ...counted, knowledge: readKnowledge(sources, cards, counted.frequencies) };
}
