import { toLocalDate, type Day } from '../../core/calendar';
import type { Scope } from '../../core/scope';
import { ALL_TIME, type CountedLines, type ScopeInSeconds } from './rules/counted-lines';
import type { AnkiSources } from '../anki/knowledge';
import type { Library } from '../../data/library';
import { Keyed, keyOf } from '../../data/memo';
import type { CacheState } from '../../data/rollup/rollup';
import type { WordFile } from './word-file';

/** The parts of a library that words come from. */
export interface WordSources extends AnkiSources, Pick<Library, 'part' | 'rollup'> {}

export function inSeconds({ span, game }: Scope, rollover: number): ScopeInSeconds {
  const startOf = (day: Day): number => toLocalDate(day, rollover).getTime() / 1000;
  return {
    game,
    period: span ? { from: startOf(span.from), until: startOf(span.to + 1) } : ALL_TIME,
  };
}

/** The counted chunks that gsm.db has now. They are loaded one at a time, so a long history costs no memory. */
export function* countedChunks(
  file: WordFile,
  { chunks, lookups }: CacheState,
  period = ALL_TIME,
): Generator<CountedLines> {
  const stored = file.chunks();
  for (const [chunk, { hash }] of chunks) {
    const counted = stored.get(hash);
    if (!counted || counted.newest < period.from || counted.oldest >= period.until) continue;
    yield {
      chunk,
      games: counted.games.map(lookups.gameOf),
      times: file.array(hash, 'times'),
      gameNumbers: file.array(hash, 'gameNumbers'),
      offsets: file.array(hash, 'offsets'),
      terms: file.array(hash, 'terms'),
    };
  }
}

/** The counted chunks in two parts. New lines change only the last chunk, so work on the earlier ones is worth keeping. */
export function partedChunks(
  file: WordFile,
  state: CacheState,
  period = ALL_TIME,
): { earlier: Keyed<Iterable<CountedLines>>; last: Iterable<CountedLines> } {
  const stored = file.chunks();
  const all = [...state.chunks];
  const [earlier, last] = [all.slice(0, -1), all.slice(-1)];
  const content = earlier.map(([chunk, { hash }]) => [chunk, hash, stored.get(hash)?.games.map(state.lookups.gameOf)]);
  const linesOf = (chunks: typeof all): Iterable<CountedLines> =>
    countedChunks(file, { ...state, chunks: new Map(chunks) }, period);
  return { earlier: new Keyed(linesOf(earlier), keyOf(content)), last: linesOf(last) };
}
