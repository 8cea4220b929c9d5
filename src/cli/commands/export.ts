import { exportLines } from '../../data/export';
import { writeOutputFile } from '../../data/output-file';
import { UsageError } from '../../errors';
import { findGame } from '../../stats/games';
import { withoutControls } from '../../text/cells';
import { plural } from '../../text/format';
import type { Invocation } from '../invocation';
import { print, write } from '../output';
import { withProgress } from '../progress-bar';
import { withHistory } from '../context';

export function run({ args: [file = '-'], options }: Invocation<{ game?: string; force?: boolean }>): Promise<void> {
  if (file === '-' && options.json) throw new UsageError('An export is CSV; give a file to get a JSON summary of it.');
  return withHistory(options, async ({ library, history, range }) => {
    const scope = {
      span: range,
      game: options.game === undefined ? undefined : findGame(history.games, options.game).id,
    };
    if (file === '-') {
      await exportLines(library, history, scope, (text) => write(process.stdout.isTTY ? withoutControls(text) : text));
      return;
    }
    const replace = options.force ? { extension: '.csv' } : { refusal: 'choose another name or add --force' };
    const exported = await withProgress('Exporting', (task) =>
      writeOutputFile(file, replace, (writeText) => exportLines(library, history, scope, writeText, task)),
    );
    await print(
      { json: options.json },
      { json: () => ({ exported, file }), text: () => [`Wrote ${plural(exported, 'line')} to ${file}`] },
    );
  });
}
