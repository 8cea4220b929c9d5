import { spawn, type IPty } from '@lydell/node-pty';
import xterm from '@xterm/headless';

const BEGIN_FRAME = '\x1b[?2026h';
const END_FRAME = '\x1b[?2026l';

export interface PtyOptions {
  columns?: number;
  rows?: number;
  env?: NodeJS.ProcessEnv;
  cwd?: string;
  /** Whether the emulator's answers to questions reach the program. */
  answers?: boolean;
}

/** A program in a real pseudo-terminal, with a terminal emulator reading what it writes. */
export class PtySession {
  readonly terminal: xterm.Terminal;
  readonly exited: Promise<{ exitCode: number; signal?: number }>;
  /** Everything written so far. */
  output = '';
  /** When the latest output arrived, by `performance.now()`. */
  lastOutputAt = 0;
  running = true;
  private shownLength = 0;
  private readonly pty: IPty;
  private readonly watchers = new Set<() => void>();

  constructor(
    command: string,
    args: string[],
    { columns = 80, rows = 24, env = process.env, cwd, answers }: PtyOptions = {},
  ) {
    this.terminal = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
    this.pty = spawn(command, args, { name: env.TERM ?? 'xterm-256color', cols: columns, rows, env, cwd });
    if (answers) this.terminal.onData((answer) => this.type(answer));
    this.pty.onData((data) => {
      this.output += data;
      this.lastOutputAt = performance.now();
      this.showWholeFrames();
    });
    this.exited = new Promise((resolve) =>
      this.pty.onExit((exit) => {
        this.running = false;
        this.terminal.write('', () => resolve(exit));
      }),
    );
  }

  get pid(): number {
    return this.pty.pid;
  }

  get rows(): string[] {
    const { active } = this.terminal.buffer;
    return Array.from(
      { length: this.terminal.rows },
      (_, y) => active.getLine(active.baseY + y)?.translateToString(true) ?? '',
    );
  }

  get text(): string {
    return this.rows.join('\n');
  }

  type(keys: string): void {
    this.pty.write(keys);
  }

  resize(columns: number, rows: number): void {
    this.terminal.resize(columns, rows);
    this.pty.resize(columns, rows);
  }

  /** Stops reading what the program writes, as a stalled link does. */
  stall(): void {
    this.pty.pause();
  }

  /** Closes the terminal, as a dropped link does. */
  hangUp(): void {
    (this.pty as IPty & { _socket: { destroy(): void } })._socket.destroy();
  }

  kill(signal = 'SIGKILL'): void {
    if (this.running) this.pty.kill(process.platform === 'win32' ? undefined : signal);
  }

  /** Resolves as soon as the screen shows something. */
  until(wanted: string | RegExp | (() => boolean), timeoutMs = 120_000): Promise<void> {
    const seen = (): boolean =>
      typeof wanted === 'function'
        ? wanted()
        : typeof wanted === 'string'
          ? this.text.includes(wanted)
          : wanted.test(this.text);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.watchers.delete(check);
        reject(new Error(`The screen never showed ${String(wanted)}:\n${this.text}`));
      }, timeoutMs);
      const check = (): void => {
        if (!seen()) return;
        clearTimeout(timer);
        this.watchers.delete(check);
        resolve();
      };
      this.watchers.add(check);
      check();
    });
  }

  /** Output arrives cut at any byte. Like a terminal with synchronized output, this holds back an unfinished frame. */
  private showWholeFrames(): void {
    const begun = this.output.lastIndexOf(BEGIN_FRAME);
    const end = begun >= 0 && !this.output.includes(END_FRAME, begun) ? begun : this.output.length;
    if (end <= this.shownLength) return;
    this.terminal.write(this.output.slice(this.shownLength, end), () => this.watchers.forEach((check) => check()));
    this.shownLength = end;
  }
}
