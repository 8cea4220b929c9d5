import type { JobRun } from '../../cron/scheduler';
import { messageOf } from '../../core/errors';
import type { ApiContext } from './context';

const POLL_MS = 400;

/** Following gsm.db, and running jobs. */
export function upkeepApi({ events, publisher, watcher, jobs, signal }: ApiContext) {
  let timer: NodeJS.Timeout | undefined;
  signal.addEventListener('abort', () => clearTimeout(timer));

  const runDueJobs = (): Promise<void> => (publisher.failure ? Promise.resolve() : jobs.runDue());
  const crash = (error: unknown): void => {
    if (!signal.aborted) events.crash((error instanceof Error && error.stack) || messageOf(error));
  };
  const tick = async (): Promise<void> => {
    await watcher.poll();
    if (signal.aborted) return;
    runDueJobs().catch(crash);
    timer = setTimeout(() => void tick().catch(crash), POLL_MS);
  };

  return {
    /** Looks once for new lines, other changes and a new day. */
    poll: (): Promise<void> => watcher.poll(),

    runDueJobs,

    runJob: (name: string): Promise<JobRun> => jobs.run(name, true),

    /** Polls and runs jobs from now on. A job that waits on the network does not hold up the polls. */
    watch: (): void => void tick().catch(crash),
  };
}
