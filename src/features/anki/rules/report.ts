import { bucketize, chartSpan } from '../../../core/buckets';
import type { Day } from '../../../core/calendar';
import type { History } from '../../../core/history';
import { within, type CalendarUnit, type Range, type Span } from '../../../core/range';
import type { TaggedGame } from './game-tags';
import { noStudy, type AnkiLedger, type StudyCounts, type StudyDay } from './ledger';

export interface AnkiFigures {
  /** Made in the span. */
  notes: number;
  /** Those of them with a game's tag. */
  cards: number;
  /** Answers given in the span, whenever their notes were made. */
  reviews: number;
  /** The share of reviews of learned cards that passed, from 0 to 1. */
  retention: number | null;
  reviewSeconds: number;
  secondsPerReview: number | null;
  /** As the span ends. */
  matureCards: number;
  matureWords: number;
  matureKanji: number;
  characters: number;
  cardsPer10k: number | null;
}

export type AnkiPeriod = AnkiFigures & Span;

/** A part of the collection, as a whole and over time. */
export interface AnkiTrend {
  totals: AnkiFigures;
  unit: CalendarUnit;
  periods: AnkiPeriod[];
}

/** The whole collection, the notes of one game, or those of none. */
export type AnkiPart = 'all' | TaggedGame | 'untagged';

export interface AnkiRow extends AnkiFigures {
  part: AnkiPart;
}

/** The study of a part, and the reading that its cards came from. */
export interface AnkiSubject {
  study: readonly StudyDay[];
  reading: readonly { day: Day; characters: number }[];
}

const EVERY_DAY: Span = { from: -Infinity, to: Infinity };

/** All time starts with the first line read, but cards may be older. */
const spanOf = (range: Range): Span => (range.unit === 'all' ? EVERY_DAY : range);

function sumStudy(days: readonly StudyDay[]): StudyCounts {
  const total = noStudy();
  for (const key of Object.keys(total) as (keyof StudyCounts)[]) {
    for (const day of days) total[key] += day[key];
  }
  return total;
}

function figuresIn({ study, reading }: AnkiSubject, span: Span): AnkiFigures {
  const { notes, cards, reviews, milliseconds, tested, remembered } = sumStudy(within(study, span));
  const { matureCards, matureWords, matureKanji } = sumStudy(study.filter(({ day }) => day <= span.to));
  const characters = within(reading, span).reduce((sum, day) => sum + day.characters, 0);
  return {
    notes,
    cards,
    reviews,
    retention: tested > 0 ? remembered / tested : null,
    reviewSeconds: milliseconds / 1000,
    secondsPerReview: reviews > 0 ? milliseconds / 1000 / reviews : null,
    matureCards,
    matureWords,
    matureKanji,
    characters,
    cardsPer10k: characters > 0 ? (cards * 10_000) / characters : null,
  };
}

/** Imported reading is left out, since GSM tags no card from it. */
function readingOf(history: History, gameId: string | null): AnkiSubject['reading'] {
  return history.days.flatMap(({ day, games }) =>
    games.filter(({ game }) => game === gameId).map(({ characters }) => ({ day, characters })),
  );
}

export function ankiSubject(ledger: AnkiLedger, history: History, part: AnkiPart): AnkiSubject {
  if (part === 'all') return { study: ledger.all, reading: history.days };
  if (part === 'untagged') return { study: ledger.untagged, reading: [] };
  const found = [...ledger.games].find(([{ id, title }]) => id === part.id && title === part.title);
  return { study: found?.[1] ?? [], reading: readingOf(history, part.id) };
}

const isIdle = ({ notes, reviews }: AnkiFigures): boolean => notes + reviews === 0;

export const ankiTotals = (subject: AnkiSubject, range: Range): AnkiFigures => figuresIn(subject, spanOf(range));

/**
 * The whole collection, then the parts with a note made or reviewed in the range: the games, most cards first, and
 * the notes of no game. The notes and reviews of the parts add up to the first row's.
 */
export function ankiRows(ledger: AnkiLedger, history: History, range: Range): AnkiRow[] {
  const rowOf = (part: AnkiPart): AnkiRow => ({ part, ...ankiTotals(ankiSubject(ledger, history, part), range) });
  const games = [...ledger.games.keys()].map(rowOf).sort((a, b) => b.cards - a.cards || b.reviews - a.reviews);
  return [rowOf('all'), ...[...games, rowOf('untagged')].filter((row) => !isIdle(row))];
}

/** Splits the range by the finest calendar unit that gives at most `limit` periods. Days to come are left out. */
export function ankiTrend(subject: AnkiSubject, range: Range, today: Day, limit: number): AnkiTrend {
  const charted = chartSpan(range.unit === 'all' ? { ...range, from: -Infinity } : range, subject.study, today);
  const { unit, buckets } = bucketize([], { from: charted.from, to: Math.min(charted.to, today) }, limit);
  const periods = buckets.map(({ from, to }) => ({ from, to, ...figuresIn(subject, { from, to }) }));
  return { totals: ankiTotals(subject, range), unit, periods };
}
