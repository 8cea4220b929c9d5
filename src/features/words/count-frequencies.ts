// New lines change only the last chunk, so what the earlier ones gave is kept, and a period reads only its own chunks.
import { isLeftOut, type Stretch } from '../../core/left-out';
import type { GsmDatabase } from '../../data/gsm/database';
import { Keyed, keyOf, Memo } from '../../data/memo';
import type { CacheState } from '../../data/rollup/rollup';
import { archivedWords } from './archived-words';
import { openDictionary } from './dictionary';
import { KeptResult } from './kept-result';
import { Cast } from './rules/cast';
import { ALL_TIME, type CountedLines, type WordPeriod, type WordProgress } from './rules/counted-lines';
import type { WordFrequencies } from './rules/frequencies';
import { FrequencyCounter, type Counts } from './rules/frequency-counter';
import { gatherEvidence, type Gathered } from './rules/name-evidence';
import { countedChunks, partedChunks } from './sources';
import type { WordFile } from './word-file';

interface Reading {
  state: CacheState;
  gsm: GsmDatabase;
}

interface Rules {
  everything: boolean;
  stretches: Stretch[];
}

interface FrequencyInputs extends Rules {
  /** The lines and archives of gsm.db, and the game of each. */
  reading: Reading;
  /** The file holds more words as a count goes on. */
  progress: WordProgress;
}

const earlierEvidence = new KeptResult<Gathered>('evidence');
const earlierCounts = new KeptResult<Counts>('counts');

function readCast(file: WordFile, state: CacheState): Cast {
  const lexicon = file.lexicon();
  const { earlier, last } = partedChunks(file, state);
  const gathered = gatherEvidence(lexicon, { earlier: earlier.value, last }, earlierEvidence.get(file, earlier.key));
  earlierEvidence.set(file, earlier.key, gathered.earlier);
  return new Cast(lexicon, gathered.evidence, openDictionary());
}

function countLines(
  chunks: Iterable<CountedLines>,
  { stretches, ...options }: Rules & { cast: Cast; period: WordPeriod },
  earlier?: Counts,
): FrequencyCounter {
  const counter = new FrequencyCounter({ ...options, dictionary: openDictionary() }, earlier);
  for (const lines of options.cast.applyTo(chunks)) {
    // A line that is left out counts as little as one without a time.
    const times =
      stretches.length > 0 ? lines.times.map((time) => (isLeftOut(stretches, time) ? NaN : time)) : lines.times;
    counter.addLines({ ...lines, times });
  }
  return counter;
}

function withArchived(counter: FrequencyCounter, gsm: GsmDatabase): FrequencyCounter {
  for (const word of archivedWords(gsm)) counter.addArchived(word);
  return counter;
}

/** Marking a word or choosing a game needs no new count. */
const ofAllTime = new Memo(({ reading: { state, gsm }, everything, stretches }: FrequencyInputs, file: WordFile) => {
  const cast = readCast(file, state);
  const rules = { everything, stretches, cast, period: ALL_TIME };
  const { earlier, last } = partedChunks(file, state);
  const key = keyOf({ everything, stretches, rulings: cast.rulings, earlier });
  const counted = earlierCounts.get(file, key) ?? countLines(earlier.value, rules).soFar();
  earlierCounts.set(file, key, counted);
  const counter = withArchived(countLines(last, rules, counted), gsm);
  return { frequencies: counter.finish(), counts: counter.soFar() };
});

const ofPeriod = new Memo((inputs: FrequencyInputs & { period: WordPeriod }, file: WordFile): WordFrequencies => {
  const { reading, everything, stretches, period } = inputs;
  const { frequencies, counts } = ofAllTime.last(file)!;
  const rules = { everything, stretches, cast: frequencies.cast, period };
  const counter = countLines(countedChunks(file, reading.state, period), rules, { ...counts, games: new Map() });
  return { ...frequencies, games: withArchived(counter, reading.gsm).soFar().games };
});

/** Must run in a read of the file. Call `saveCounts` after it. */
export function countFrequencies(file: WordFile, given: FrequencyInputs, period: WordPeriod): WordFrequencies {
  const inputs = { ...given, reading: new Keyed(given.reading, given.reading.state.revision) };
  const { frequencies, counts } = ofAllTime.get(file, inputs);
  const isAllTime = period.from <= counts.oldest && counts.newest < period.until;
  return isAllTime ? frequencies : ofPeriod.get(file, { ...inputs, period });
}

export function saveCounts(file: WordFile): void {
  earlierEvidence.save(file);
  earlierCounts.save(file);
}
