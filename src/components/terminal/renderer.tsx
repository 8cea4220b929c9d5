import { Box, render, type DOMElement, type Instance } from 'ink';
import { createRef, useImperativeHandle, useState, type ReactNode, type Ref } from 'react';
// Ink exports no `flushSync`.
import reconciler from '../../../node_modules/ink/build/reconciler.js';
import type { Size } from '../../text/cells';
import { SizeContext, RendererContext, ThemeContext, type RendererApi } from '../hooks/contexts';
import { Theme } from '../theme';
import { toAscii } from './ascii';
import { KeyRouter } from './key-router';
import type { KeyPress } from './keys';
import type { Position } from './painter';
import { unstyled } from './styled';
import { toSvg } from './svg';

/** Where frames go: the terminal, or a stand-in for it. */
export interface Display {
  readonly size: Size;
  show?(frame: string, cursor: Position | null): void;
  copy?(text: string): void;
  redraw?(): void;
  suspend?(): void;
  quit?(): void;
  crash?(error: unknown): void;
}

interface Scene {
  theme: Theme;
  size: Size;
  screen: ReactNode;
}

function Root({
  renderer,
  box,
  ref,
}: {
  renderer: RendererApi;
  box: Ref<DOMElement>;
  ref: Ref<(scene: Scene) => void>;
}) {
  const [scene, setScene] = useState<Scene>();
  useImperativeHandle(ref, () => setScene, []);
  return (
    <Box ref={box} flexDirection="column">
      {scene && (
        <RendererContext value={renderer}>
          <ThemeContext value={scene.theme}>
            <SizeContext value={scene.size}>{scene.screen}</SizeContext>
          </ThemeContext>
        </RendererContext>
      )}
    </Box>
  );
}

/** Joins React to a display. Every screen is drawn this way: in the terminal, in a picture and in the tests. */
export class Renderer implements RendererApi {
  readonly keys = new KeyRouter();
  readonly layoutListeners = new Set<() => void>();
  private readonly ink: Instance;
  private readonly writeFrame: () => void;
  private readonly pending = new Set<Promise<unknown>>();
  private readonly setScene = createRef<(scene: Scene) => void>();
  private screen: ReactNode = null;
  private frame = '';
  private drawing: NodeJS.Immediate | undefined;

  constructor(
    public theme: Theme,
    readonly display: Display,
  ) {
    const stdout = {
      get columns() {
        return display.size.width;
      },
      write: (frame: string) => (this.frame = frame),
      on: () => undefined,
      off: () => undefined,
    } as unknown as NodeJS.WriteStream;
    const box = createRef<DOMElement>();
    const options = { stdout, debug: true, exitOnCtrlC: false, patchConsole: false };
    // In debug mode Ink hands over whole frames, and leaves the painting to us.
    this.ink = render(<Root renderer={this} box={box} ref={this.setScene} />, options);
    this.ink.waitUntilExit().catch((error: unknown) => display.crash?.(error));
    // Ink would write a frame for every commit. Waiting makes one of a burst of keys, and of the commits that measure.
    const root = box.current!.parentNode!;
    this.writeFrame = root.onRender!;
    root.onRender = () => {
      for (const listener of this.layoutListeners) listener();
      this.drawing ??= setImmediate(() => this.draw());
    };
  }

  /** Draws a screen at once. */
  show(screen: ReactNode): void {
    this.screen = screen;
    this.draw();
  }

  /** Each key of a burst acts on what the last one left. */
  press(key: KeyPress): void {
    this.keys.press(key);
    this.commit();
  }

  draw(): void {
    const frame = this.compose(this.theme);
    clearImmediate(this.drawing);
    this.drawing = undefined;
    this.display.show?.(frame, this.keys.listeners.find(({ cursor }) => cursor)?.cursor!() ?? null);
  }

  waitFor(work: Promise<unknown>): void {
    const tracked: Promise<unknown> = work.finally(() => this.pending.delete(tracked));
    this.pending.add(tracked);
  }

  /** Resolves when the frame waits for nothing more. */
  async settled(): Promise<void> {
    do {
      await Promise.all(this.pending);
      this.commit();
    } while (this.pending.size > 0);
    this.draw();
  }

  picture(): string {
    const theme = new Theme('true', this.theme.background, this.theme.ascii, this.theme.braille);
    const rows = this.compose(theme).split('\n').slice(0, -1);
    this.commit();
    const used = rows.findLastIndex((row) => unstyled(row).trim() !== '') + 1;
    return toSvg(rows.slice(0, used), this.display.size.width, theme);
  }

  close(): void {
    this.ink.unmount();
    clearImmediate(this.drawing);
  }

  /** Applies every state change that is waiting. Ink's `rerender` would too, but renders every `Text` again. */
  private commit(theme = this.theme): void {
    const scene = { theme, size: this.display.size, screen: this.screen };
    reconciler.flushSyncFromReconciler(() => this.setScene.current?.(scene));
  }

  private compose(theme: Theme): string {
    this.commit(theme);
    this.writeFrame();
    return theme.ascii ? toAscii(this.frame) : this.frame;
  }
}
