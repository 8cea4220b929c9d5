import type { Backup } from '../../edit/kept/backup-files';
import { backupsOf } from '../../edit/kept/backups';
import type { Pruning } from '../../edit/kept/pruning';
import { bytesOf, prunableFiles, readShelf, shown, type UndoFile } from '../../edit/kept/shelf';
import type { RestorePreview } from '../../edit/restore';
import { Editor, type EditRequest, type ShownPreview } from '../editor';
import type { ApiContext } from './context';

export function editsApi({ library, publisher, watcher, signal }: ApiContext) {
  const editor = new Editor(library, publisher);
  signal.addEventListener('abort', () => editor.discard());
  return {
    previewEdit: (ticket: number, request: EditRequest): Promise<ShownPreview | RestorePreview> =>
      editor.preview(ticket, request),

    previewRestore: (ticket: number, backup: Backup): Promise<RestorePreview> =>
      editor.previewRestore(ticket, { backup }),

    previewPruning: (ticket: number, keep: number): Promise<Pruning> => editor.previewPruning(ticket, keep),

    /** Makes the change that was previewed, and says what came of it. */
    async confirmEdit(ticket: number): Promise<string> {
      const outcome = await editor.confirm(ticket);
      await watcher.settle();
      return outcome;
    },

    discardEdit: (): void => editor.discard(),

    backups: (): { own: Backup[]; apart: Backup[] } => backupsOf(library.source),

    async undoFiles(): Promise<{ offered: UndoFile[]; apart: UndoFile[]; bytes: number }> {
      const shelf = await readShelf(library.source);
      return { offered: shelf.offered.map(shown), apart: shelf.apart.map(shown), bytes: bytesOf(prunableFiles(shelf)) };
    },
  };
}
