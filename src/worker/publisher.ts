import type { Scheduler } from '../cron/scheduler';
import { askIfReadable } from '../data/gsm/database';
import type { Tail } from '../data/rollup/tail';
import type { Library } from '../data/library';
import type { Task } from '../data/progress';
import type { History } from '../core/history';
import { updateBetween, type BackendEvents, type Status } from './protocol';

const PROGRESS_INTERVAL_MS = 100;

/** Keeps the screen told of the figures and of what the backend is doing. */
export class Publisher {
  /** The settled history that the screen has, and the lines recorded since. */
  history: History | null = null;
  tail: Tail | null = null;
  failure: string | null = null;
  verifiedAt: number | null = null;
  /** Why the settings file is not followed just now. */
  settingsProblem: string | null = null;
  private readonly activities = new Set<NonNullable<Status['activity']>>();

  constructor(
    private readonly library: Library,
    private readonly scheduler: Scheduler,
    private readonly events: BackendEvents,
    private readonly signal: AbortSignal,
  ) {}

  /** The settled history on screen, so that a figure agrees with those beside it. */
  async shownHistory(): Promise<History> {
    return this.history ?? this.sendHistory();
  }

  /** For a figure that the screen adds the tail to: another process may have put the tail's lines into the cache. */
  async catchUpWithCache(): Promise<void> {
    const { rollup } = this.library;
    if (this.tail?.revision !== (await rollup.use(() => rollup.state().revision))) await this.sendHistory();
  }

  /** Sends what the cache holds as the settled history, so that every view loads again. */
  async sendHistory(): Promise<History> {
    const { rollup, histories, source, settings, now } = this.library;
    const history = await rollup.use(() => {
      const { history, tail } = histories.currentWithTail();
      // The two are sent together, or today's figures would step back for a moment.
      if (!rollup.isCurrent()) askIfReadable(source.database, (gsm) => tail.read(gsm));
      this.events.history({ ...updateBetween(this.history, history), settings, tail: tail.figures(now()) });
      this.tail = tail;
      return (this.history = history);
    });
    await rollup.use(() => histories.save());
    return history;
  }

  /** Sends today alone. False if the cache failed; it is then empty until the next settling. */
  sendTail(): boolean {
    try {
      this.events.tail(this.tail!.figures(this.library.now()));
      return true;
    } catch (error) {
      this.library.rollup.cache.recover(error);
      return false;
    }
  }

  sendStatus(): void {
    const { failure, verifiedAt, settingsProblem, library } = this;
    const activity = [...this.activities].at(-1);
    this.events.status({
      activity: activity ? { ...activity } : null,
      verifiedAt,
      failure,
      notices: settingsProblem ? [settingsProblem, ...library.notices] : library.notices,
      jobs: this.scheduler.list(),
    });
  }

  /** Runs work under a label in the status line. `quietMs` keeps routine work that ends soon from flickering there. */
  async during<T>(label: string, work: (task: Task) => Promise<T>, quietMs = 0): Promise<T> {
    const activity = { label, fraction: 0 };
    let nextReportAt = performance.now() + quietMs;
    const onProgress = (fraction: number): void => {
      if (performance.now() < nextReportAt) return;
      nextReportAt = performance.now() + PROGRESS_INTERVAL_MS;
      this.activities.add(Object.assign(activity, { fraction }));
      this.sendStatus();
    };
    try {
      onProgress(0);
      return await work({ onProgress, signal: this.signal });
    } finally {
      this.activities.delete(activity);
      if (!this.signal.aborted) this.sendStatus();
    }
  }
}
