import { JOBS } from '../../worker/jobs';
import { Scheduler } from '../../cron/scheduler';
import type { Invocation } from '../../command/invocation';
import { printJobs } from '../../command/job-report';
import { withProgress } from '../../command/progress-bar';
import { withLibrary } from '../../command/context';

export function run({ name, args: [job], options }: Invocation): Promise<void> {
  return withLibrary(options, async ({ library, network }) => {
    const scheduler = new Scheduler(library, JOBS);
    if (name === 'enable' || name === 'disable') scheduler.setEnabled(job!, name === 'enable');
    if (name !== 'run') return printJobs(options, scheduler.list(), null);
    const runs = await withProgress('Running', async (task) =>
      job === undefined
        ? scheduler.runDue({ library, network, ...task })
        : [await scheduler.run(job, { library, network, named: true, ...task })],
    );
    await printJobs(options, scheduler.list(), runs);
  });
}
