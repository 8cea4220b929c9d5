import { addMonths, addWeeks, addYears } from 'date-fns';
import { dayOf, toLocalDate } from '../core/calendar';
import type { Library } from '../data/library';
import type { JobRecord } from '../data/store/job-runs';
import { tryLock } from '../data/store/lock';
import { messageOf, UsageError } from '../core/errors';
import { RetryLater, type Job, type JobContext, type Schedule } from './job';

export interface JobState extends JobRecord {
  name: string;
  description: string;
  schedule: Schedule;
  enabled: boolean;
}

export interface JobRun {
  name: string;
  status: 'done' | 'skipped' | 'failed';
  detail: string;
}

/** When a job that ran at `now` is next due. Calendar schedules fall due as a reading day starts, so they do not drift. */
export function nextRunAfter(schedule: Schedule, now: number, rollover: number): number {
  if (schedule === 'once') return now;
  if (schedule === 'hourly') return now + 3600;
  const today = dayOf(now, rollover);
  if (schedule === 'daily') return toLocalDate(today + 1, rollover).getTime() / 1000;
  const add = { weekly: addWeeks, monthly: addMonths, yearly: addYears }[schedule];
  return add(toLocalDate(today, rollover), 1).getTime() / 1000;
}

const isFinished = (schedule: Schedule, { lastRun, error }: JobRecord): boolean =>
  schedule === 'once' && lastRun !== null && error === null;

/** Runs jobs. Whether one is enabled is the reader's choice for all databases; its runs belong to this one. */
export class Scheduler {
  constructor(
    private readonly library: Library,
    private readonly jobs: readonly Job[],
  ) {
    for (const { name } of jobs) if (!library.jobRuns.of(name)) library.jobRuns.begin(name, this.neverRun());
  }

  list(): JobState[] {
    const { store, jobRuns } = this.library;
    const disabled = store.sqlite.prepare('SELECT name FROM job_switches WHERE NOT enabled').pluck().all();
    return this.jobs.map(({ name, description, schedule }) => {
      const record = jobRuns.of(name) ?? this.neverRun();
      const enabled = !disabled.includes(name) && !isFinished(schedule, record);
      return { name, description, schedule, enabled, ...record };
    });
  }

  /** The names of the jobs that are due, longest overdue first. */
  due(): string[] {
    const due = this.list().filter(({ enabled, nextRun }) => enabled && nextRun <= this.library.now());
    return due.sort((a, b) => a.nextRun - b.nextRun).map(({ name }) => name);
  }

  setEnabled(name: string, enabled: boolean): void {
    const { store, jobRuns, now } = this.library;
    const { schedule } = this.job(name);
    store.save('INSERT OR REPLACE INTO job_switches VALUES (?, ?, ?)', name, Number(enabled), now());
    if (enabled && schedule === 'once') jobRuns.record(name, this.neverRun());
  }

  async runDue(context: JobContext): Promise<JobRun[]> {
    const runs: JobRun[] = [];
    for (const name of this.due()) runs.push(await this.run(name, context));
    return runs;
  }

  /** Runs a job if it is due or `context.named`. A failure is recorded and returned, and leaves the job due. */
  async run(name: string, context: JobContext): Promise<JobRun> {
    const job = this.job(name);
    const { source, jobRuns, now, settings } = this.library;
    const release = tryLock(job.shared ? source.readerFolder : source.folder, name);
    if (!release) return { name, status: 'skipped', detail: 'Another gsm-tui is running it.' };
    try {
      if (!context.named && !this.due().includes(name))
        return { name, status: 'skipped', detail: 'Another gsm-tui ran it.' };
      const started = now();
      const outcome = await job.run(context);
      if (outcome.status === 'done') {
        const nextRun = nextRunAfter(job.schedule, started, settings.rollover);
        jobRuns.record(name, { lastRun: started, nextRun, error: null });
      }
      return { name, ...outcome };
    } catch (error) {
      context.signal?.throwIfAborted();
      const retryAt = Math.floor(now()) + (error instanceof RetryLater ? error.seconds : 0);
      jobRuns.record(name, { lastRun: now(), nextRun: retryAt, error: messageOf(error) });
      return { name, status: 'failed', detail: messageOf(error) };
    } finally {
      release();
    }
  }

  private neverRun(): JobRecord {
    return { lastRun: null, nextRun: Math.floor(this.library.now()), error: null };
  }

  private job(name: string): Job {
    const job = this.jobs.find((known) => known.name === name);
    if (!job)
      throw new UsageError(
        `There is no job "${name}"; the jobs are ${this.jobs.map((known) => known.name).join(', ')}.`,
      );
    return job;
  }
}
