import { exportLines } from '../../data/export';
import { writeOutputFile } from '../../data/output-file';
import type { Span } from '../../stats/range';
import type { ApiContext } from './context';

export function transferApi({ library, publisher }: ApiContext) {
  return {
    exportLines: (path: string, span: Span): Promise<number> =>
      publisher.during('exporting', async (task) => {
        const history = await library.histories.fresh(task);
        return writeOutputFile(path, { refusal: 'choose another name' }, (write) =>
          exportLines(library, history, { span }, write, task),
        );
      }),
  };
}
