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
  lengths: Map<string, number>;
}

export function readLinks(store: Store): GameLinks {
  const pairs = <Key, Value>(sql: string): [Key, Value][] => store.sqlite.prepare(sql).raw().all() as [Key, Value][];
  const decks = pairs<number, string>('SELECT deck_id, json FROM jiten_decks');
  return {
    decksByGame: new Map(pairs('SELECT game, deck_id FROM jiten_links')),
    decks: new Map(decks.map(([id, json]) => [id, JSON.parse(json) as Deck])),
    lengths: new Map(pairs('SELECT game, characters FROM game_lengths')),
  };
}

export function saveDeck(store: Store, deck: Deck): void {
  store.note('INSERT OR REPLACE INTO jiten_decks VALUES (?, ?, ?)', deck.id, JSON.stringify(deck), Date.now() / 1000);
}

/** Links a game to a deck, or unlinks it with null. */
export function saveLink(store: Store, game: string, deck: Deck | null): void {
  if (deck) saveDeck(store, deck);
  store.save('INSERT OR REPLACE INTO jiten_links (game, deck_id) VALUES (?, ?)', game, deck?.id ?? null);
}

export function saveLength(store: Store, game: string, characters: number | null): void {
  if (characters === null) store.save('DELETE FROM game_lengths WHERE game = ?', game);
  else store.save('INSERT OR REPLACE INTO game_lengths (game, characters) VALUES (?, ?)', game, characters);
}

export const deckTitle = (deck: Deck): string => deck.title || deck.romaji || deck.english || `Deck ${deck.id}`;
