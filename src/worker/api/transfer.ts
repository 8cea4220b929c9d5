import type { Exported, ExportRequest } from '../../features/transfer/export/export';
import { writeOutputFile } from '../../data/output-file';
import type { Asked } from '../../features/transfer/import/dashboard-import';
import type { ImportOptions } from '../../features/transfer/import/options';
import type { Day } from '../../core/calendar';
import { withDatabase } from '../../data/gsm/database';
import type { StoredEntry } from '../../features/transfer/entries';
import type { ApiContext } from './context';

export function transferApi({ library, publisher }: ApiContext) {
  return {
    async importQuestion(path: string, options: ImportOptions): Promise<Asked | null> {
      const { questionAbout } = await import('../../features/transfer/import/dashboard-import');
      return questionAbout(library, path, options);
    },

    /** In the order they were added. */
    async entriesOn(day: Day): Promise<StoredEntry[]> {
      const history = await publisher.shownHistory();
      if (!history.thirdParty.some((row) => row.day === day)) return [];
      const { readEntries } = await import('../../features/transfer/entries');
      return withDatabase(library.source.database, (gsm) =>
        readEntries(gsm, history.games, { from: day, to: day }).reverse(),
      );
    },

    exportFile: (path: string, request: ExportRequest): Promise<Exported> =>
      publisher.during('exporting', async (task) => {
        const { writeExport } = await import('../../features/transfer/export/export');
        const history = await library.histories.whole(await library.histories.fresh(task));
        return writeOutputFile(path, { refusal: 'choose another name' }, (write) =>
          writeExport(library, history, request, write, task),
        );
      }),
  };
}
