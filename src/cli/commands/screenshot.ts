import { writeOutputFile } from '../../data/output-file';
import { NO_JAPANESE_FONT, toPng } from '../../data/png';
import { UsageError } from '../../core/errors';
import { subjectOf, type ReviewOptions } from '../../features/reports/review-subject';
import { connectInProcess } from '../../worker/backend';
import { withHistory } from '../../command/context';
import { hasRange, type Invocation } from '../../command/invocation';
import { print, refuseCsv, warn, write } from '../../command/output';
import { withProgress } from '../../command/progress-bar';
import { themeFor } from '../../components/theme';
import { parseSize } from '../screen-options';
import { latestSession } from '../../features/now/rules/session';
import { SMALLEST_NOW } from '../../text/cells';
import { wordIndexOf } from '../../features/words/word-index';

interface Options extends ReviewOptions {
  tab: string;
  search?: string;
  png?: boolean;
}

/** A year has its calendar to fit. */
function usualSize({ tab, month, game }: Options): string {
  if (tab !== 'review') return '100x30';
  return game !== undefined ? '116x30' : month ? '116x34' : '116x40';
}

function refuseMismatches({ tab, month, game, png }: Options, file: string): void {
  if (tab !== 'review' && (month ?? game) !== undefined)
    throw new UsageError('--month and --game are for the review; leave out --tab.');
  if (png && /\.svg$/i.test(file))
    throw new UsageError(`${file} is named as an SVG; end it in .png, or leave out --png.`);
  if (png && file === '-' && process.stdout.isTTY)
    throw new UsageError('A PNG cannot be shown here; send it to a file with >, and use ssh without -t.');
}

async function pngOf(svg: string): Promise<Uint8Array> {
  const { bytes, hasJapaneseFont } = await toPng(svg);
  if (!hasJapaneseFont) warn(NO_JAPANESE_FONT);
  return bytes;
}

export function run({ args, options }: Invocation<Options>): Promise<void> {
  refuseCsv(options);
  const isNow = options.tab === 'now';
  const size = parseSize(options.size ?? usualSize(options), isNow ? SMALLEST_NOW : undefined);
  const file = args[0] ?? `gsm-tui-${options.tab}.${options.png ? 'png' : 'svg'}`;
  const isPng = options.png || /\.png$/i.test(file);
  refuseMismatches(options, file);
  return withHistory(options, async ({ library, home, settings, network, history, range }) => {
    const review = options.tab === 'review' ? subjectOf(options, history, range) : undefined;
    if (review || isNow) await withProgress('Counting words', (task) => wordIndexOf(library).count(task));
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
      review,
    });
    const picture = isPng ? await pngOf(svg) : svg;
    if (file === '-') return write(picture);
    await writeOutputFile(file, { extension: isPng ? '.png' : '.svg' }, (save) => save(picture));
    await print(options, { json: () => ({ file }), text: () => [`Saved ${file}`] });
  });
}
