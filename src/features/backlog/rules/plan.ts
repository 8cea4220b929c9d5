import type { Day } from '../../../core/calendar';
import { foldTitle } from '../../../core/fold-title';
import { finishAfter, NO_TIME, recentHabit, timeToRead, type TimeNeeded } from '../../../core/forecast';
import { gameRecords, type GameRecord } from '../../../core/games';
import type { History } from '../../../core/history';

/** A title that the reader means to read. It keeps its own facts, since it may be no game of the open database. */
export interface BacklogTitle {
  game: string | null;
  deckId: number | null;
  title: string;
  characters: number | null;
  difficulty: number | null;
}

export interface BacklogEntry extends BacklogTitle {
  id: number;
}

export interface BacklogTerms {
  /** The recent daily time, unless given. */
  secondsPerDay?: number | null;
  deadline?: Day | null;
}

export interface PlannedTitle extends BacklogEntry {
  charactersLeft: number | null;
  /** Null without a length, or before any reading has been timed. */
  left: TimeNeeded | null;
  finish: Day | null;
  /** Whether it is finished by the deadline; null without one, or without a time. */
  fits: boolean | null;
}

export interface BacklogPlan {
  titles: PlannedTitle[];
  seconds: number;
  secondsPerDay: number | null;
  finish: Day | null;
  deadline: Day | null;
  /** The daily time that would finish every title by the deadline. */
  secondsPerDayNeeded: number | null;
}

const sameId = <Id>(a: Id | null, b: Id | null): boolean => a !== null && a === b;

/** Two decks may share a title, as a novel and its anime do, so titles decide only where decks cannot. */
export const isSameTitle = (a: BacklogTitle, b: BacklogTitle): boolean =>
  sameId(a.game, b.game) ||
  (a.deckId !== null && b.deckId !== null ? a.deckId === b.deckId : foldTitle(a.title) === foldTitle(b.title));

export const backlogTitleOf = ({
  id,
  deckId,
  title,
  totalCharacters,
  difficulty,
}: GameRecord['game']): BacklogTitle => ({
  game: id,
  deckId,
  title,
  characters: totalCharacters,
  difficulty,
});

/** An entry as it stands today. Once it is a game, it goes by what is known and has been read of that. */
function withProgress(history: History, entry: BacklogEntry): Omit<PlannedTitle, 'finish' | 'fits'> {
  const records = gameRecords(history);
  const record =
    records.find(({ game }) => game.id === entry.game) ??
    records.find(({ game }) => isSameTitle(entry, backlogTitleOf(game)));
  const game = record?.game;
  const characters = game?.totalCharacters ?? entry.characters;
  const difficulty = game?.difficulty ?? entry.difficulty;
  const id = game?.id ?? null;
  const facts = { ...entry, game: id, title: game?.title ?? entry.title, deckId: game?.deckId ?? entry.deckId };
  const known = { ...facts, characters, difficulty };
  if (game?.completed) return { ...known, charactersLeft: 0, left: NO_TIME };
  if (characters === null) return { ...known, charactersLeft: null, left: null };
  const charactersLeft = Math.max(0, characters - (record?.lifetime.characters ?? 0));
  return { ...known, charactersLeft, left: timeToRead(history, { id, difficulty }, charactersLeft) };
}

/** The titles one after another, each with all of the daily time. One without a time holds up none. */
export function planBacklog(history: History, entries: readonly BacklogEntry[], terms: BacklogTerms = {}): BacklogPlan {
  const { today } = history;
  const { deadline = null } = terms;
  const secondsPerDay = terms.secondsPerDay ?? recentHabit(history).secondsPerDay;
  let seconds = 0;
  const titles = entries.map((entry): PlannedTitle => {
    const title = withProgress(history, entry);
    if (!title.left?.seconds) return { ...title, finish: null, fits: null };
    seconds += title.left.seconds;
    const { finish } = finishAfter(today, seconds, secondsPerDay);
    return { ...title, finish, fits: deadline === null ? null : finish !== null && finish <= deadline };
  });
  return {
    titles,
    seconds,
    secondsPerDay,
    finish: titles.findLast(({ left }) => left?.seconds)?.finish ?? null,
    deadline,
    secondsPerDayNeeded: deadline !== null && deadline > today ? seconds / (deadline - today) : null,
  };
}
