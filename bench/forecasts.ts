// Replays a reader's log, to compare the time left as it was forecast with the time that the rest then took.
import type { Day } from '../src/core/calendar';
import { timeToRead, type TimeNeeded } from '../src/core/forecast';
import type { History } from '../src/core/history';
import { fitSpeedModel } from '../src/core/speed-model/fit';
import { pastSamples } from '../src/core/speed-model/samples';
import { EMPTY_CATALOG } from '../src/data/gsm/catalog';
import { withImportedGames } from '../src/data/rollup/games';

const DAYS_SEEN = 2;
const FEWEST_DAYS = 6;
const NO_LINKS = { decksByGame: new Map(), decks: new Map(), lengths: new Map(), stored: [], names: [], merges: [] };

export interface Log {
  /** Oldest first. */
  rows: { day: Day; game: string; characters: number; seconds: number }[];
  difficulties: Map<string, number | null>;
}

export interface Outcome {
  forecast: TimeNeeded;
  seconds: number;
}

/** The history of a reader who had imported their log at the end of `today`, without its model of speed. */
export function importedHistory({ rows, difficulties }: Log, today: Day): History {
  const thirdParty = rows.filter(({ day }) => day <= today);
  const games = withImportedGames(new Map(), thirdParty, new Set(), NO_LINKS);
  for (const game of games.values()) game.difficulty = difficulties.get(game.id) ?? null;
  return { today, days: [], thirdParty, games, goals: EMPTY_CATALOG.goals, undatedLines: 0 };
}

/** The same with the model, by default on the day after the log ends. */
export function historyOf(log: Log, today = log.rows.at(-1)!.day + 1): History {
  const history = importedHistory(log, today);
  return { ...history, speedModel: fitSpeedModel(pastSamples(history)) };
}

/** A forecast from the end of the second day of each title but the first, if it was read on six days or more. */
export function replay(log: Log, historyOn: typeof importedHistory = historyOf): Outcome[] {
  const titles = [...new Set(log.rows.map(({ game }) => game))];
  return titles.slice(1).flatMap((id) => {
    const rows = log.rows.filter(({ game, characters, seconds }) => game === id && characters > 0 && seconds > 0);
    const days = [...new Set(rows.map(({ day }) => day))];
    if (days.length < FEWEST_DAYS) return [];
    const today = days[DAYS_SEEN - 1]!;
    const rest = (part: 'characters' | 'seconds'): number =>
      rows.reduce((sum, row) => sum + (row.day > today ? row[part] : 0), 0);
    const title = { id, difficulty: log.difficulties.get(id) ?? null };
    return { forecast: timeToRead(historyOn(log, today), title, rest('characters'))!, seconds: rest('seconds') };
  });
}

/** The mean error either way, the mean error with its sign, and how often the range held the truth. */
export function score(outcomes: readonly Outcome[]): { error: number; bias: number; held: number } {
  const mean = (figure: (outcome: Outcome) => number): number =>
    outcomes.reduce((sum, outcome) => sum + figure(outcome), 0) / outcomes.length;
  return {
    error: mean(({ forecast, seconds }) => Math.abs(forecast.seconds / seconds - 1)),
    bias: mean(({ forecast, seconds }) => forecast.seconds / seconds - 1),
    held: mean(({ forecast, seconds }) => Number(forecast.low <= seconds && seconds <= forecast.high)),
  };
}
