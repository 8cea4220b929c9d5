import { isLeftOut, type Stretch } from '../../core/left-out';
import type { Scope } from '../../core/scope';
import { Cast } from './rules/cast';
import type { CountedLines, WordPeriod, WordProgress } from './rules/counted-lines';
import { FrequencyCounter, type WordFrequencies } from './rules/frequencies';
import { EvidenceGatherer } from './rules/name-evidence';
import type { WordView } from './rules/word-list';
import { Keyed, keyOf, Memo } from '../../data/memo';
import { withDatabase, type GsmDatabase } from '../../data/gsm/database';
import type { CacheState } from '../../data/rollup/rollup';
import { readStretches } from '../../data/store/stretches';
import { archivedWords, wordlessLines } from './archived-words';
import { readCards } from './cards';
import { openDictionary } from './dictionary';
import { progressOf } from './count-words';
import { readKnowledge, type ReaderKnowledge } from './knowledge';
import { inSeconds, partedChunks, type WordSources } from './sources';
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

interface FrequencyInputs {
  /** The lines and archives of gsm.db, and the game of each. */
  reading: { state: CacheState; gsm: GsmDatabase };
  /** The file holds more words as a count goes on. */
  progress: WordProgress;
  period: WordPeriod;
  everything: boolean;
  stretches: Stretch[];
}

const evidenceGatherers = new Memo<object, EvidenceGatherer>(() => new EvidenceGatherer());

function readCast(file: WordFile, state: CacheState): Cast {
  const lexicon = file.lexicon();
  const { earlier, last } = partedChunks(file, state);
  const evidence = evidenceGatherers.get(file, { earlier }).gather(lexicon, earlier.value, last);
  return new Cast(lexicon, evidence, openDictionary());
}

interface CountInputs extends Pick<FrequencyInputs, 'period' | 'everything' | 'stretches'> {
  cast: Cast;
  chunks: Iterable<CountedLines>;
}

function countLines({ chunks, stretches, ...options }: CountInputs, earlier?: FrequencyCounter): FrequencyCounter {
  const counter = new FrequencyCounter({ ...options, dictionary: openDictionary() }, earlier);
  for (const lines of options.cast.applyTo(chunks)) {
    // A line that is left out counts as little as one without a time.
    const times =
      stretches.length > 0 ? lines.times.map((time) => (isLeftOut(stretches, time) ? NaN : time)) : lines.times;
    counter.addLines({ ...lines, times });
  }
  return counter;
}

const earlierCounts = new Memo((inputs: CountInputs) => countLines(inputs));

function countFrequencies(
  { reading, period, everything, stretches }: FrequencyInputs,
  file: WordFile,
): WordFrequencies {
  const rules = { period, everything, stretches };
  const cast = readCast(file, reading.state);
  const { earlier, last } = partedChunks(file, reading.state);
  const counted = earlierCounts.get(file, { ...rules, cast: new Keyed(cast, keyOf(cast.rulings)), chunks: earlier });
  const counter = countLines({ ...rules, cast, chunks: last }, counted);
  for (const word of archivedWords(reading.gsm)) counter.addArchived(word);
  return counter.finish();
}

/** Marking a word or choosing a game needs no new pass over history. */
const wordFrequencies = new Memo(countFrequencies);

/** Counts nothing: see `WordIndex.count` and `catchUp`. */
export function readFrequencies(sources: WordSources, query: VocabularyQuery): Promise<Omit<Vocabulary, 'knowledge'>> {
  const { rollover } = sources.settings;
  const scope = inSeconds(query, rollover);
  return withDatabase(sources.source.database, (gsm) =>
    wordIndexOf(sources).use((file, state) =>
      file.read(() => {
        const progress = progressOf(file, state.chunks);
        const frequencies = wordFrequencies.get(file, {
          reading: new Keyed({ state, gsm }, state.revision),
          progress,
          period: scope.period,
          everything: query.everything ?? false,
          stretches: readStretches(sources.store),
        });
        return { frequencies, scope, rollover, progress, wordlessLines: wordlessLines(gsm, scope) };
      }),
    ),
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
