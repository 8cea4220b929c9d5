import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../core/errors';
import type { Size } from '../../text/cells';
import type { BackendApi } from '../../worker/backend';
import { keyDecoder } from '../terminal/keys';
import { Renderer } from '../terminal/renderer';
import { Terminal } from '../terminal/terminal';
import type { Theme } from '../theme';
import { Dashboard, type DashboardProps } from './Dashboard';
import { Feed, type FeedOptions } from './feed';
import { Welcome } from './Welcome';

export interface DashboardOptions extends FeedOptions, Omit<DashboardProps, 'feed'> {
  /** Finds the database afresh, for when GSM has moved it. */
  reopen?: () => Promise<DashboardOptions>;
}

/** Stopping takes longer than this only while an edit is being written, or gsm.db is locked. */
const QUIET_STOP_MS = 1000;
const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };

/** The full-screen program. However it ends, `ended` settles with the terminal restored. */
export class FullScreen {
  /** Resolves with the exit code when the dashboard closes. */
  readonly ended: Promise<number>;
  private readonly terminal: Terminal;
  private readonly renderer: Renderer;
  private backend: BackendApi | undefined;
  private fail!: (error: unknown) => void;

  constructor(theme: Theme, fixedSize: Size | null) {
    let finish!: (code: number) => void;
    const outcome = new Promise<number>((resolve, reject) => {
      finish = resolve;
      this.fail = reject;
    });
    this.ended = outcome.finally(() => this.shutDown());
    this.terminal = new Terminal(fixedSize);
    this.renderer = new Renderer(theme, Object.assign(this.terminal, { quit: () => finish(0), crash: this.fail }));
    this.terminal.onResize = () => this.renderer.draw();
    process.stdin.on(
      'data',
      keyDecoder((key) => this.renderer.press(key)),
    );
    for (const [signal, number] of Object.entries(SIGNALS)) process.on(signal, () => finish(128 + number));
    process.stdin.on('end', () => finish(128 + SIGNALS.SIGHUP)).on('error', () => finish(128 + SIGNALS.SIGHUP));
    process.on('uncaughtException', this.fail).on('unhandledRejection', this.fail);
  }

  showDashboard(options: DashboardOptions): void {
    const feed = new Feed({ ...options, onMoved: () => void this.follow(options, feed).catch(this.fail) }, (stack) =>
      this.fail(Object.assign(new Error(stack.split('\n')[0]), { stack })),
    );
    this.backend = feed.backend;
    this.renderer.show(<Dashboard feed={feed} initialRange={options.initialRange} opensAtNow={options.opensAtNow} />);
    // After the first frame, so that starting the worker does not compete with it.
    feed.backend.watch().catch(this.fail);
  }

  showWelcome(looked: readonly string[], demo: () => Promise<DashboardOptions>): void {
    // The pause lets the screen say that it is building.
    const openDemo = (): void =>
      void sleep(50)
        .then(demo)
        .then((options) => this.showDashboard(options))
        .catch(this.fail);
    this.renderer.show(<Welcome looked={looked} onDemo={openDemo} />);
  }

  /** The views keep their places. A database that cannot be read yet is tried again at the next settling. */
  private async follow({ reopen }: DashboardOptions, old: Feed): Promise<void> {
    const next = await reopen?.().catch((error: unknown) =>
      error instanceof UserError ? null : Promise.reject(error),
    );
    if (!next || this.backend !== old.backend) return;
    this.showDashboard(next);
    await old.backend.stop();
  }

  private async shutDown(): Promise<void> {
    this.terminal.restore();
    // From here on a signal ends the process at once, which leaves an edit whole or absent.
    for (const signal of Object.keys(SIGNALS)) process.removeAllListeners(signal);
    const notice = setTimeout(() => process.stderr.write('gsm-tui: Finishing with the database…\n'), QUIET_STOP_MS);
    await this.backend?.stop().catch(() => undefined);
    clearTimeout(notice);
  }
}
