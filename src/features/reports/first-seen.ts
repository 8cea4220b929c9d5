import { contains, type Span } from '../../core/range';
import type { FirstSeen } from './rules/review';
import { kanjiReport } from '../kanji/report';
import type { Library } from '../../data/library';
import { newWordsIn } from '../words/figures';

async function newKanjiIn(library: Library, span: Span, game: string | null): Promise<number> {
  const fresh = (await kanjiReport(library, span, null)).counts.filter(({ firstSeen }) => contains(span, firstSeen));
  if (game === null) return fresh.length;
  const inGame = new Map((await kanjiReport(library, span, game)).counts.map((seen) => [seen.kanji, seen.firstSeen]));
  return fresh.filter(({ kanji, firstSeen }) => inGame.get(kanji) === firstSeen).length;
}

/** How many kanji and words were read for the very first time in a span, in one game or in any. */
export async function firstSeenIn(library: Library, span: Span, game: string | null = null): Promise<FirstSeen> {
  return { newKanji: await newKanjiIn(library, span, game), newWords: await newWordsIn(library, span, game) };
}
