import { isPlausible, type Day } from './calendar';
import { dailyTimes, finishAfter, NO_TIME, plainSpeed, timeToRead, type TimeNeeded } from './forecast';
import type { GameStatus } from './game-status';
import { gameDays, type DatedGameDay } from './game-days';
import { perHistory, type Game, type History } from './history';
import { within, type Span } from './range';
import { sumReading, type Reading } from './speed';

const RECENT_PLAY_DAYS = 7;

/** A game over all time. */
export interface GameRecord {
  game: Game;
  /** Oldest first. */
  days: DatedGameDay[];
  lifetime: Reading;
  /** The game's last seven days of play. */
  recent: Reading;
  firstPlayed: Day | null;
  lastPlayed: Day | null;
  lastLine: number;
  /** From 0 to 1; null without a length. */
  progress: number | null;
  /** Null without a length, or before any reading has been timed. */
  left: TimeNeeded | null;
  /** Only a game that is being read has one. */
  finish: Day | null;
}

const progressOf = ({ totalCharacters }: Game, { characters }: Reading): number | null =>
  totalCharacters === null ? null : Math.min(1, characters / totalCharacters);

function recordOf(history: History, game: Game, days: DatedGameDay[]): GameRecord {
  const lifetime = sumReading(days);
  const total = game.totalCharacters;
  const remaining = total === null ? null : Math.max(0, total - lifetime.characters);
  const believed = days.filter(({ day }) => isPlausible(day, history.today));
  const left = remaining === null ? null : game.completed ? NO_TIME : timeToRead(history, game, remaining);
  const secondsPerDay = dailyTimes(history).get(game.id) ?? null;
  const latest = days.findLast(({ day }) => day <= history.today);
  return {
    game,
    days,
    lifetime,
    recent: sumReading(believed.slice(-RECENT_PLAY_DAYS)),
    firstPlayed: (believed[0] ?? days[0])?.day ?? null,
    lastPlayed: latest?.day ?? null,
    lastLine: latest?.lastLine ?? 0,
    progress: progressOf(game, lifetime),
    left,
    finish: left?.seconds ? finishAfter(history.today, left.seconds, secondsPerDay).finish : null,
  };
}

const lastPlayedFirst = (a: GameRecord, b: GameRecord): number =>
  b.lastLine - a.lastLine || (a.game.id < b.game.id ? -1 : 1);

const allRecords = (history: History): GameRecord[] =>
  [...gameDays(history)].map(([id, days]) => recordOf(history, history.games.get(id)!, days)).sort(lastPlayedFirst);

/** Today changes the games read in it and, through the reader's habit, every forecast. */
function recordsWithToday(settled: GameRecord[], history: History): GameRecord[] {
  const updated = (record: GameRecord): GameRecord => {
    const days = gameDays(history).get(record.game.id)!;
    return days === record.days && (record.progress === null || record.left === NO_TIME)
      ? record
      : recordOf(history, record.game, days);
  };
  return settled.map(updated).sort(lastPlayedFirst);
}

/** Every known game, last played first. */
export const gameRecords = perHistory(allRecords, recordsWithToday);

export function gameRecord(history: History, id: string): GameRecord | undefined {
  return gameRecords(history).find(({ game }) => game.id === id);
}

/** The game read last. */
export function currentGame(history: History): GameRecord | undefined {
  return gameRecords(history).find(({ lastPlayed }) => lastPlayed !== null);
}

/** The game that had been read last when a day ended. */
export function lastGameBy(history: History, day: Day): GameRecord | undefined {
  const lastLineOf = ({ days }: GameRecord): number => days.findLast((played) => played.day <= day)?.lastLine ?? 0;
  return gameRecords(history)
    .filter(({ days }) => days.some((played) => played.day <= day))
    .sort((a, b) => lastLineOf(b) - lastLineOf(a))[0];
}

/** What had been read of a game when a day ended, and its progress then. From today on, that is all of it. */
export function standingOn(record: GameRecord, day: Day, today: Day): Pick<GameRecord, 'lifetime' | 'progress'> {
  if (day >= today) return record;
  const lifetime = readingIn(record, { from: -Infinity, to: day });
  return { lifetime, progress: progressOf(record.game, lifetime) };
}

/** Whether a list of games has this one. One never played must be asked for by its status, or have one that says why. */
export function isListed({ game, days }: GameRecord, status: GameStatus | null): boolean {
  if (status !== null) return game.status === status;
  return days.length > 0 || (game.status !== 'in_progress' && game.status !== 'completed');
}

export function readingIn(record: GameRecord, span: Span): Reading {
  const days = within(record.days, span);
  return days.length === record.days.length ? record.lifetime : sumReading(days);
}

/** The characters that a game's part of the daily time gets through; 0 unless it is being read. */
export function charactersPerDay(history: History, { game, days, lifetime, left }: GameRecord): number {
  const perSecond = left?.seconds
    ? (game.totalCharacters! - lifetime.characters) / left.seconds
    : (plainSpeed(history, days) ?? 0) / 3600;
  return perSecond * (dailyTimes(history).get(game.id) ?? 0);
}
