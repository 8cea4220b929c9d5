// What a goal counts: in which unit, and in which games.
import type { Goal } from './goal';
import type { History } from './history';
import { within, type Span } from './range';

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

/** As in GSM, third-party rows count only towards hours and characters in all games. */
export function importedAmount(thirdParty: History['thirdParty'], span: Span, { unit, games }: GoalScope): number {
  if (games !== null || (unit !== 'hours' && unit !== 'characters')) return 0;
  const rows = within(thirdParty, span);
  if (unit === 'characters') return rows.reduce((sum, row) => sum + row.characters, 0);
  return rows.reduce((sum, row) => sum + row.seconds, 0) / 3600;
}
