import type { Game } from '../../core/history';
import { namesFrom, noteNames, readMerges, readNames, type GameMerge, type GameName } from './game-names';
import type { Store } from './store';

/** A work as Jiten describes it. This shape is stored, so fields may be added but not changed. */
export interface Deck {
  id: number;
  title: string;
  romaji: string | null;
  english: string | null;
  type: string | null;
  characters: number | null;
  difficulty: number | null;
  genres: string[];
  releaseDate: string | null;
}

export interface GameLinks {
  /** Null where the user unlinked a game, which also overrules GSM's link and stops automatic linking. */
  decksByGame: Map<string, number | null>;
  decks: Map<number, Deck>;
  /** Null where the user removed a length. */
  lengths: Map<string, number | null>;
  /** Every id that has a link, a length or a merged game, the last changed first. */
  stored: string[];
  names: GameName[];
  merges: GameMerge[];
}

type StoredGame = Pick<Game, 'id' | 'storedIds'>;

const STORED_IDS = `
  SELECT game FROM (
    SELECT game, saved_at FROM game_lengths UNION ALL SELECT game, saved_at FROM jiten_links
    UNION ALL SELECT game, 0 FROM game_merges
  ) GROUP BY game ORDER BY max(saved_at) DESC, game`;

export function readLinks(store: Store): GameLinks {
  const pairs = <Key, Value>(sql: string): [Key, Value][] => store.sqlite.prepare(sql).raw().all() as [Key, Value][];
  const decks = pairs<number, string>('SELECT deck_id, json FROM jiten_decks');
  return {
    decksByGame: new Map(pairs('SELECT game, deck_id FROM jiten_links')),
    decks: new Map(decks.map(([id, json]) => [id, JSON.parse(json) as Deck])),
    lengths: new Map(pairs('SELECT game, characters FROM game_lengths')),
    stored: store.sqlite.prepare(STORED_IDS).pluck().all() as string[],
    names: readNames(store),
    merges: readMerges(store),
  };
}

/** A game's entry among the links or the lengths; undefined if the user never made one. */
export const storedFor = <Value>({ id, storedIds }: StoredGame, byId: ReadonlyMap<string, Value>): Value | undefined =>
  byId.get(storedIds.find((stored) => byId.has(stored)) ?? id);

export const formerTitles = ({ names }: GameLinks, id: string): string[] =>
  names.filter(({ game, kind }) => game === id && kind === 'former').map(({ name }) => name);

/** Remembers what the games that have a link or a length are called, so that these outlive the games' ids. */
export function noteTitles(store: Store, { stored, names }: GameLinks, games: ReadonlyMap<string, Game>): void {
  const isNew = ({ game, name, kind }: GameName): boolean =>
    name !== game && !names.some((known) => known.game === game && known.name === name && known.kind === kind);
  noteNames(store, stored.flatMap((id) => namesFrom(id, games.get(id)?.ownTitles ?? [])).filter(isNew));
}

export function saveDeck(store: Store, deck: Deck): void {
  store.note('INSERT OR REPLACE INTO jiten_decks VALUES (?, ?, ?)', deck.id, JSON.stringify(deck), Date.now() / 1000);
}

/** Every entry that finds the game is changed with its own, so that the user's other databases agree. */
function saveChoice(store: Store, table: string, { id, storedIds }: StoredGame, value: number | null): void {
  store.save(
    `INSERT OR REPLACE INTO ${table} SELECT game, ?, ?
     FROM (SELECT ? AS game UNION SELECT game FROM ${table} WHERE game IN (SELECT value FROM json_each(?)))`,
    ...[value, Date.now() / 1000, id, JSON.stringify(storedIds)],
  );
}

/** Links a game to a deck, or unlinks it with null. */
export function saveLink(store: Store, game: StoredGame, deck: Deck | null): void {
  if (deck) saveDeck(store, deck);
  saveChoice(store, 'jiten_links', game, deck?.id ?? null);
}

export function saveLength(store: Store, game: StoredGame, characters: number | null): void {
  saveChoice(store, 'game_lengths', game, characters);
}

export const deckTitle = (deck: Deck): string => deck.title || deck.romaji || deck.english || `Deck ${deck.id}`;
