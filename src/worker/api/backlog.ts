import { addToBacklog, moveInBacklog, readBacklog, removeFromBacklog } from '../../features/backlog/backlog';
import type { BacklogEntry, BacklogTitle } from '../../features/backlog/rules/plan';
import type { ApiContext } from './context';

/** After a change the history is sent again, which makes every view that shows the backlog load it again. */
export function backlogApi({ library: { store }, publisher }: ApiContext) {
  return {
    backlog: (): BacklogEntry[] => readBacklog(store),

    async addToBacklog(title: BacklogTitle): Promise<boolean> {
      const isNew = addToBacklog(store, title);
      await publisher.sendHistory();
      return isNew;
    },

    async removeFromBacklog(id: number): Promise<void> {
      removeFromBacklog(store, id);
      await publisher.sendHistory();
    },

    async moveInBacklog(id: number, places: number): Promise<void> {
      moveInBacklog(store, id, places);
      await publisher.sendHistory();
    },
  };
}
