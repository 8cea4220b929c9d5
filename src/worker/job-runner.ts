import { UserError } from '../core/errors';
import type { History } from '../core/history';
import type { JobRun, Scheduler } from '../cron/scheduler';
import type { Library } from '../data/library';
import type { Network } from '../data/network';
import type { Task } from '../data/progress';
import { wordIndex } from '../features/words/job';
import { wordIndexOf } from '../features/words/word-index';
import type { Background } from './background';
import type { Publisher } from './publisher';

/** A job that failed or was skipped stays due; while the dashboard is open it is tried this often. */
const RETRY_SECONDS = 15 * 60;
const LOOK_SECONDS = 20;
const LABELS: Record<string, string> = {
  daily_rollup: 'updating',
  jiten_sync: 'syncing Jiten',
  anki_sync: 'syncing Anki',
  word_index: 'counting words',
};

/** Does the work that no screen has asked for: jobs as they fall due, and getting ready for a switch of strategy. */
export class JobRunner {
  private readonly attemptedAt = new Map<string, number>();
  private lookedAt = -Infinity;
  private readonly running = new Set<string>();
  private preparedFor: History | null = null;
  private preparing = false;

  constructor(
    private readonly library: Library,
    private readonly network: Network,
    private readonly scheduler: Scheduler,
    private readonly publisher: Publisher,
    private readonly background: Background,
  ) {}

  /** Jobs run side by side, since counting words can take minutes. */
  async runDue(): Promise<void> {
    const now = this.library.now();
    if (now - this.lookedAt < LOOK_SECONDS) return;
    this.lookedAt = now;
    const isReady = (name: string): boolean =>
      !this.running.has(name) && now - (this.attemptedAt.get(name) ?? -Infinity) >= RETRY_SECONDS;
    const attempt = async (name: string): Promise<void> => {
      this.running.add(name);
      const { status } = await this.run(name, false).finally(() => this.running.delete(name));
      if (status !== 'done') this.attemptedAt.set(name, now);
    };
    await Promise.all(this.scheduler.due().filter(isReady).map(attempt));
  }

  /** Has history judged under every strategy, so that a switch finds it done. */
  async prepareSwitch(signal: AbortSignal): Promise<void> {
    const { rollup, histories } = this.library;
    if (this.preparing || this.preparedFor === this.publisher.history) return;
    this.preparing = true;
    this.preparedFor = this.publisher.history;
    try {
      if (!(await rollup.use(() => histories.isReadyToSwitch())))
        await this.background.run('strategies', null, { signal });
    } catch (error) {
      // If gsm.db cannot be read to mend the cache, the next look says so.
      if (!(error instanceof UserError)) throw error;
    } finally {
      this.preparing = false;
    }
  }

  setEnabled(name: string, enabled: boolean): void {
    this.scheduler.setEnabled(name, enabled);
    this.publisher.sendStatus();
  }

  run(name: string, named: boolean): Promise<JobRun> {
    const { library, network, publisher } = this;
    const work = async (task: Task): Promise<JobRun> => {
      const running = this.background.run('job', { name, named, network }, task);
      const run = await (name === wordIndex.name ? wordIndexOf(library).duringCount(running) : running);
      if (run.status !== 'skipped') await publisher.sendHistory();
      return run;
    };
    return publisher.during(LABELS[name] ?? name, work, named ? 0 : 300);
  }
}
