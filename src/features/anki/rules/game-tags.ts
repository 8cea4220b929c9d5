import type { Game } from '../../../core/history';

/** A game that cards were mined from. The id is null for a tag that names no game we know. */
export interface TaggedGame {
  id: string | null;
  title: string;
}

export type GameNames = Pick<Game, 'id' | 'title' | 'aliases' | 'imported'>;

export type GameOfTags = (tags: readonly string[]) => TaggedGame | null;

/** GSM drops spaces and `::` from a name to make its tag, and Anki ignores a tag's case. */
const fold = (name: string): string => name.normalize('NFKC').replace(/\s|::/g, '').toLowerCase();

function gamesByName(games: readonly GameNames[]): Map<string, TaggedGame> {
  const byName = new Map<string, TaggedGame>();
  // Where names clash, a game that GSM recorded wins over an imported one, and a title over an alias.
  const named = games
    .toSorted((a, b) => Number(b.imported) - Number(a.imported))
    .map(({ id, title, aliases }) => ({ game: { id, title }, aliases }));
  for (const { game, aliases } of named) for (const alias of aliases) byName.set(fold(alias), game);
  for (const { game } of named) byName.set(fold(game.title), game);
  return byName;
}

/** Finds a note's game from the `PARENT::name` tag that GSM gave it. A game is always the same object. */
export function gameTagger(games: readonly GameNames[], parentTag: string): GameOfTags {
  const byName = gamesByName(games);
  const unknown = new Map<string, TaggedGame>();
  const prefix = `${parentTag.replaceAll(' ', '')}::`.toLowerCase();
  return (tags) => {
    const name = tags
      .filter((tag) => tag.toLowerCase().startsWith(prefix))
      .map((tag) => tag.slice(prefix.length).split('::')[0])
      .find(Boolean);
    // With a blank parent tag, GSM writes the name alone.
    if (!name) return tags.map((tag) => byName.get(fold(tag))).find(Boolean) ?? null;
    const key = fold(name);
    if (!unknown.has(key)) unknown.set(key, { id: null, title: name });
    return byName.get(key) ?? unknown.get(key)!;
  };
}
