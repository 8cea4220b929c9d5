import { setTimeout as sleep } from 'node:timers/promises';
import { UserError } from '../../core/errors';
import type { Settings } from '../../data/settings/definitions';
import type { Size } from '../../text/cells';
import type { BackendApi } from '../../worker/backend';
import { Renderer } from '../terminal/renderer';
import { catchSignals, exitCodeOf, HAS_JOB_CONTROL } from '../terminal/signals';
import { Terminal } from '../terminal/terminal';
import { themeFor } from '../theme';
import { Dashboard, type DashboardProps } from './Dashboard';
import { Feed, type FeedOptions } from './feed';
import { Welcome } from './Welcome';

export interface DashboardOptions extends FeedOptions, Omit<DashboardProps, 'feed'> {
  /** Finds the database afresh, for when GSM has moved it. */
  reopen?: () => Promise<DashboardOptions>;
}

/** Stopping takes longer than this only while an edit is being written, or gsm.db is locked. */
const QUIET_STOP_MS = 1000;
/** How long a signal waits for a stalled link to take the last output. */
const STALLED_MS = 1000;

/** The full-screen program. However it ends, `ended` settles with the terminal restored. */
export class FullScreen {
  /** Resolves with the exit code when the dashboard closes. */
  readonly ended: Promise<number>;
  private readonly terminal: Terminal;
  private readonly renderer: Renderer;
  private backend: BackendApi | undefined;
  private finish!: (exitCode: number) => void;
  private fail!: (error: unknown) => void;
  private releaseSignals!: () => void;
  private state: 'running' | 'suspending' | 'ending' = 'running';

  constructor(
    private settings: Settings,
    fixedSize: Size | null,
  ) {
    const outcome = new Promise<number>((resolve, reject) => {
      this.finish = resolve;
      this.fail = reject;
    });
    this.ended = outcome.finally(() => this.shutDown(outcome.catch(() => 0)));
    this.terminal = new Terminal(fixedSize, {
      press: (key) => this.state === 'running' && this.renderer.press(key),
      draw: () => this.renderer.draw(),
      answer: () => this.suit(this.settings),
      hangUp: () => this.finish(exitCodeOf('SIGHUP')),
    });
    // As the terminal's own Ctrl-Z would, this stops the whole job, and with it an `npx` that the shell waits for.
    const suspend = HAS_JOB_CONTROL ? () => void this.suspend(0) : undefined;
    const display = Object.assign(this.terminal, { quit: () => this.finish(0), crash: this.fail, suspend });
    this.renderer = new Renderer(themeFor(settings), display);
    this.catchSignals();
    process.on('uncaughtException', this.fail).on('unhandledRejection', this.fail);
    this.terminal.suit(this.renderer.theme);
    this.terminal.reportMouse(settings.mouse);
    this.terminal.enter(this.terminal.questions.ask(settings.ascii));
  }

  showDashboard({ reopen, initialRange, opensAtNow, ...options }: DashboardOptions): void {
    const feed = new Feed({ ...options, onMoved: () => void this.follow(reopen, feed).catch(this.fail) }, (stack) =>
      this.fail(Object.assign(new Error(stack.split('\n')[0]), { stack })),
    );
    this.backend = feed.backend;
    feed.subscribe(() => this.suit(feed.snapshot().settings));
    this.renderer.show(<Dashboard feed={feed} initialRange={initialRange} opensAtNow={opensAtNow} />);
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
  private async follow(reopen: DashboardOptions['reopen'], old: Feed): Promise<void> {
    const next = await reopen?.().catch((error: unknown) =>
      error instanceof UserError ? null : Promise.reject(error),
    );
    if (!next || this.backend !== old.backend) return;
    this.showDashboard(next);
    await old.backend.stop();
  }

  /** Follows the settings, and what the terminal has said of itself. */
  private suit(settings: Settings): void {
    this.settings = settings;
    this.terminal.reportMouse(settings.mouse);
    const theme = themeFor(settings, this.terminal.questions.answers);
    if (theme.equals(this.renderer.theme)) return;
    this.terminal.suit(theme);
    this.renderer.theme = theme;
    this.renderer.draw();
  }

  private catchSignals(): void {
    this.releaseSignals = catchSignals({
      end: this.finish,
      suspend: () => void this.suspend(process.pid),
      resume: () => this.state === 'running' && this.resume(),
    });
  }

  /** Where no shell could bring it back, as in `ssh -t pc gsm-tui`, the system ignores the stop and it carries on. */
  private async suspend(pid: number): Promise<void> {
    if (this.state !== 'running') return;
    this.state = 'suspending';
    await this.terminal.questions.settled();
    await this.terminal.leave();
    if (this.state !== 'suspending') return;
    this.releaseSignals();
    process.kill(pid, 'SIGTSTP');
    this.state = 'running';
    this.resume();
    this.catchSignals();
  }

  private resume(): void {
    this.terminal.enter();
    this.terminal.redraw();
  }

  private async shutDown(exitCode: Promise<number>): Promise<void> {
    this.state = 'ending';
    const signalled = (await exitCode) !== 0;
    if (!signalled) await this.terminal.questions.settled();
    const left = this.terminal.leave();
    // A dropped link sends this more than once.
    process.on('SIGHUP', () => undefined);
    // From here on any other signal ends the process at once, which leaves an edit whole or absent.
    this.releaseSignals();
    await (signalled ? Promise.race([left, sleep(STALLED_MS)]) : left);
    const notice = setTimeout(() => {
      // On a stalled link this would block.
      if (process.stdout.writableLength === 0) process.stderr.write('gsm-tui: Finishing with the database…\n');
    }, QUIET_STOP_MS);
    await this.backend?.stop().catch(() => undefined);
    clearTimeout(notice);
  }
}
