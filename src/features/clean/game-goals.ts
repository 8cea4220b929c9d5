// GSM's goals name their game by id and title, and GSM does not update them when the game changes.
import type { Goal } from '../../core/goal';
import { isForOneGame, scopeOf } from '../../core/goal-scope';
import type { History } from '../../core/history';
import { arrayOr, isObject, parseJson, type JsonObject } from '../../core/json';
import { currentGoalsRow, toGoal } from '../../data/gsm/goal-book';
import type { Planning } from '../../edit/planning';

const isFor = (goal: Goal, game: string, { games }: History): boolean =>
  isForOneGame(goal) && Boolean(scopeOf(games, goal).games?.has(game));

const subject = (goals: Goal[]): string =>
  goals.length === 1 ? `Its goal "${goals[0]!.name}"` : `Its ${goals.length} goals`;

/** GSM reads both spellings of a key, so one left as it was could win. */
const pointedAt = (stored: JsonObject, id: string, title: string): JsonObject => ({
  ...stored,
  gameId: id,
  gameName: title,
  ...('game_id' in stored && { game_id: id }),
  ...('game_name' in stored && { game_name: title }),
});

/** Points a game's goals at the id and title that its reading will have. They are listed if nothing else changes. */
export function moveGoals({ plan, gsm, history }: Planning, game: string, id: string, title: string): void {
  const isAlone = plan.isEmpty;
  const moved: Goal[] = [];
  // In one read, so that the row which the plan watches is the one that the new list was made from.
  gsm.sqlite.transaction(() => {
    const row = currentGoalsRow(gsm);
    const entries = arrayOr(parseJson(row?.current_goals)).map((stored, position) => {
      if (!isObject(stored) || !isFor(toGoal(stored, position), game, history)) return stored;
      moved.push(toGoal(stored, position));
      return pointedAt(stored, id, title);
    });
    if (moved.length > 0) plan.changeRow('goals', 'update', row!.id, { current_goals: JSON.stringify(entries) });
  })();
  if (moved.length === 0) return;
  plan.notes.push(`${subject(moved)} will follow; reload GSM's goals page if it is open, or it may save the old list.`);
  if (!isAlone) return;
  plan.noun = 'goal';
  // The list is one row of the database, however many of its goals change.
  plan.count({ id: moved[0]!.id, time: null, game, text: subject(moved), note: `→ ${title}` });
}

/** A deleted game's goals are kept, since GSM finds the game again by its title if it is read anew. */
export function noteKeptGoals({ plan, history }: Planning, game: string): void {
  const goals = history.goals.goals.filter((goal) => isFor(goal, game, history));
  if (goals.length > 0)
    plan.notes.push(`${subject(goals)} will stay at 0 until you read it again; see \`gsm-tui goals remove\`.`);
}
