import type { Scheduler } from '../cron/scheduler';
import { packSummary } from '../data/rollup/summary-codec';
import type { Library } from '../data/library';
import { keyOf } from '../data/memo';
import type { Task } from '../data/progress';
import type { History } from '../core/history';
import type { BackendEvents, Status } from './protocol';

const PROGRESS_INTERVAL_MS = 100;

/** Keeps the screen told of the figures and of what the backend is doing. */
export class Publisher {
  /** What the screen has. */
  history: History | null = null;
  failure: string | null = null;
  verifiedAt: number | null = null;
  private readonly activities = new Set<NonNullable<Status['activity']>>();
  /** The key of what `history` was made from. */
  private inputs = '';

  constructor(
    private readonly library: Library,
    private readonly scheduler: Scheduler,
    private readonly events: BackendEvents,
    private readonly signal: AbortSignal,
  ) {}

  /** The history on screen, so that a figure agrees with those beside it. */
  async shownHistory(): Promise<History> {
    return this.history ?? this.sendHistory();
  }

  /** `evenIfSame` makes the views load again what the figures do not cover, such as text and Anki's kanji. */
  async sendHistory(evenIfSame = true): Promise<History> {
    const { library } = this;
    const { inputs, history } = await library.rollup.use(() => {
      const key = keyOf([library.histories.inputsKey(), library.settings]);
      return { inputs: key, history: key === this.inputs && !evenIfSame ? this.history! : library.histories.current() };
    });
    if (history === this.history) return history;
    this.inputs = inputs;
    const { days, ...rest } = history;
    const before = new Set(this.history?.days);
    const after = new Set(days);
    const removed = this.history && [...before].filter((day) => !after.has(day)).map(({ day }) => day);
    this.history = history;
    this.events.history({
      ...rest,
      settings: library.settings,
      changed: JSON.stringify(days.filter((day) => !before.has(day)).map(packSummary)),
      removed,
    });
    await library.rollup.use(() => library.histories.save());
    return history;
  }

  sendStatus(): void {
    const { failure, verifiedAt, library } = this;
    const activity = [...this.activities].at(-1);
    this.events.status({
      activity: activity ? { ...activity } : null,
      verifiedAt,
      failure,
      notices: library.notices,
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
