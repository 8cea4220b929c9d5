import type { Applied } from '../../edit/apply';
import type { Preview } from '../../edit/plan';
import { listEdits } from '../../edit/undo';
import { Editor, type EditRequest } from '../editor';
import type { ApiContext } from './context';

export function editsApi({ library, publisher, watcher, signal }: ApiContext) {
  const editor = new Editor(library, publisher);
  signal.addEventListener('abort', () => editor.discard());
  return {
    previewEdit: (ticket: number, request: EditRequest): Promise<Preview> => editor.preview(ticket, request),

    async confirmEdit(ticket: number): Promise<Applied> {
      const applied = await editor.confirm(ticket);
      await watcher.checkAll();
      return applied;
    },

    discardEdit: (): void => editor.discard(),

    async newestEdit(): Promise<string | null> {
      return (await listEdits(library.source, 1))[0]?.preview.description ?? null;
    },
  };
}
