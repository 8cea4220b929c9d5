import type { Day } from './calendar';
import type { GameDay } from './day-summary';
import { forecast } from './forecast';
import { perHistory, type Game, type History } from './history';
import { within, type Span } from './range';
import { addReading, noReading, speedOf, sumReading, type Reading } from './speed';

const RECENT_PLAY_DAYS = 7;

export interface DatedGameDay extends GameDay {
  day: Day;
}

/** A game over all time. */
export interface GameRecord {
  game: Game;
  days: DatedGameDay[];
  lifetime: Reading;
  /** Its last seven days of play. */
  recent: Reading;
  lastPlayed: Day | null;
  lastLine: number;
  /** From 0 to 1; null without a length. */
  progress: number | null;
  secondsLeft: number | null;
  finish: Day | null;
}

function recordOf(history: History, game: Game, days: DatedGameDay[]): GameRecord {
  const lifetime = sumReading(days);
  const total = game.totalCharacters;
  const remaining = total === null ? null : Math.max(0, total - lifetime.characters);
  const rest = remaining && !game.completed ? forecast(history, remaining, speedOf(lifetime)) : null;
  const latest = days.findLast(({ day }) => day <= history.today);
  return {
    game,
    days,
    lifetime,
    recent: sumReading(days.slice(-RECENT_PLAY_DAYS)),
    lastPlayed: latest?.day ?? null,
    lastLine: latest?.lastLine ?? 0,
    progress: total === null ? null : Math.min(1, lifetime.characters / total),
    secondsLeft: remaining === null ? null : rest ? rest.seconds : 0,
    finish: rest?.finish ?? null,
  };
}

/** Every known game, last played first. */
export const gameRecords = perHistory((history): GameRecord[] => {
  const played = new Map<string, DatedGameDay[]>([...history.games.keys()].map((id) => [id, []]));
  for (const { day, games } of history.days) {
    for (const gameDay of games) {
      // Spelled out, since spreading is many times slower and this runs before the first frame.
      const { game, lastLine, lines, characters, timedCharacters, seconds, cards } = gameDay;
      played.get(game)?.push({ day, game, lastLine, lines, characters, timedCharacters, seconds, cards });
    }
  }
  return [...history.games.values()]
    .map((game) => recordOf(history, game, played.get(game.id)!))
    .sort((a, b) => b.lastLine - a.lastLine || (a.game.id < b.game.id ? -1 : 1));
});

export function gameRecord(history: History, id: string): GameRecord | undefined {
  return gameRecords(history).find(({ game }) => game.id === id);
}

/** The game of the newest line. */
export function currentGame(history: History): GameRecord | undefined {
  return gameRecords(history).find(({ lastPlayed }) => lastPlayed !== null);
}

export function readingIn(record: GameRecord, span: Span): Reading {
  return sumReading(within(record.days, span));
}

export interface DifficultyBand extends Reading {
  difficulty: number;
  games: number;
}

/** Lifetime reading grouped by whole difficulty, easiest first, where a speed can be told. */
export function byDifficulty(history: History): DifficultyBand[] {
  const bands = new Map<number, DifficultyBand>();
  for (const { game, lifetime } of gameRecords(history)) {
    if (game.difficulty === null || speedOf(lifetime) === null) continue;
    const difficulty = difficultyLevel(game.difficulty);
    const band = bands.get(difficulty) ?? { difficulty, games: 0, ...noReading() };
    bands.set(difficulty, addReading({ ...band, games: band.games + 1 }, lifetime));
  }
  return [...bands.values()].sort((a, b) => a.difficulty - b.difficulty);
}

const DIFFICULTY_LABELS = ['Beginner', 'Easy', 'Average', 'Hard', 'Expert', 'Insane'];

export const difficultyLevel = (difficulty: number): number => Math.max(0, Math.min(5, Math.floor(difficulty)));

export const difficultyLabel = (difficulty: number): string => DIFFICULTY_LABELS[difficultyLevel(difficulty)]!;

export { findGame } from './find-game';
