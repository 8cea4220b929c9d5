import { withHistory } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { printJobs } from '../../../command/job-report';
import { withProgress } from '../../../command/progress-bar';
import type { Job } from '../../../cron/job';
import { Scheduler } from '../../../cron/scheduler';

export const syncCommand = (jobs: readonly Job[]) => ({
  run: ({ options }: Invocation<{ force?: boolean }>): Promise<void> =>
    withHistory(options, async ({ library, network }) => {
      const scheduler = new Scheduler(library, jobs);
      const outcome = await withProgress('Syncing', (task) =>
        scheduler.run('jiten_sync', { library, network, named: true, force: options.force, ...task }),
      );
      await printJobs(options, scheduler.list(), [outcome]);
    }),
});
