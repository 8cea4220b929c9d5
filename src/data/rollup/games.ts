import type { Game, ThirdPartyRow } from '../../core/history';
import type { ArchiveRecord } from './piece';
import { titlesOf, type GsmGame } from '../gsm/catalog';
import type { GameRef } from '../gsm/line-fields';
import { idsByTitle } from '../store/game-names';
import { formerTitles, storedFor, type Deck, type GameLinks } from '../store/links';

const UNNAMED = 'Unnamed game';

type Archives = ReadonlyMap<string, ArchiveRecord>;

type GameNames = Pick<GsmGame, 'id' | 'original' | 'sceneName'>;

/** The ids that lines carry and no game has: GSM goes on writing the id of a game that was deleted while it ran. */
export function deletedGames(games: readonly GameNames[], refs: readonly GameRef[]): GameRef[] {
  const ids = new Set(games.map(({ id }) => id));
  const deleted = refs.filter(([id, name]) => id && name && !ids.has(id));
  return [...new Map(deleted.map((ref) => [ref.join(), ref])).values()].sort();
}

/**
 * Returns the rule for a line's game: its id, while that game exists; else the game with its name as title or scene
 * name; else the deleted game that `refs` show to have had that name; else the name.
 */
export function gameResolver(games: readonly GameNames[], refs: readonly GameRef[]): (ref: GameRef) => string {
  const ids = new Set(games.map(({ id }) => id).filter(Boolean));
  const byName = new Map<string, string>();
  // Sorted by id, since rowids change whenever GSM saves a game.
  const stable = games.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  for (const field of ['original', 'sceneName'] as const) {
    for (const game of stable) if (game[field] && !byName.has(game[field])) byName.set(game[field], game.id);
  }
  for (const [id, name] of deletedGames(games, refs)) if (!byName.has(name)) byName.set(name, id);
  return ([id, name]) => (ids.has(id) ? id : byName.get(name) || name || id);
}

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

/** What gsm.db has of one game. */
interface GameSources {
  id: string;
  row?: GsmGame;
  /** The names that its lines carry. */
  names: string[];
  /** Ids that it went by before it had this one, under which our store may know it. */
  formerIds: string[];
  archivedDays: Game['archivedDays'];
}

type Describe = (sources: GameSources) => Game;

/** Returns `describe` for one database. What is stored under one of the `taken` ids is lent to no other game by title. */
function describer(links: GameLinks, taken: ReadonlySet<string>): Describe {
  const byTitle = idsByTitle(
    links.stored.filter((id) => !taken.has(id)),
    links.names,
  );
  return (sources) => {
    const { id, row, names, formerIds } = sources;
    const ownTitles = [...new Set([...(row ? titlesOf(row) : []), ...names])].filter(Boolean);
    const ownIds = [id, ...formerIds];
    // Once a rename is undone, what was stored under the new title belongs to the old one.
    const isOfAnother = (stored: string): boolean =>
      formerTitles(links, stored).some((title) => taken.has(title) && !ownIds.includes(title));
    const found = byTitle([...ownTitles, ...formerTitles(links, id)]).filter((stored) => !isOfAnother(stored));
    const storedIds = [...new Set([...ownIds, ...found])];
    return describe(sources, { ownTitles, storedIds }, links);
  };
}

/** A game that only the reader's store may still know. */
export const describeByTitle = (id: string, title: string, links: GameLinks): Game =>
  describer(links, new Set())({ id, names: [title], formerIds: [], archivedDays: [] });

function describe(
  { id, row, names, archivedDays }: GameSources,
  { ownTitles, storedIds }: Pick<Game, 'ownTitles' | 'storedIds'>,
  links: GameLinks,
): Game {
  const link = storedFor({ id, storedIds }, links.decksByGame);
  const deckId = link === undefined ? (row?.deckId ?? null) : link;
  const deck = deckId === null ? undefined : links.decks.get(deckId);
  /** A column edited in GSM wins, then Jiten, then whatever GSM has. */
  const fromDeck = (column: string): Deck | undefined => (row?.overrides.includes(column) ? undefined : deck);
  // A logged title has no row to record that the user chose it.
  const isRenamed = !row && formerTitles(links, id).length > 0;
  const titles = [
    isRenamed ? names[0] : undefined,
    fromDeck('title_original')?.title || row?.original,
    fromDeck('title_english')?.english || row?.english,
    fromDeck('title_romaji')?.romaji || row?.romaji,
    row?.original,
    row?.sceneName,
    ...names,
  ].filter((title): title is string => Boolean(title));
  const [title = id || UNNAMED, ...aliases] = new Set(titles);
  const lengths = {
    typed: storedFor({ id, storedIds }, links.lengths),
    jiten: fromDeck('character_count')?.characters,
    gsm: row?.characters,
  };
  const lengthSource = (['typed', 'jiten', 'gsm'] as const).find((source) => lengths[source]) ?? null;
  const deckGenres = fromDeck('genres')?.genres;
  return {
    id,
    title,
    aliases,
    ownTitles,
    storedIds,
    gsmType: row?.type ?? null,
    type: fromDeck('type')?.type ?? row?.type ?? null,
    status: row?.status ?? 'in_progress',
    completed: row?.status === 'completed',
    archivedLines: archivedDays.reduce((sum, { lines }) => sum + lines, 0),
    archivedDays,
    imported: false,
    sources: [],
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
  refs: readonly GameRef[],
  links: GameLinks,
  archives: Archives = new Map(),
): Map<string, Game> {
  const gameOf = gameResolver(rows, refs);
  const archived = archivedDaysByGame(archives, gameOf);
  const rowsById = new Map(rows.map((row) => [row.id, row]));
  const refsByGame = new Map(rows.map((row): [string, GameRef[]] => [row.id, []]));
  for (const ref of refs) {
    const game = gameOf(ref);
    if (!refsByGame.has(game)) refsByGame.set(game, []);
    refsByGame.get(game)!.push(ref);
  }
  const sourcesOf = (id: string): GameSources => {
    const row = rowsById.get(id);
    const ofGame = refsByGame.get(id)!;
    const names = [...new Set(ofGame.map(([, name]) => name))].sort();
    const ownNames = [row?.original, row?.sceneName, ...names].filter(
      (name): name is string => !!name && gameOf(['', name]) === id,
    );
    const formerIds = [...ownNames, ...new Set(ofGame.map(([lineId]) => lineId).filter(Boolean))];
    return { id, row, names, formerIds, archivedDays: archived.get(id) ?? [] };
  };
  const all = [...refsByGame.keys()].sort().map(sourcesOf);
  const describeHere = describer(links, new Set(all.flatMap(({ id, formerIds }) => [id, ...formerIds])));
  return new Map(all.map((sources) => [sources.id, describeHere(sources)]));
}

/** Adds the titles known only from third-party rows, and gives every game the sources of its own. */
export function withImportedGames(
  games: ReadonlyMap<string, Game>,
  thirdParty: readonly ThirdPartyRow[],
  recorded: ReadonlySet<string>,
  links: GameLinks,
): Map<string, Game> {
  const sources = new Map<string, Set<string>>();
  for (const { game, source } of thirdParty) {
    if (game) sources.set(game, (sources.get(game) ?? new Set<string>()).add(source || 'import'));
  }
  const all = new Map(games);
  const describeHere = describer(links, new Set([...games.keys(), ...sources.keys()]));
  for (const [id, names] of sources) {
    const game = games.get(id) ?? describeHere({ id, names: [id], formerIds: [], archivedDays: [] });
    all.set(id, { ...game, imported: !recorded.has(id), sources: [...names].sort() });
  }
  return all;
}
