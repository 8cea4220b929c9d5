import type { Day } from './calendar';
import { contains, type Span } from './range';

/** Sightings from which a kanji counts as well known. */
export const WELL_KNOWN = 500;

/** The fewest sightings of each band, rarest first. */
export const KANJI_BANDS = [1, 10, 50, 150, WELL_KNOWN] as const;

export interface KanjiCount {
  kanji: string;
  count: number;
  /** Sightings over all time and in every game, whatever the count is for. */
  lifetime: number;
  /** Over all time, whatever range the count is for. */
  firstSeen: Day;
  lastSeen: Day;
}

export const bandOf = (count: number): number => KANJI_BANDS.findLastIndex((fewest) => count >= fewest);

export function bandSizes(counts: readonly { count: number }[]): number[] {
  const sizes = KANJI_BANDS.map(() => 0);
  for (const { count } of counts) if (count > 0) sizes[bandOf(count)]!++;
  return sizes;
}

/** The kanji that were first read in the span; all of them for null. */
export const firstReadIn = (counts: readonly KanjiCount[], span: Span | null): KanjiCount[] =>
  counts.filter(({ firstSeen }) => !span || contains(span, firstSeen));

export function byFrequency(a: KanjiCount, b: KanjiCount): number {
  return b.count - a.count || a.kanji.codePointAt(0)! - b.kanji.codePointAt(0)!;
}

/** The four jōyō kanji whose official form differs from the one most text uses. No normalisation folds them. */
const JOYO_VARIANTS = ['𠮟叱', '塡填', '剝剥', '頰頬'].map((pair) => [...pair] as [string, string]);
const OFFICIAL_FORMS = new Map(JOYO_VARIANTS.map(([official, common]) => [common, official]));

export const officialForm = (kanji: string): string => OFFICIAL_FORMS.get(kanji) ?? kanji;

export interface AnkiGap {
  /** Read but on no card, most read first. */
  missing: KanjiCount[];
  /** The share of the kanji read that are on a card; null when none was read. */
  coverage: number | null;
}

export function ankiGap(read: readonly KanjiCount[], onCards: string): AnkiGap {
  const known = new Set([...onCards].map(officialForm));
  const missing = read.filter(({ kanji }) => !known.has(officialForm(kanji)));
  return { missing, coverage: read.length > 0 ? 1 - missing.length / read.length : null };
}

/** Orders kanji, or words, by how long ago they were last met. */
export const longestUnmetFirst = (a: { lastSeen: Day }, b: { lastSeen: Day }): number => a.lastSeen - b.lastSeen;
