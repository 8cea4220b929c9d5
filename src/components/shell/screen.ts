import type { Line, Size } from '../line';
import type { KeyPress } from '../terminal/keys';
import type { Position } from '../terminal/painter';
import type { Theme } from '../theme';

export interface Frame {
  rows: Line[];
  width: number;
  /** Where the real cursor goes, so that an IME composes in the field. */
  cursor: Position | null;
}

/** What a screen needs from whatever shows it. */
export interface Host {
  theme: Theme;
  size(): Size;
  copy(text: string): void;
  redraw(): void;
  quit(): void;
  crash(stack: string): void;
}

/** State outside React, so that each key of a burst acts on what the last one left, and the burst is drawn once. */
export abstract class Screen {
  private current: Frame | null = null;
  private readonly listeners = new Set<() => void>();
  private scheduled = false;

  constructor(readonly host: Host) {}

  abstract press(key: KeyPress): void;

  protected abstract compose(size: Size): Frame;

  readonly frame = (): Frame => (this.current ??= this.compose(this.host.size()));

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Asks for a new frame, once all waiting input has been handled. */
  refresh(): void {
    this.current = null;
    if (this.scheduled) return;
    this.scheduled = true;
    setImmediate(() => {
      this.scheduled = false;
      for (const listener of this.listeners) listener();
    });
  }
}
