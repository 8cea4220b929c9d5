import type { JobRun, Scheduler } from '../cron/scheduler';
import type { Library } from '../data/library';
import type { Network } from '../services/network';
import type { Publisher } from './publisher';

/** A job that failed or was skipped stays due; while the dashboard is open it is tried this often. */
const RETRY_SECONDS = 15 * 60;
const LOOK_SECONDS = 20;
const LABELS: Record<string, string> = {
  daily_rollup: 'rolling up',
  jiten_sync: 'syncing Jiten',
  anki_sync: 'syncing Anki',
};

/** Runs jobs as they fall due while the dashboard is open. */
export class JobRunner {
  private readonly attemptedAt = new Map<string, number>();
  private lookedAt = -Infinity;
  private running = false;

  constructor(
    private readonly library: Library,
    private readonly network: Network,
    private readonly scheduler: Scheduler,
    private readonly publisher: Publisher,
  ) {}

  async runDue(): Promise<void> {
    const now = this.library.now();
    if (this.running || now - this.lookedAt < LOOK_SECONDS) return;
    [this.running, this.lookedAt] = [true, now];
    try {
      for (const name of this.scheduler.due()) {
        if (now - (this.attemptedAt.get(name) ?? -Infinity) < RETRY_SECONDS) continue;
        const { status } = await this.run(name, false);
        if (status !== 'done') this.attemptedAt.set(name, now);
      }
    } finally {
      this.running = false;
    }
  }

  run(name: string, named: boolean): Promise<JobRun> {
    const { library, network, publisher } = this;
    const work = async (task: object): Promise<JobRun> => {
      const run = await this.scheduler.run(name, { library, network, named, ...task });
      if (run.status !== 'skipped') await publisher.sendHistory();
      return run;
    };
    return publisher.during(LABELS[name] ?? name, work, named ? 0 : 300);
  }
}
