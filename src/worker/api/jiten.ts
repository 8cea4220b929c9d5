import { saveLength, saveLink, type Deck } from '../../data/store/links';
import { connectJiten, type DeckPage } from '../../features/jiten/client';
import type { ApiContext } from './context';

export function jitenApi({ launch, library, publisher, signal }: ApiContext) {
  return {
    searchJiten: (title: string, offset: number): Promise<DeckPage> =>
      connectJiten(launch.network, library.settings, signal).search(title, offset),

    async link(game: string, deck: Deck | null): Promise<void> {
      saveLink(library.store, game, deck);
      await publisher.sendHistory();
    },

    async setLength(game: string, characters: number | null): Promise<void> {
      saveLength(library.store, game, characters);
      await publisher.sendHistory();
    },
  };
}
