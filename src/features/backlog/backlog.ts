// The backlog in the reader's store.
import { deckTitle, type Deck } from '../../data/store/links';
import type { Store } from '../../data/store/store';
import { isSameTitle, type BacklogEntry, type BacklogTitle } from './rules/plan';

export const deckAsTitle = (deck: Deck): BacklogTitle => ({
  game: null,
  deckId: deck.id,
  title: deckTitle(deck),
  characters: deck.characters || null,
  difficulty: deck.difficulty,
});

export const readBacklog = ({ sqlite }: Store): BacklogEntry[] =>
  sqlite
    .prepare<[], BacklogEntry>(
      'SELECT id, game, deck_id AS deckId, title, characters, difficulty FROM backlog ORDER BY position',
    )
    .all();

/** Adds a title at the end. Returns false, and keeps its place, if it is there already. */
export function addToBacklog(store: Store, title: BacklogTitle): boolean {
  return store.saveTogether(() => {
    if (readBacklog(store).some((entry) => isSameTitle(entry, title))) return false;
    store.sqlite
      .prepare(
        `INSERT INTO backlog (position, game, deck_id, title, characters, difficulty)
         SELECT coalesce(max(position), 0) + 1, @game, @deckId, @title, @characters, @difficulty FROM backlog`,
      )
      .run(title);
    return true;
  });
}

export function removeFromBacklog(store: Store, id: number): void {
  store.save('DELETE FROM backlog WHERE id = ?', id);
}

/** Moves an entry some places later, or earlier if negative, as far as the list goes. */
export function moveInBacklog(store: Store, id: number, places: number): void {
  store.saveTogether(() => {
    const ids = readBacklog(store).map((entry) => entry.id);
    const from = ids.indexOf(id);
    if (from < 0) return;
    const order = ids.toSpliced(from, 1).toSpliced(Math.max(0, from + places), 0, id);
    const place = store.sqlite.prepare('UPDATE backlog SET position = ? WHERE id = ?');
    order.forEach((entry, index) => place.run(index + 1, entry));
  });
}
