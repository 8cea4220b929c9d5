import { readFileSync } from 'node:fs';
import type { Span } from '../../core/range';
import { countKanji, type KanjiReport } from '../../data/rollup/kanji-counts';
import { keptKanji } from '../../data/rollup/kept-kanji';
import { EVERY_DAY } from '../../data/rollup/loaded-days';
import type { Library } from '../../data/library';
import type { KanjiDictionary } from './rules/lists';

/** The kanji read in a span, in one game or in all. */
export function kanjiReport(library: Library, span: Span, game: string | null): Promise<KanjiReport> {
  return library.rollup.use(async () => {
    const { gameOf } = library.rollup.state().lookups;
    return countKanji(
      await keptKanji(library, EVERY_DAY),
      span,
      (piece) => game === null || gameOf(piece.game) === game,
    );
  });
}

/** The build writes this file beside the bundle. Run from source, as the tests are, it is found in dist. */
export function readKanjiDictionary(): KanjiDictionary {
  const file = import.meta.url.endsWith('.ts') ? '../../../dist/kanji.json' : 'kanji.json';
  return JSON.parse(readFileSync(new URL(file, import.meta.url), 'utf8')) as KanjiDictionary;
}
