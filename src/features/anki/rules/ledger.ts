import { dayOf, QUARTER_HOUR, type Day } from '../../../core/calendar';
import { officialForm } from '../../../core/kanji';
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
  matureCards: number;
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
  word: string;
  kanji: string[];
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
  matureCards: 0,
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
    const wordHolders = new Map<string, number>();
    const kanjiHolders = new Map<string, number>();
    for (const { day, step, word, kanji } of this.changes.sort((a, b) => a.day - b.day)) {
      const counts = this.on(day);
      counts.matureCards += step;
      counts.matureWords += hold(wordHolders, word, step);
      for (const character of kanji) counts.matureKanji += hold(kanjiHolders, character, step);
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
    const nowMature = interval >= MATURE_DAYS;
    if (nowMature === mature) continue;
    mature = nowMature;
    found.push({ time, step: mature ? 1 : -1 });
  }
  return found;
}

/** Takes a note at a time, so that the caller can let other work in. */
export class LedgerBuilder {
  private readonly all = new StudyTally();
  private readonly untagged = new StudyTally();
  private readonly games = new Map<TaggedGame, StudyTally>();
  private readonly dayAt: (epochMilliseconds: number) => Day;

  constructor(private readonly input: LedgerInput) {
    this.dayAt = dayFinder(input.rollover);
  }

  add(note: AnkiNote): void {
    const game = this.input.gameOf(note.tags);
    if (game && !this.games.has(game)) this.games.set(game, new StudyTally());
    const tallies = [this.all, game ? this.games.get(game)! : this.untagged];
    for (const tally of tallies) {
      const made = tally.on(this.dayAt(note.id));
      made.notes++;
      if (game) made.cards++;
    }
    for (const card of note.cards) this.addCard(card, note, tallies);
  }

  finish(): AnkiLedger {
    return {
      all: this.all.finish(),
      games: new Map([...this.games].map(([game, tally]) => [game, tally.finish()])),
      untagged: this.untagged.finish(),
    };
  }

  private addCard(card: AnkiCard, note: AnkiNote, tallies: readonly StudyTally[]): void {
    const reviews = unpackReviews(this.input.logs.get(card.id) ?? new Uint8Array());
    for (const review of reviews) {
      if (review.ease === NOT_ANSWERED) continue;
      const day = this.dayAt(review.time);
      for (const tally of tallies) tally.addReview(day, review);
    }
    for (const { time, step } of crossings(card, reviews, this.input.syncedAt)) {
      const change = { day: this.dayAt(time), step, word: note.spellings[0]!, kanji: kanjiOf(note).map(officialForm) };
      for (const tally of tallies) tally.changes.push(change);
    }
  }
}
