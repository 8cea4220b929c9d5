import { writeOutputFile } from '../../data/output-file';
import { typedPath } from '../../data/typed-path';
import { connectInProcess } from '../../worker/backend';
import { withHistory } from '../../command/context';
import { hasRange, type Invocation } from '../../command/invocation';
import { print, refuseCsv, write } from '../../command/output';
import { withProgress } from '../../command/progress-bar';
import { parseSize, themeFor } from '../screen-options';
import { wordIndexOf } from '../../features/words/word-index';

export function run({ args, options }: Invocation<{ tab: string; search?: string }>): Promise<void> {
  refuseCsv(options);
  const size = parseSize(options.size ?? (options.tab === 'review' ? '116x40' : '100x30'));
  const file = args[0] ?? `gsm-tui-${options.tab}.svg`;
  return withHistory(options, async ({ library, home, settings, network, history, range }) => {
    if (options.tab === 'review') await withProgress('Counting words', (task) => wordIndexOf(library).count(task));
    const launch = { source: library.source, home, settings, network };
    const { takePicture } = await import('../../components/screens');
    const svg = await takePicture({
      launch,
      connect: connectInProcess(launch),
      saved: history,
      initialRange: hasRange(options) ? () => range : undefined,
      theme: themeFor(settings),
      size,
      tab: options.tab,
      text: options.search,
    });
    if (file === '-') return write(svg);
    await writeOutputFile(typedPath(file), { extension: '.svg' }, (writeText) => writeText(svg));
    await print(options, { json: () => ({ file }), text: () => [`Saved ${file}`] });
  });
}
