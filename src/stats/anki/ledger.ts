import { dayOf, QUARTER_HOUR, type Day } from '../calendar';
import { officialForm } from '../kanji';
import type { GameOfTags, TaggedGame } from './game-tags';
import { kanjiOf, MATURE_DAYS, type AnkiCard, type AnkiNote } from './notes';
import { unpackReviews, type Review, type ReviewLog } from './review-log';

/** What can be added up over days. */
export interface StudyCounts {
  notes: number;
  /** The notes that have a game's tag. */
  cards: number;
  reviews: number;
  milliseconds: number;
  /** The reviews of cards that had been learned, and how many of those passed. */
  tested: number;
  remembered: number;
  /** Gained less lost. */
  matureWords: number;
  matureKanji: number;
}

export interface StudyDay extends StudyCounts {
  day: Day;
}

/** Each day of study, oldest first. A word that is on the cards of two games is mature in both, and once in all. */
export interface AnkiLedger {
  all: StudyDay[];
  games: Map<TaggedGame, StudyDay[]>;
  untagged: StudyDay[];
}

export interface LedgerInput {
  notes: readonly AnkiNote[];
  logs: ReadonlyMap<number, ReviewLog>;
  /** Epoch seconds. */
  syncedAt: number;
  rollover: number;
  gameOf: GameOfTags;
}

/** A card becoming mature (1) or lapsing (-1). */
interface MaturityChange {
  day: Day;
  step: number;
  note: AnkiNote;
}

const AGAIN = 1;
const NOT_ANSWERED = 0;

export const noStudy = (): StudyCounts => ({
  notes: 0,
  cards: 0,
  reviews: 0,
  milliseconds: 0,
  tested: 0,
  remembered: 0,
  matureWords: 0,
  matureKanji: 0,
});

/** Counts how many mature cards hold each item, and gives the change in the number of items held at all. */
function hold(holders: Map<string, number>, item: string, step: number): number {
  const before = holders.get(item) ?? 0;
  holders.set(item, before + step);
  return Number(before + step > 0) - Number(before > 0);
}

/** The days of one game, or of the whole collection, while they are being counted. */
class StudyTally {
  readonly changes: MaturityChange[] = [];
  private readonly days = new Map<Day, StudyDay>();

  on(day: Day): StudyDay {
    let counts = this.days.get(day);
    if (!counts) {
      counts = { day, ...noStudy() };
      this.days.set(day, counts);
    }
    return counts;
  }

  addReview(day: Day, { ease, learned, milliseconds }: Review): void {
    const counts = this.on(day);
    counts.reviews++;
    counts.milliseconds += milliseconds;
    if (learned) counts.tested++;
    if (learned && ease !== AGAIN) counts.remembered++;
  }

  finish(): StudyDay[] {
    const words = new Map<string, number>();
    const kanji = new Map<string, number>();
    for (const { day, step, note } of this.changes.sort((a, b) => a.day - b.day)) {
      const counts = this.on(day);
      counts.matureWords += hold(words, note.spellings[0]!, step);
      for (const character of kanjiOf(note)) counts.matureKanji += hold(kanji, officialForm(character), step);
    }
    return [...this.days.values()].sort((a, b) => a.day - b.day);
  }
}

/** Asking the time zone about each of half a million reviews would be most of the work. */
function dayFinder(rollover: number): (epochMilliseconds: number) => Day {
  const days = new Map<number, Day>();
  return (epochMilliseconds) => {
    const quarter = Math.floor(epochMilliseconds / 1000 / QUARTER_HOUR);
    if (!days.has(quarter)) days.set(quarter, dayOf(quarter * QUARTER_HOUR, rollover));
    return days.get(quarter)!;
  };
}

/** When a card crossed the mature interval, either way. What its reviews do not explain is dated to the sync. */
function crossings(card: AnkiCard, reviews: readonly Review[], syncedAt: number): { time: number; step: number }[] {
  const latest = { time: Math.max(syncedAt * 1000, reviews.at(-1)?.time ?? 0), interval: card.interval };
  const found = [];
  let mature = false;
  for (const { time, interval } of [...reviews, latest]) {
    if (interval >= MATURE_DAYS === mature) continue;
    mature = !mature;
    found.push({ time, step: mature ? 1 : -1 });
  }
  return found;
}

export function ankiLedger({ notes, logs, syncedAt, rollover, gameOf }: LedgerInput): AnkiLedger {
  const dayAt = dayFinder(rollover);
  const all = new StudyTally();
  const untagged = new StudyTally();
  const games = new Map<TaggedGame, StudyTally>();
  for (const note of notes) {
    const game = gameOf(note.tags);
    if (game && !games.has(game)) games.set(game, new StudyTally());
    const tallies = [all, game ? games.get(game)! : untagged];
    for (const tally of tallies) {
      const made = tally.on(dayAt(note.id));
      made.notes++;
      if (game) made.cards++;
    }
    for (const card of note.cards) {
      const reviews = unpackReviews(logs.get(card.id) ?? new Uint8Array());
      for (const review of reviews) {
        if (review.ease === NOT_ANSWERED) continue;
        const day = dayAt(review.time);
        for (const tally of tallies) tally.addReview(day, review);
      }
      for (const { time, step } of crossings(card, reviews, syncedAt)) {
        for (const tally of tallies) tally.changes.push({ day: dayAt(time), step, note });
      }
    }
  }
  return {
    all: all.finish(),
    games: new Map([...games].map(([game, tally]) => [game, tally.finish()])),
    untagged: untagged.finish(),
  };
}
