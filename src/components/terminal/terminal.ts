import { writeSync } from 'node:fs';
import type { Size } from '../../text/cells';
import type { Theme } from '../theme';
import { keyDecoder, type KeyPress } from './keys';
import { Painter, type Position } from './painter';
import { Questions } from './questions';
import { closeStandardStreams, HAS_JOB_CONTROL } from './signals';

/** The alternate screen, no cursor, no wrapping at the right edge, and pastes marked as such. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
/** The wheel sends arrows, while the terminal keeps the mouse for selecting text. */
const WHEEL = { on: '\x1b[?1007h', off: '\x1b[?1007l' };
const MOUSE = { on: '\x1b[?1000h\x1b[?1006h', off: '\x1b[?1006l\x1b[?1000l' };
/** Synchronized output: a frame that arrives in pieces is shown at once. Terminals without it ignore these. */
const BEGIN_FRAME = '\x1b[?2026h';
const END_FRAME = '\x1b[?2026l';
const SIZE_CHECK_MS = 1000;

export interface TerminalEvents {
  press(key: KeyPress): void;
  /** What is on the screen is out of date. */
  draw(): void;
  /** There may be something new in `questions.answers`. */
  answer(): void;
  hangUp(): void;
}

/** Node's writes to a terminal block, so a link that had stalled would keep signals from being handled. */
function setBlocking(blocking: boolean): void {
  const { _handle } = process.stdout as { _handle?: { setBlocking?(blocking: boolean): void } };
  if (HAS_JOB_CONTROL) _handle?.setBlocking?.(blocking);
}

/** Owns the real terminal between `enter` and `leave`. */
export class Terminal {
  size: Size = { width: 80, height: 24 };
  readonly questions = new Questions();
  private readonly painter = new Painter();
  private open = false;
  private mouse = false;

  constructor(
    private readonly fixedSize: Size | null,
    private readonly events: TerminalEvents,
  ) {
    this.readSize();
    process.once('exit', () => this.abandon());
    const hear = (report: string): void => {
      this.questions.hear(report);
      events.answer();
    };
    process.stdin.on('data', keyDecoder(events.press, hear)).on('end', events.hangUp).on('error', events.hangUp);
    // A command would exit at once, as if its reader had seen enough.
    process.stdout.removeAllListeners('error').on('error', events.hangUp);
    process.stdout.on('drain', events.draw).on('resize', () => {
      this.readSize();
      // Even at the old size, the terminal may have cut or reflowed its rows on the way.
      this.painter.forget();
      events.draw();
    });
    // Some Windows consoles and SSH servers change size without telling.
    setInterval(() => this.askForSize(), SIZE_CHECK_MS).unref();
  }

  /** Takes the screen over, or takes it again after a shell has had it. `questions` are written before any mode is set. */
  enter(questions = ''): void {
    // Node skips a mode that it believes to be set.
    if (this.open) process.stdin.setRawMode(false);
    process.stdin.setRawMode(true);
    setBlocking(false);
    this.open = true;
    process.stdout.write(ENTER + questions + WHEEL.on + (this.mouse ? MOUSE.on : ''));
    this.painter.forget();
  }

  /** Resolves when the terminal has taken all that was written, which over a stalled link is never. */
  async leave(): Promise<void> {
    if (!this.open) return;
    this.open = false;
    process.stdin.setRawMode(false);
    await new Promise((resolve) => process.stdout.write(this.leaving, resolve));
    setBlocking(true);
  }

  /** The next frame repaints everything, since glyphs that were drawn too wide have run over their neighbours. */
  suit(theme: Theme): void {
    this.painter.faintCode = theme.faintCode;
    this.painter.forget();
  }

  reportMouse(wanted: boolean): void {
    if (this.open && wanted !== this.mouse) process.stdout.write(wanted ? MOUSE.on : MOUSE.off);
    this.mouse = wanted;
  }

  redraw(): void {
    this.askForSize();
    this.painter.forget();
    this.events.draw();
  }

  /** OSC 52: the terminal on the user's side of SSH does the copying. */
  copy(text: string): void {
    process.stdout.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  }

  /** While the link is behind, frames are skipped, and the newest is drawn when it has caught up. */
  show(frame: string, cursor: Position | null): void {
    const changes = this.open && !process.stdout.writableNeedDrain ? this.painter.paint(frame, cursor) : '';
    if (changes) process.stdout.write(BEGIN_FRAME + changes + END_FRAME);
  }

  /** A wheel that sent arrows before is left so, for other programs. */
  private get leaving(): string {
    return (this.mouse ? MOUSE.off : '') + (this.questions.answers.wheelSendsArrows ? '' : WHEEL.off) + LEAVE;
  }

  /** What can be done at once, as the process exits. */
  private abandon(): void {
    try {
      if (this.open) writeSync(process.stdout.fd, this.leaving);
    } catch {
      // The link has dropped or stalled.
    }
    setBlocking(true);
    closeStandardStreams();
  }

  private askForSize(): void {
    (process.stdout as { _refreshSize?: () => void })._refreshSize?.();
  }

  /** A minimised window reports no size; the last good one stays. */
  private readSize(): void {
    const { columns, rows } = process.stdout;
    this.size = this.fixedSize ?? (columns > 0 && rows > 0 ? { width: columns, height: rows } : this.size);
  }
}
