import { Dashboard } from '../../components/shell/dashboard';
import type { Host } from '../../components/shell/screen';
import { writeOutputFile } from '../../data/output-file';
import { connectInProcess } from '../../worker/in-process';
import { hasRange, type Invocation } from '../invocation';
import { print, refuseCsv, write } from '../output';
import { TAB_NAMES } from '../declarations/names';
import { parseSize, themeFor } from '../screen-options';
import { withHistory } from '../context';

export function run({ args, options }: Invocation<{ tab: string; search?: string }>): Promise<void> {
  refuseCsv(options);
  const size = parseSize(options.size ?? '100x30');
  const file = args[0] ?? `gsm-tui-${options.tab}.svg`;
  return withHistory(options, async ({ library, home, settings, network, history, range }) => {
    const launch = { source: library.source, home, settings, network };
    const unused = (): void => undefined;
    const host: Host = {
      theme: themeFor(settings),
      size: () => size,
      copy: unused,
      redraw: unused,
      quit: unused,
      crash: unused,
    };
    const dashboard = new Dashboard(host, {
      launch,
      connect: connectInProcess(launch),
      saved: history,
      initialRange: hasRange(options) ? () => range : undefined,
    });
    try {
      await dashboard.backend.poll();
      dashboard.showTab(TAB_NAMES.indexOf(options.tab));
      if (hasRange(options)) dashboard.setRange(range);
      if (options.search) dashboard.view.onText?.(options.search);
      await dashboard.settled();
      if (file === '-') return await write(dashboard.picture());
      await writeOutputFile(file, { extension: '.svg' }, (writeText) => writeText(dashboard.picture()));
    } finally {
      await dashboard.backend.stop();
    }
    await print(options, { json: () => ({ file }), text: () => [`Saved ${file}`] });
  });
}
