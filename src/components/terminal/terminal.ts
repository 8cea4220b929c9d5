import { writeSync } from 'node:fs';
import type { Size } from '../../text/cells';
import { Painter, type Position } from './painter';

/** The alternate screen, no cursor, no wrapping at the right edge, and pastes marked as such. */
const ENTER = '\x1b[?1049h\x1b[?25l\x1b[?7l\x1b[?2004h';
const LEAVE = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h\x1b[?1049l';
/** Synchronized output: a frame that arrives in pieces is shown at once. Terminals without it ignore these. */
const BEGIN_FRAME = '\x1b[?2026h';
const END_FRAME = '\x1b[?2026l';
const SIZE_CHECK_MS = 1000;

/** Owns the real terminal from opening to restoring. */
export class Terminal {
  size: Size = { width: 80, height: 24 };
  onResize: () => void = () => undefined;
  private readonly painter = new Painter();
  private readonly sizeCheck: NodeJS.Timeout;
  private open = true;

  constructor(private readonly fixedSize: Size | null) {
    this.readSize();
    process.once('exit', () => this.restore());
    process.stdin.setRawMode(true);
    process.stdout.write(ENTER);
    process.stdout.on('resize', () => {
      this.readSize();
      // Even at the old size, the terminal may have cut or reflowed its rows on the way.
      this.painter.forget();
      this.onResize();
    });
    // Some Windows consoles and SSH servers change size without telling.
    this.sizeCheck = setInterval(() => this.askForSize(), SIZE_CHECK_MS).unref();
  }

  redraw(): void {
    this.askForSize();
    this.painter.forget();
    this.onResize();
  }

  /** OSC 52: the terminal on the user's side of SSH does the copying. */
  copy(text: string): void {
    process.stdout.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  }

  restore(): void {
    if (!this.open) return;
    this.open = false;
    clearInterval(this.sizeCheck);
    try {
      // Synchronous, since this also runs as the process exits.
      writeSync(process.stdout.fd, LEAVE);
      process.stdin.setRawMode(false);
    } catch {
      // The connection has dropped, and there is nothing left to restore.
    }
  }

  show(frame: string, cursor: Position | null): void {
    const changes = this.open ? this.painter.paint(frame, cursor) : '';
    if (changes) process.stdout.write(BEGIN_FRAME + changes + END_FRAME);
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
