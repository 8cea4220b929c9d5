import { setTimeout as sleep } from 'node:timers/promises';
import type { Instance } from 'ink';
import type { Size } from '../line';
import { styled } from '../terminal/ansi';
import { Terminal } from '../terminal/terminal';
import type { Theme } from '../theme';
import { Dashboard, type DashboardOptions } from './dashboard';
import type { Host, Screen } from './screen';
import { Welcome } from './welcome';

/** Stopping takes longer than this only while an edit is being written, or gsm.db is locked. */
const QUIET_STOP_MS = 1000;
const SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGQUIT: 3, SIGTERM: 15 };

/** The full-screen program. However it ends, `ended` settles with the terminal restored. */
export class FullScreen {
  /** Gives the exit code. */
  readonly ended: Promise<number>;
  private readonly terminal: Terminal;
  private readonly host: Host;
  private ink: Instance | undefined;
  private dashboard: Dashboard | undefined;
  private fail!: (error: unknown) => void;

  constructor(theme: Theme, fixedSize: Size | null) {
    const terminal = (this.terminal = new Terminal(fixedSize));
    let finish!: (code: number) => void;
    const outcome = new Promise<number>((resolve, reject) => ([finish, this.fail] = [resolve, reject]));
    this.ended = outcome.finally(() => this.shutDown());
    this.host = {
      theme,
      size: () => terminal.size,
      copy: (text) => terminal.copy(text),
      redraw: () => terminal.redraw(),
      quit: () => finish(0),
      crash: (stack) => this.fail(Object.assign(new Error(stack.split('\n')[0]), { stack })),
    };
    for (const [signal, number] of Object.entries(SIGNALS)) process.on(signal, () => finish(128 + number));
    process.stdin.on('end', () => finish(128 + SIGNALS.SIGHUP)).on('error', () => finish(128 + SIGNALS.SIGHUP));
    process.on('uncaughtException', this.fail).on('unhandledRejection', this.fail);
  }

  showDashboard(options: DashboardOptions): void {
    const dashboard = (this.dashboard = new Dashboard(this.host, options));
    this.show(dashboard);
    // After the first frame, so that starting the worker does not compete with it.
    dashboard.backend.watch().catch(this.fail);
  }

  showWelcome(looked: readonly string[], demo: () => Promise<DashboardOptions>): void {
    // The pause lets the screen say that it is building.
    const openDemo = (): void =>
      void sleep(50)
        .then(demo)
        .then((options) => this.showDashboard(options))
        .catch(this.fail);
    this.show(new Welcome(this.host, looked, openDemo));
  }

  private show(screen: Screen): void {
    const { terminal } = this;
    terminal.cursor = () => screen.frame().cursor;
    terminal.onResize = () => screen.refresh();
    // Composed outside React, which would swallow a failure into an error screen of its own.
    screen.subscribe(() => screen.frame());
    // Loading Ink takes longer than all that came before, so the first frame does not wait for it. Keys do, unread.
    terminal.output.write(
      screen
        .frame()
        .rows.map((row) => styled(row, this.host.theme))
        .join('\n'),
    );
    import('./ink')
      .then(({ mount }) => (this.ink = mount(screen, terminal.output, this.ink)).waitUntilExit())
      .catch(this.fail);
  }

  private async shutDown(): Promise<void> {
    this.terminal.restore();
    // From here on a signal ends the process at once, which leaves an edit whole or absent.
    for (const signal of Object.keys(SIGNALS)) process.removeAllListeners(signal);
    const notice = setTimeout(() => process.stderr.write('gsm-tui: Finishing with the database…\n'), QUIET_STOP_MS);
    await this.dashboard?.backend.stop().catch(() => undefined);
    clearTimeout(notice);
  }
}
