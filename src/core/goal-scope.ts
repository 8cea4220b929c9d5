// What a goal counts: in which unit, and in which games.
import type { GameDay } from './day-summary';
import type { Goal } from './goal';
import type { History } from './history';
import { within, type Span } from './range';
import { sumReading } from './speed';

export type GoalUnit = 'hours' | 'characters' | 'cards' | 'games';

const UNITS = new Map<string, GoalUnit>([
  ['hours', 'hours'],
  ['characters', 'characters'],
  ['cards', 'cards'],
  ['games', 'games'],
  ['hours_static', 'hours'],
  ['characters_static', 'characters'],
  ['cards_static', 'cards'],
  ['finish_game', 'characters'],
]);

export interface GoalScope {
  /** Null for a kind of goal that we cannot follow. */
  unit: GoalUnit | null;
  /** Null when every game counts. */
  games: ReadonlySet<string> | null;
}

export const isForOneGame = (goal: Goal): boolean => Boolean(goal.gameId) || goal.kind === 'finish_game';

/** GSM counts games of every type, unless the goal is timed. */
export const ignoresType = (goal: Goal): boolean => goal.kind === 'games' && !goal.window;

function gamesFor(games: History['games'], goal: Goal): GoalScope['games'] {
  const all = [...games.values()];
  if (isForOneGame(goal)) {
    const name = goal.gameName?.toLowerCase();
    const game =
      games.get(goal.gameId ?? '') ??
      all.find(({ title, aliases }) => [title, ...aliases].some((alias) => alias.toLowerCase() === name));
    return new Set(game ? [game.id] : []);
  }
  if (!goal.mediaType || ignoresType(goal)) return null;
  return new Set(all.filter((game) => game.gsmType === goal.mediaType).map(({ id }) => id));
}

export const scopeOf = (games: History['games'], goal: Goal): GoalScope => ({
  unit: UNITS.get(goal.kind) ?? null,
  games: gamesFor(games, goal),
});

/** The logged and imported reading in a goal's games. It has only hours and characters. */
export function loggedAmount(thirdParty: History['thirdParty'], span: Span, { unit, games }: GoalScope): number {
  if (unit !== 'hours' && unit !== 'characters') return 0;
  const rows = within(thirdParty, span).filter(({ game }) => games?.has(game ?? '') ?? true);
  if (unit === 'characters') return rows.reduce((sum, row) => sum + row.characters, 0);
  return rows.reduce((sum, row) => sum + row.seconds, 0) / 3600;
}

/** The part of that which GSM counts: none, unless the goal is for all games. */
export const importedAmount = (thirdParty: History['thirdParty'], span: Span, scope: GoalScope): number =>
  scope.games === null ? loggedAmount(thirdParty, span, scope) : 0;

/** The games of a goal that were played on some days, once for each day. */
export const playedOn = (days: History['days'], { games }: GoalScope): GameDay[] =>
  days.flatMap((day) => day.games).filter(({ game }) => games?.has(game) ?? true);

/** What GSM's lines of some days add up to. */
export function recordedOn(days: History['days'], scope: GoalScope): number {
  const { unit, games } = scope;
  if (unit === 'games') return new Set(playedOn(days, scope).map(({ game }) => game)).size;
  const reading = sumReading(games ? playedOn(days, scope) : days);
  if (unit === 'hours') return reading.seconds / 3600;
  return unit === 'cards' ? reading.cards : reading.characters;
}
