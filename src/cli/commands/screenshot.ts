import { writeOutputFile } from '../../data/output-file';
import { typedPath } from '../../data/typed-path';
import { connectInProcess } from '../../worker/backend';
import { withHistory } from '../../command/context';
import { hasRange, type Invocation } from '../../command/invocation';
import { print, refuseCsv, write } from '../../command/output';
import { withProgress } from '../../command/progress-bar';
import { themeFor } from '../../components/theme';
import { parseSize } from '../screen-options';
import { latestSession } from '../../features/now/rules/session';
import { SMALLEST_NOW } from '../../text/cells';
import { wordIndexOf } from '../../features/words/word-index';

export function run({ args, options }: Invocation<{ tab: string; search?: string }>): Promise<void> {
  refuseCsv(options);
  const isNow = options.tab === 'now';
  const size = parseSize(
    options.size ?? (options.tab === 'review' ? '116x40' : '100x30'),
    isNow ? SMALLEST_NOW : undefined,
  );
  const file = args[0] ?? `gsm-tui-${options.tab}.svg`;
  return withHistory(options, async ({ library, home, settings, network, history, range }) => {
    if (options.tab === 'review' || isNow)
      await withProgress('Counting words', (task) => wordIndexOf(library).count(task));
    const launch = { source: library.source, home, settings, network };
    const lastLine = latestSession(history)?.end;
    const { takePicture } = await import('../../components/screens');
    const svg = await takePicture({
      launch,
      connect: connectInProcess(launch),
      saved: history,
      initialRange: hasRange(options) ? () => range : undefined,
      theme: themeFor(settings),
      size,
      // Nobody goes on reading in the demo, so it is shown as of its last line.
      now: library.source.demo && lastLine ? () => lastLine : undefined,
      tab: options.tab,
      text: options.search,
    });
    if (file === '-') return write(svg);
    await writeOutputFile(typedPath(file), { extension: '.svg' }, (writeText) => writeText(svg));
    await print(options, { json: () => ({ file }), text: () => [`Saved ${file}`] });
  });
}
