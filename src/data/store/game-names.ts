import type { Day } from '../../core/calendar';
import { foldTitle } from '../../core/fold-title';
import type { Store } from './store';

/** A name that the game stored under an id has had in some database. `former` is from before a rename of ours. */
export interface GameName {
  game: string;
  name: string;
  kind: 'title' | 'alias' | 'former';
}

/** One of our edits moved all the reading of `merged`, which began on `firstDay`, to `game`. */
export interface GameMerge {
  game: string;
  merged: string;
  title: string;
  firstDay: Day;
}

export const readNames = (store: Store): GameName[] =>
  store.sqlite.prepare('SELECT game, name, kind FROM game_names ORDER BY rowid').all() as GameName[];

export const readMerges = (store: Store): GameMerge[] =>
  store.sqlite
    .prepare('SELECT game, merged, title, first_day AS firstDay FROM game_merges ORDER BY rowid DESC')
    .all() as GameMerge[];

export function noteNames(store: Store, names: readonly GameName[]): void {
  if (names.length === 0) return;
  store.note(
    "INSERT OR IGNORE INTO game_names SELECT value ->> 'game', value ->> 'name', value ->> 'kind' FROM json_each(?)",
    JSON.stringify(names),
  );
}

export function noteMerge(store: Store, { game, merged, title, firstDay }: GameMerge): void {
  store.note('INSERT OR REPLACE INTO game_merges VALUES (?, ?, ?, ?)', game, merged, title, firstDay);
}

/** The names of a game whose title is the first of `titles`. */
export const namesFrom = (game: string, titles: readonly string[]): GameName[] =>
  titles.map((name, index) => ({ game, name, kind: index === 0 ? 'title' : 'alias' }));

/**
 * Returns the rule for which of the `stored` ids mean a game that has these titles: those that had its title, then those
 * that know its title as an alias, then those whose title is an alias of it. Two aliases that agree say nothing, since
 * many games are recorded under one scene name.
 */
export function idsByTitle(stored: readonly string[], names: readonly GameName[]): (titles: string[]) => string[] {
  const index = { titles: new Map<string, string[]>(), aliases: new Map<string, string[]>() };
  for (const id of stored) {
    // A game that GSM keeps no record of has its title for an id.
    for (const { name, kind } of [...namesFrom(id, [id]), ...names.filter(({ game }) => game === id)]) {
      const byName = kind === 'title' ? index.titles : index.aliases;
      const folded = foldTitle(name);
      byName.set(folded, [...(byName.get(folded) ?? []), id]);
    }
  }
  return (titles) => {
    if (stored.length === 0) return [];
    const [title = '', ...aliases] = titles.map(foldTitle);
    const found = [index.titles.get(title), index.aliases.get(title), ...aliases.map((name) => index.titles.get(name))];
    return found.flatMap((ids) => ids ?? []);
  };
}
