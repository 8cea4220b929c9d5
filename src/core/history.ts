import type { GsmRule } from '../afk/parameters';
import type { Day } from './calendar';
import type { DaySummary } from './day-summary';
import type { GameStatus } from './game-status';
import type { GoalBook } from './goal';
import type { LeftOut } from './left-out';
import { contains, type Range, type Span } from './range';
import type { SpeedModel } from './speed-model/fit';

/** What is known of a game apart from its lines. */
export interface Game {
  id: string;
  title: string;
  /** Other titles and scene names that it answers to. */
  aliases: string[];
  /** What gsm.db calls it, whatever Jiten does: its title, then its other names. */
  ownTitles: string[];
  /** The ids under which the reader's store may know it, best first: its own, then those found by title, then by alias. */
  storedIds: string[];
  /** As GSM has it; goals compare with this. */
  gsmType: string | null;
  type: string | null;
  status: GameStatus;
  /** Whether its status is `completed`. */
  completed: boolean;
  /** Lines that GSM has archived: they count in every figure, but their text is gone. */
  archivedLines: number;
  archivedDays: { day: Day; lines: number }[];
  /** Whether the game is known only from third-party rows. */
  imported: boolean;
  /** The programs that its third-party rows came from; empty if it has none. */
  sources: string[];
  totalCharacters: number | null;
  lengthSource: 'typed' | 'jiten' | 'gsm' | null;
  difficulty: number | null;
  genres: string[];
  releaseDate: string | null;
  deckId: number | null;
}

/** A row of GSM's `third_party_stats`: reading logged in another program. */
export interface ThirdPartyRow {
  day: Day;
  characters: number;
  seconds: number;
  lines?: number;
  /** Whether the row is one sitting, rather than a day's total. */
  isSession?: boolean;
  /** Null for a row that has no title. */
  game?: string | null;
  source?: string;
}

/** Everything that figures are computed from. */
export interface History {
  today: Day;
  /** The rule that the strategy `gsm` follows; absent where there is no database yet. */
  gsmRule?: GsmRule;
  /** A longer gap between lines ends a session. */
  sessionGapSeconds?: number;
  /** Oldest first. */
  days: readonly DaySummary[];
  thirdParty: readonly ThirdPartyRow[];
  games: ReadonlyMap<string, Game>;
  goals: GoalBook;
  /** Lines whose timestamp is unusable. They are in no figure. */
  undatedLines: number;
  /** Fitted to the days before today. With too few of them there is none. */
  speedModel?: SpeedModel | null;
  /** Present if the reader has left out any stretch. Its lines are not in `days`. */
  leftOut?: LeftOut;
  /** Present once GSM has recorded lines since the history was settled. They change only today and timed goals. */
  tail?: { settled: History; kanji: readonly TailKanji[] };
}

/** How often the lines of the tail have a kanji, in one game. */
export interface TailKanji {
  game: string;
  kanji: string;
  count: number;
}

/** All that the lines of the tail change. */
export interface TailFigures {
  today: DaySummary;
  goals: GoalBook;
  kanji: TailKanji[];
}

export const settledOf = (history: History): History => history.tail?.settled ?? history;

/** A list in order of days, with `entry` in place of any that it has for the same day. */
export function withDay<Dated extends { day: Day }>(list: readonly Dated[], entry: Dated): Dated[] {
  const before = list.findLastIndex(({ day }) => day < entry.day);
  return list.toSpliced(before + 1, list[before + 1]?.day === entry.day ? 1 : 0, entry);
}

export function withTail(settled: History, figures: TailFigures | null): History {
  if (!figures) return settled;
  const { today, goals, kanji } = figures;
  return { ...settled, days: withDay(settled.days, today), goals, tail: { settled, kanji } };
}

/**
 * Caches a figure for as long as its history is the current one. `withToday` makes the figure of a history with a tail
 * from that of the settled one, so that a new line does not have it worked out again from the start.
 */
export function perHistory<T>(
  compute: (history: History) => T,
  withToday?: (settled: T, history: History) => T,
): (history: History) => T {
  const results = new WeakMap<History, T>();
  return function figureOf(history): T {
    if (!results.has(history)) {
      const { tail } = history;
      results.set(history, tail && withToday ? withToday(figureOf(tail.settled), history) : compute(history));
    }
    return results.get(history)!;
  };
}

/** Caches a figure that leaves out the tail. */
export const perSettled = <T>(compute: (history: History) => T): ((history: History) => T) =>
  perHistory(compute, (settled) => settled);

export const allTime = perSettled(({ today, days, thirdParty, leftOut }): Range => {
  const range: Range = { unit: 'all', from: today, to: today };
  for (const { day } of [...days, ...thirdParty, ...(leftOut?.days ?? [])]) {
    range.from = Math.min(range.from, day);
    range.to = Math.max(range.to, day);
  }
  return range;
});

export const importedToday = perSettled(({ thirdParty, today }) => thirdParty.filter(({ day }) => day === today));

export function summaryOn(history: History, day: Day): DaySummary | undefined {
  return history.days.findLast((summary) => summary.day === day);
}

export function titleOf(history: History, game: string): string {
  return history.games.get(game)?.title ?? game;
}

/** How many archived lines a view that needs text cannot show. Null stands for all time, or for every game. */
export function archivedLinesIn(
  games: { values(): Iterable<Pick<Game, 'id' | 'archivedDays'>> },
  span: Span | null,
  game: string | null,
): number {
  return [...games.values()]
    .filter(({ id }) => game === null || id === game)
    .flatMap(({ archivedDays }) => archivedDays)
    .reduce((sum, { day, lines }) => sum + (span === null || contains(span, day) ? lines : 0), 0);
}
