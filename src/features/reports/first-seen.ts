import { contains, type Span } from '../../core/range';
import type { FirstSeen } from './rules/year-review';
import { kanjiReport } from '../kanji/report';
import type { Library } from '../../data/library';
import { newWordsIn } from '../words/figures';

/** How many kanji and words were read for the first time in a span. */
export async function firstSeenIn(library: Library, span: Span): Promise<FirstSeen> {
  const { firstSightings } = await kanjiReport(library, span, null);
  const newKanji = firstSightings.filter((day) => contains(span, day)).length;
  return { newKanji, newWords: await newWordsIn(library, span) };
}
