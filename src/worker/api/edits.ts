import { backupsOf, type Backup } from '../../edit/backup';
import type { Preview } from '../../edit/preview';
import type { RestorePreview } from '../../edit/restore';
import { listEdits } from '../../edit/undo';
import { undoBytes, type Pruning } from '../../edit/undo-space';
import { Editor, type EditRequest } from '../editor';
import type { ApiContext } from './context';

export function editsApi({ library, publisher, watcher, signal }: ApiContext) {
  const editor = new Editor(library, publisher);
  signal.addEventListener('abort', () => editor.discard());
  return {
    previewEdit: (ticket: number, request: EditRequest): Promise<Preview> => editor.preview(ticket, request),

    previewRestore: (ticket: number, backup: Backup): Promise<RestorePreview> => editor.previewRestore(ticket, backup),

    previewPruning: (ticket: number, keep: number): Promise<Pruning> => editor.previewPruning(ticket, keep),

    /** Makes the change that was previewed, and says what came of it. */
    async confirmEdit(ticket: number): Promise<string> {
      const outcome = await editor.confirm(ticket);
      await watcher.settle();
      return outcome;
    },

    discardEdit: (): void => editor.discard(),

    keptFiles: (): { backups: Backup[]; undoBytes: number } => ({
      backups: backupsOf(library.source).own,
      undoBytes: undoBytes(library.source.folder),
    }),

    async newestEdit(): Promise<string | null> {
      return (await listEdits(library.source, 1))[0]?.preview.description ?? null;
    },
  };
}
