import type { JobRun, JobState } from '../cron/scheduler';
import { dateTime } from '../text/format';
import type { GlobalOptions } from './invocation';
import { print, table, warn } from './output';

const COLUMNS = ['name', 'description', 'schedule', 'enabled', 'lastRun', 'nextRun', 'error'];

export function jobTable(jobs: readonly JobState[]): string[] {
  const next = ({ enabled, nextRun }: JobState): string =>
    !enabled ? 'disabled' : nextRun <= Date.now() / 1000 ? 'due' : dateTime(nextRun);
  const rows = jobs.map((job) => [job.name, job.schedule, dateTime(job.lastRun), next(job), job.error ?? '']);
  return table('l l2 l1 l l', [['Job', 'Schedule', 'Last run', 'Next run', 'Error'], ...rows]);
}

/** Prints the cron table, or what was just run, and fails the command if a job did. */
export function printJobs(options: GlobalOptions, jobs: JobState[], runs: JobRun[] | null): Promise<void> {
  for (const { name, detail } of runs?.filter(({ status }) => status === 'failed') ?? []) {
    warn(`${name} failed: ${detail}`);
    process.exitCode = 1;
  }
  const outcomes = runs?.map(({ name, status, detail }) => [name, status, status === 'failed' ? '' : detail]);
  return print(options, {
    json: () => ({ jobs, ...(runs && { runs }) }),
    csv: () => ({ columns: COLUMNS, rows: jobs }),
    text: () => (!outcomes ? jobTable(jobs) : outcomes.length > 0 ? table('lll', outcomes) : ['No job is due.']),
  });
}
