import { addMonths, addWeeks, addYears } from 'date-fns';
import { dayOf, toLocalDate } from '../core/calendar';
import type { Library } from '../data/library';
import { tryLock } from '../data/store/lock';
import { messageOf, UsageError } from '../core/errors';
import { RetryLater, type Job, type JobContext, type Schedule } from './job';

export interface JobState {
  name: string;
  description: string;
  schedule: Schedule;
  enabled: boolean;
  lastRun: number | null;
  nextRun: number;
  error: string | null;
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

/** The cron table in the store, and the running of its jobs. */
export class Scheduler {
  constructor(
    private readonly library: Library,
    private readonly jobs: readonly Job[],
  ) {
    const known = new Map(this.list().map((state) => [state.name, state]));
    for (const { name, description, schedule } of jobs) {
      if (known.get(name)?.description === description && known.get(name)?.schedule === schedule) continue;
      library.store.note(
        `INSERT INTO cron (name, description, schedule, enabled, next_run) VALUES (?, ?, ?, 1, ?)
         ON CONFLICT (name) DO UPDATE SET description = excluded.description, schedule = excluded.schedule`,
        ...[name, description, schedule, Math.floor(library.now())],
      );
    }
  }

  list(): JobState[] {
    const columns =
      'name, description, schedule, enabled, last_run AS lastRun, next_run AS nextRun, last_error AS error';
    const rows = this.library.store.sqlite.prepare(`SELECT ${columns} FROM cron`).all() as JobState[];
    return this.jobs
      .flatMap((job) => rows.filter(({ name }) => name === job.name))
      .map((row) => ({ ...row, enabled: Boolean(row.enabled) }));
  }

  /** The names of the jobs that are due, longest overdue first. */
  due(): string[] {
    const due = this.list().filter(({ enabled, nextRun }) => enabled && nextRun <= this.library.now());
    return due.sort((a, b) => a.nextRun - b.nextRun).map(({ name }) => name);
  }

  setEnabled(name: string, enabled: boolean): void {
    this.library.store.save('UPDATE cron SET enabled = ? WHERE name = ?', Number(enabled), this.job(name).name);
  }

  async runDue(context: JobContext): Promise<JobRun[]> {
    const runs: JobRun[] = [];
    for (const name of this.due()) runs.push(await this.run(name, context));
    return runs;
  }

  /** Runs a job if it is due or `context.named`. A failure is recorded and returned, and leaves the job due. */
  async run(name: string, context: JobContext): Promise<JobRun> {
    const job = this.job(name);
    const { store, now, settings } = this.library;
    const release = tryLock(store.folder, name);
    if (!release) return { name, status: 'skipped', detail: 'Another gsm-tui is running it.' };
    try {
      if (!context.named && !this.due().includes(name))
        return { name, status: 'skipped', detail: 'Another gsm-tui ran it.' };
      const started = now();
      const outcome = await job.run(context);
      if (outcome.status === 'done') {
        store.note(
          'UPDATE cron SET last_run = ?, next_run = ?, last_error = NULL, enabled = enabled AND ? WHERE name = ?',
          ...[started, nextRunAfter(job.schedule, started, settings.rollover), Number(job.schedule !== 'once'), name],
        );
      }
      return { name, ...outcome };
    } catch (error) {
      context.signal?.throwIfAborted();
      const retryAt = Math.floor(now()) + (error instanceof RetryLater ? error.seconds : 0);
      store.note(
        'UPDATE cron SET last_run = ?, next_run = ?, last_error = ? WHERE name = ?',
        now(),
        retryAt,
        messageOf(error),
        name,
      );
      return { name, status: 'failed', detail: messageOf(error) };
    } finally {
      release();
    }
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
