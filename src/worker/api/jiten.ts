import { findGame } from '../../core/find-game';
import type { Game } from '../../core/history';
import { saveLength, saveLink, type Deck } from '../../data/store/links';
import { connectJiten, type DeckPage } from '../../features/jiten/client';
import type { ApiContext } from './context';

export function jitenApi({ launch, library, publisher, signal }: ApiContext) {
  const shown = async (id: string): Promise<Game> => findGame((await publisher.shownHistory()).games, id);
  return {
    searchJiten: (title: string, offset: number): Promise<DeckPage> =>
      connectJiten(launch.network, library.settings, signal).search(title, offset),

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
