import { JOBS } from '../../cron/jobs';
import { Scheduler } from '../../cron/scheduler';
import type { Invocation } from '../invocation';
import { printJobs } from '../job-report';
import { withProgress } from '../progress-bar';
import { withLibrary } from '../context';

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
