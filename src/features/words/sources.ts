import { toLocalDate, type Day } from '../../core/calendar';
import type { Scope } from '../../core/scope';
import type { CountedLines, ScopeInSeconds } from './rules/counted-lines';
import type { AnkiSources } from '../anki/knowledge';
import type { Library } from '../../data/library';
import type { CacheState } from '../../data/rollup/rollup';
import type { WordFile } from './word-file';

/** The parts of a library that words come from. */
export interface WordSources extends AnkiSources, Pick<Library, 'part' | 'rollup'> {}

export function inSeconds({ span, game }: Scope, rollover: number): ScopeInSeconds {
  const startOf = (day: Day): number => toLocalDate(day, rollover).getTime() / 1000;
  return {
    game,
    period: span ? { from: startOf(span.from), until: startOf(span.to + 1) } : { from: 0, until: Infinity },
  };
}

/** The counted chunks that gsm.db has now. They are loaded one at a time, so a long history costs no memory. */
export function* countedChunks(file: WordFile, { chunks, lookups }: CacheState): Generator<CountedLines> {
  const stored = file.chunks();
  for (const [chunk, { hash }] of chunks) {
    const games = stored.get(hash)?.games.map(lookups.gameOf);
    if (!games) continue;
    yield {
      chunk,
      games,
      times: file.array(hash, 'times'),
      gameNumbers: file.array(hash, 'gameNumbers'),
      offsets: file.array(hash, 'offsets'),
      terms: file.array(hash, 'terms'),
    };
  }
}
