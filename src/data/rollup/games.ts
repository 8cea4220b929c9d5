import type { Game, ThirdPartyRow } from '../../core/history';
import type { ArchiveRecord } from './piece';
import type { GsmGame } from '../gsm/catalog';
import type { GameRef } from '../gsm/line-fields';
import type { Deck, GameLinks } from '../store/links';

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

function describe({ id, row, names, formerIds, archivedDays }: GameSources, links: GameLinks): Game {
  const stored = <Value>(byGame: ReadonlyMap<string, Value>): Value | undefined =>
    byGame.get([id, ...formerIds].find((key) => byGame.has(key)) ?? id);
  const link = stored(links.decksByGame);
  const deckId = link === undefined ? (row?.deckId ?? null) : link;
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
    typed: stored(links.lengths),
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
  return new Map([...refsByGame.keys()].sort().map((id) => [id, describe(sourcesOf(id), links)]));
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
  for (const [id, names] of sources) {
    const game = games.get(id) ?? describe({ id, names: [id], formerIds: [], archivedDays: [] }, links);
    all.set(id, { ...game, imported: !recorded.has(id), sources: [...names].sort() });
  }
  return all;
}
