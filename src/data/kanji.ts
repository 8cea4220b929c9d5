import type { Span } from '../stats/range';
import { countKanji, type KanjiReport } from './cache/kanji-counts';
import { EVERY_DAY } from './cache/loaded-days';
import type { Library } from './library';

/** The kanji read in a span, in one game or in all. */
export function kanjiReport(library: Library, span: Span, game: string | null): Promise<KanjiReport> {
  return library.rollup.use(() => {
    const { gameOf } = library.rollup.state().lookups;
    return countKanji(
      library.rollup.cache.file.kanji(EVERY_DAY),
      span,
      (piece) => game === null || gameOf(piece.game) === game,
    );
  });
}
