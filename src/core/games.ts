import { instantOf, isPlausible, type Day } from './calendar';
import type { GameDay } from './day-summary';
import { forecast } from './forecast';
import { perHistory, withDay, type Game, type History, type ThirdPartyRow } from './history';
import { within, type Span } from './range';
import { addReading, noReading, speedOf, sumReading, thirdPartyReading, type Reading } from './speed';

const RECENT_PLAY_DAYS = 7;

/** A game's lines and third-party rows of one day. */
export interface DatedGameDay extends GameDay {
  day: Day;
  thirdPartyCharacters: number;
  thirdPartySeconds: number;
}

/** A game over all time. */
export interface GameRecord {
  game: Game;
  /** Oldest first. */
  days: DatedGameDay[];
  lifetime: Reading;
  /** The game's last seven days of play. */
  recent: Reading;
  /** The game's speed over the days whose dates can be believed. */
  forecastSpeed: number | null;
  firstPlayed: Day | null;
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
  const believed = days.filter(({ day }) => isPlausible(day, history.today));
  const forecastSpeed = speedOf(sumReading(believed));
  const rest = remaining && !game.completed ? forecast(history, remaining, forecastSpeed) : null;
  const latest = days.findLast(({ day }) => day <= history.today);
  return {
    game,
    days,
    lifetime,
    recent: sumReading(believed.slice(-RECENT_PLAY_DAYS)),
    forecastSpeed,
    firstPlayed: (believed[0] ?? days[0])?.day ?? null,
    lastPlayed: latest?.day ?? null,
    lastLine: latest?.lastLine ?? 0,
    progress: total === null ? null : Math.min(1, lifetime.characters / total),
    secondsLeft: remaining === null ? null : rest ? rest.seconds : 0,
    finish: game.status === 'dropped' ? null : (rest?.finish ?? null),
  };
}

/** Joins third-party rows to a game's recorded days. */
function withThirdParty(game: string, recorded: DatedGameDay[], rows: readonly ThirdPartyRow[]): DatedGameDay[] {
  if (rows.length === 0) return recorded;
  const byDay = new Map(recorded.map((played) => [played.day, played]));
  for (const row of rows) {
    const { day } = row;
    // A row has no time of day, so a game recorded on the same day counts as played later.
    const lastLine = instantOf(day, 0);
    const played = byDay.get(day) ?? {
      ...noReading(),
      day,
      game,
      lastLine,
      thirdPartyCharacters: 0,
      thirdPartySeconds: 0,
    };
    played.thirdPartyCharacters += row.characters;
    played.thirdPartySeconds += row.seconds;
    byDay.set(day, addReading(played, thirdPartyReading(row)));
  }
  return [...byDay.values()].sort((a, b) => a.day - b.day);
}

/** The days of each of some games, oldest first. */
function daysByGame(history: Pick<History, 'days' | 'thirdParty'>, ids: string[]): Map<string, DatedGameDay[]> {
  const played = new Map<string, DatedGameDay[]>(ids.map((id) => [id, []]));
  for (const { day, games } of history.days) {
    for (const gameDay of games) {
      // Spelled out, since spreading is many times slower and this runs before the first frame.
      const { game, lastLine, lines, characters, timedCharacters, seconds, cards, skipped } = gameDay;
      played.get(game)?.push({
        day,
        game,
        lastLine,
        lines,
        characters,
        timedCharacters,
        seconds,
        cards,
        skipped,
        thirdPartyCharacters: 0,
        thirdPartySeconds: 0,
      });
    }
  }
  const imported = new Map<string, ThirdPartyRow[]>(ids.map((id) => [id, []]));
  for (const row of history.thirdParty) if (row.game) imported.get(row.game)?.push(row);
  return new Map(ids.map((id) => [id, withThirdParty(id, played.get(id)!, imported.get(id)!)]));
}

const lastPlayedFirst = (a: GameRecord, b: GameRecord): number =>
  b.lastLine - a.lastLine || (a.game.id < b.game.id ? -1 : 1);

function allRecords(history: History): GameRecord[] {
  const days = daysByGame(history, [...history.games.keys()]);
  return [...history.games.values()].map((game) => recordOf(history, game, days.get(game.id)!)).sort(lastPlayedFirst);
}

/** Today changes the games read in it and, through the reader's habit, every forecast. */
function recordsWithToday(settled: GameRecord[], history: History): GameRecord[] {
  const span = { from: history.today, to: history.today };
  const days = within(history.days, span);
  const ids = days.flatMap(({ games }) => games.map(({ game }) => game));
  const today = daysByGame({ days, thirdParty: within(history.thirdParty, span) }, ids);
  const updated = (record: GameRecord): GameRecord => {
    const played = today.get(record.game.id)?.[0];
    if (played) return recordOf(history, record.game, withDay(record.days, played));
    return record.progress === null || record.game.completed ? record : recordOf(history, record.game, record.days);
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
