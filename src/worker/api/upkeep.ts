import type { JobRun } from '../../cron/scheduler';
import { messageOf } from '../../core/errors';
import type { ApiContext } from './context';

const POLL_MS = 400;

/** Following gsm.db, and running jobs. */
export function upkeepApi({ events, watcher, jobs, signal }: ApiContext) {
  let timer: NodeJS.Timeout | undefined;
  signal.addEventListener('abort', () => clearInterval(timer));

  const runDueJobs = (): Promise<void> => (watcher.isAtBreak ? jobs.runDue() : Promise.resolve());
  const crash = (error: unknown): void => {
    if (!signal.aborted) events.crash((error instanceof Error && error.stack) || messageOf(error));
  };
  const tick = async (): Promise<void> => {
    await watcher.poll();
    if (!signal.aborted) await runDueJobs();
  };

  return {
    /** Looks once for new lines, other changes and a new day. */
    poll: (): Promise<void> => watcher.poll(),

    runDueJobs,

    runJob: (name: string): Promise<JobRun> => jobs.run(name, true),

    /** Polls and runs jobs from now on. Neither a job nor a check of all history holds up the polls. */
    watch(): void {
      timer = setInterval(() => void tick().catch(crash), POLL_MS);
      tick().catch(crash);
    },
  };
}
