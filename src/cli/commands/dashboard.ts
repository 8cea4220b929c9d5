import type { DashboardOptions, FullScreen } from '../../components/shell/full-screen';
import { isStorageFailure } from '../../data/rollup/cache';
import { openReadOnly } from '../../data/gsm/database';
import type { Source } from '../../data/home';
import { Library } from '../../data/library';
import { dayOf } from '../../core/calendar';
import type { History } from '../../core/history';
import { SMALLEST_NOW } from '../../text/cells';
import { connectWorker } from '../../worker/client';
import { keepHeapSmall } from '../../command/heap';
import {
  environmentFor,
  givenAtLaunch,
  hasRange,
  rangeOption,
  type Environment,
  type Invocation,
} from '../../command/invocation';
import { warn } from '../../command/output';
import { parseSize } from '../screen-options';
import { findSource, namedBy, NoDatabase } from '../../command/source';

function savedHistory(source: Source, { settings }: Environment): History | null {
  const library = new Library(source, settings);
  // The worker would find a damaged store already replaced, and have nothing to say.
  if (library.store.notice) warn(library.store.notice);
  try {
    return library.histories.saved();
  } catch (error) {
    // The worker meets the same error, and repairs it.
    if (isStorageFailure(error)) return null;
    throw error;
  } finally {
    library.close();
  }
}

async function printSummary(invocation: Invocation): Promise<void> {
  const summary =
    invocation.name === 'now'
      ? import('../../features/now/commands/now')
      : import('../../features/reports/commands/stats');
  await (await summary).run(invocation);
  const { json, csv } = invocation.options;
  const remoteOrEmulated = process.env.SSH_CONNECTION ?? process.env.MSYSTEM;
  if (!json && !csv && !process.stdin.isTTY && remoteOrEmulated)
    warn('The dashboard needs a terminal: use `ssh -t`, or `winpty` in Git Bash.');
}

export async function run(invocation: Invocation): Promise<void> {
  const { options } = invocation;
  const opensAtNow = invocation.name === 'now';
  const size = options.size === undefined ? null : parseSize(options.size, opensAtNow ? SMALLEST_NOW : undefined);
  if (options.json || options.csv || !process.stdin.isTTY || !process.stdout.isTTY || process.env.TERM === 'dumb')
    return printSummary(invocation);
  const { settings } = environmentFor(options);
  const initialRange = hasRange(options)
    ? rangeOption(options, dayOf(Date.now() / 1000, settings.rollover))
    : undefined;
  const prepare = async (demo = options.demo): Promise<DashboardOptions> => {
    // Settings may have been changed in a dashboard that is now opened again.
    const environment = environmentFor(options);
    const source = await findSource({ ...options, demo }, environment);
    // A database that cannot be read gets its sentence before the screen is taken over.
    openReadOnly(source.database).close();
    const followsGsm = !source.demo && !namedBy(options, environment.settings);
    const launch = { ...environment, source, followsGsm, givenAtLaunch: givenAtLaunch({ ...options, demo }) };
    const saved = savedHistory(source, environment);
    return { launch, connect: connectWorker(launch), saved, initialRange, opensAtNow, reopen: () => prepare(demo) };
  };
  let missing: NoDatabase | null = null;
  // A function of its own, so that nothing holds the saved figures once they have been replaced.
  const open = async (): Promise<FullScreen> => {
    const screens = import('../../components/screens');
    const found = await prepare().catch((error: unknown) =>
      error instanceof NoDatabase ? error : Promise.reject(error),
    );
    const screen = new (await screens).FullScreen(settings, size);
    if (found instanceof NoDatabase) {
      missing = found;
      screen.showWelcome(found.looked, async () => {
        const demo = await prepare(true);
        missing = null;
        return demo;
      });
    } else screen.showDashboard(found);
    return screen;
  };
  const screen = await open();
  keepHeapSmall();
  // The worker and the keyboard would keep the process alive; by then any error has been printed.
  process.exitCode = await screen.ended.finally(() => setImmediate(() => process.exit()));
  if (missing) throw missing;
}
