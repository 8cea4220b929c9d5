import { writeExport, type Exported } from '../export/export';
import type { ExportName } from '../export/names';
import { writeOutputFile } from '../../../data/output-file';
import { UsageError } from '../../../core/errors';
import { findGame } from '../../../core/find-game';
import { withoutControls } from '../../../text/cells';
import { plural } from '../../../text/format';
import { withHistory } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, warn, write } from '../../../command/output';
import { withProgress } from '../../../command/progress-bar';

interface ExportOptions {
  format: ExportName;
  game?: string;
  force?: boolean;
}

const writeOut = (text: string): Promise<void> => write(process.stdout.isTTY ? withoutControls(text) : text);

function omissions({ archivedLines }: Exported): string[] {
  if (archivedLines === 0) return [];
  return [
    `It cannot hold ${plural(archivedLines, 'archived line')}, whose text is not in the database; GSM can restore an archived game.`,
  ];
}

export function run({ args: [file = '-'], options }: Invocation<ExportOptions>): Promise<void> {
  if (file === '-' && options.json) throw new UsageError('An export is CSV; give a file to get a JSON summary of it.');
  return withHistory(options, async ({ library, history: shown, range }) => {
    const history = await library.histories.whole(shown);
    const { format } = options;
    const request = {
      format,
      span: range,
      game: options.game === undefined ? undefined : findGame(history.games, options.game).id,
    };
    if (file === '-') return omissions(await writeExport(library, history, request, writeOut)).forEach(warn);
    const replace = options.force ? { extension: '.csv' } : { refusal: 'choose another name or add --force' };
    const result = await withProgress('Exporting', (task) =>
      writeOutputFile(file, replace, (writeText) => writeExport(library, history, request, writeText, task)),
    );
    const { exported, noun, archivedLines } = result;
    await print(
      { json: options.json },
      {
        json: () => ({ exported, file, format, archivedLines }),
        text: () => [`Wrote ${plural(exported, noun)} to ${file}`, ...omissions(result)],
      },
    );
  });
}
