import type { Exported, ExportRequest } from '../../data/export/export';
import { writeOutputFile } from '../../data/output-file';
import type { Span } from '../../stats/range';
import type { ApiContext } from './context';

export function transferApi({ library, publisher }: ApiContext) {
  /** `omissions` has a sentence for each kind of line that the file lacks. */
  const exportFile = (path: string, request: ExportRequest): Promise<Exported & { omissions: string[] }> =>
    publisher.during('exporting', async (task) => {
      const { omissions, writeExport } = await import('../../data/export/export');
      const history = await library.histories.fresh(task);
      const result = await writeOutputFile(path, { refusal: 'choose another name' }, (write) =>
        writeExport(library, history, request, write, task),
      );
      return { ...result, omissions: omissions(result) };
    });

  return {
    exportFile,
    exportLines: async (path: string, span: Span): Promise<number> =>
      (await exportFile(path, { format: 'exstatic', span })).exported,
  };
}
