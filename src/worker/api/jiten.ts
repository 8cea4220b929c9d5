import { findGame } from '../../core/find-game';
import type { Game } from '../../core/history';
import { saveLength, saveLink, type Deck } from '../../data/store/links';
import { connectJiten, type DeckPage } from '../../features/jiten/client';
import { fetchVocabulary, hasVocabulary, keptCoverages, type DeckCoverage } from '../../features/jiten/vocabularies';
import type { ApiContext } from './context';

export function jitenApi({ launch, library, publisher, signal }: ApiContext) {
  const shown = async (id: string): Promise<Game> => findGame((await publisher.shownHistory()).games, id);
  const fetches = new Map<number, Promise<void>>();
  return {
    searchJiten: (title: string, offset: number): Promise<DeckPage> =>
      connectJiten(launch.network, library.settings, signal).search(title, offset),

    /** Unless it is kept. It goes on if its view is closed; sending the history then makes others load it. */
    async fetchVocabulary(deckId: number, refresh: boolean): Promise<void> {
      if (!fetches.has(deckId) && (refresh || !hasVocabulary(library, deckId))) {
        const fetched = publisher
          .during('Fetching words', (task) => fetchVocabulary(library, launch.network, deckId, task))
          .then(async () => void (await publisher.sendHistory()))
          .finally(() => fetches.delete(deckId));
        fetches.set(deckId, fetched);
      }
      await fetches.get(deckId);
    },

    coverages: (deckIds: (number | null)[], limit: number): Promise<Map<number | null, DeckCoverage>> =>
      keptCoverages(library, deckIds, limit, signal),

    async link(game: string, deck: Deck | null): Promise<void> {
      saveLink(library.store, await shown(game), deck);
      await publisher.sendHistory();
    },

    async setLength(game: string, characters: number | null): Promise<void> {
      saveLength(library.store, await shown(game), characters);
      await publisher.sendHistory();
    },
  };
}
