import type { Game } from '../stats/history';
import type { ArchiveRecord } from './cache/piece';
import type { GsmGame } from './gsm/catalog';
import type { GameRef } from './gsm/line-fields';
import type { Deck, GameLinks } from './store/links';

const UNNAMED = 'Unnamed game';

/** Returns the rule for a line's game: its id; else the game with that title or scene name; else the name. */
export function gameResolver(games: readonly GsmGame[]): (ref: GameRef) => string {
  const byName = new Map<string, string>();
  // Sorted by id, since rowids change whenever GSM saves a game.
  const stable = games.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  for (const field of ['original', 'sceneName'] as const) {
    for (const game of stable) if (game[field] && !byName.has(game[field])) byName.set(game[field], game.id);
  }
  return ([id, name]) => id || byName.get(name) || name;
}

type Archives = ReadonlyMap<string, ArchiveRecord>;

export function archivedDaysByGame(
  archives: Archives,
  gameOf: (ref: GameRef) => string,
): Map<string, Game['archivedDays']> {
  const byGame = new Map<string, Game['archivedDays']>();
  for (const { games, days, linesPerDay } of archives.values()) {
    const game = gameOf(games[0]!);
    const archived = days.map((day, index) => ({ day, lines: linesPerDay[index]! }));
    byGame.set(game, [...(byGame.get(game) ?? []), ...archived]);
  }
  return byGame;
}

function describe(
  id: string,
  row: GsmGame | undefined,
  names: string[],
  links: GameLinks,
  archivedDays: Game['archivedDays'],
): Game {
  const deckId = links.decksByGame.has(id) ? links.decksByGame.get(id)! : (row?.deckId ?? null);
  const deck = deckId === null ? undefined : links.decks.get(deckId);
  /** A column edited in GSM wins, then Jiten, then whatever GSM has. */
  const fromDeck = (column: string): Deck | undefined => (row?.overrides.includes(column) ? undefined : deck);
  const titles = [
    fromDeck('title_original')?.title || row?.original,
    fromDeck('title_english')?.english || row?.english,
    fromDeck('title_romaji')?.romaji || row?.romaji,
    row?.original,
    row?.sceneName,
    ...names,
  ].filter((title): title is string => Boolean(title));
  const [title = id || UNNAMED, ...aliases] = new Set(titles);
  const lengths = {
    typed: links.lengths.get(id),
    jiten: fromDeck('character_count')?.characters,
    gsm: row?.characters,
  };
  const lengthSource = (['typed', 'jiten', 'gsm'] as const).find((source) => lengths[source]) ?? null;
  const deckGenres = fromDeck('genres')?.genres;
  return {
    id,
    title,
    aliases,
    gsmType: row?.type ?? null,
    type: fromDeck('type')?.type ?? row?.type ?? null,
    status: row?.status ?? 'in_progress',
    completed: row?.status === 'completed',
    archivedLines: archivedDays.reduce((sum, { lines }) => sum + lines, 0),
    archivedDays,
    totalCharacters: lengthSource && lengths[lengthSource]!,
    lengthSource,
    difficulty: fromDeck('difficulty')?.difficulty ?? row?.difficulty ?? null,
    genres: deckGenres?.length ? deckGenres : (row?.genres ?? []),
    releaseDate: fromDeck('release_date')?.releaseDate ?? row?.releaseDate ?? null,
    deckId,
  };
}

/** Every game in GSM's table or named by a line, with what our store adds. Titles are never kept in the rollup. */
export function describeGames(
  rows: readonly GsmGame[],
  refs: Iterable<GameRef>,
  links: GameLinks,
  archives: Archives = new Map(),
): Map<string, Game> {
  const gameOf = gameResolver(rows);
  const archived = archivedDaysByGame(archives, gameOf);
  const rowsById = new Map(rows.map((row) => [row.id, row]));
  const names = new Map(rows.map((row) => [row.id, new Set<string>()]));
  for (const ref of refs) names.set(gameOf(ref), (names.get(gameOf(ref)) ?? new Set<string>()).add(ref[1]));
  return new Map(
    [...names.keys()]
      .sort()
      .map((id) => [id, describe(id, rowsById.get(id), [...names.get(id)!].sort(), links, archived.get(id) ?? [])]),
  );
}
