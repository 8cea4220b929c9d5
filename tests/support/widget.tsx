import { stripVTControlCharacters } from 'node:util';
import { vi } from 'vitest';
import { RendererContext, SizeContext, ThemeContext } from '../../src/components/hooks/contexts';
import { ViewContext } from '../../src/components/hooks/use-view';
import { KeyRouter } from '../../src/components/terminal/key-router';
import { keyDecoder } from '../../src/components/terminal/keys';
import { Theme } from '../../src/components/theme';
import { later } from './scratch';
import { takeStep } from './steps';

// Ink decides on colour once in a process, when it is loaded, and other tests compare its styles.
vi.stubEnv('FORCE_COLOR', '1');
const { render } = await import('ink-testing-library');
vi.unstubAllEnvs();

/** Draws one widget with ink-testing-library, in the room that it is given and with no dashboard around it. */
export function renderWidget(element, size) {
  const keys = new KeyRouter();
  const renderer = {
    keys,
    layoutListeners: new Set(),
    press: (key) => {
      keys.press(key);
      // Drawing again applies the key's updates at once, with no wait.
      ink.rerender(tree);
    },
  };
  const type = keyDecoder(renderer.press);
  const view = { describe() {}, close: () => (widget.closed = true) };
  keys.focus(view);
  const tree = (
    <RendererContext value={renderer}>
      <ThemeContext value={new Theme('true', 'dark', false)}>
        <SizeContext value={size}>
          <ViewContext value={view}>{element}</ViewContext>
        </SizeContext>
      </ThemeContext>
    </RendererContext>
  );
  const ink = render(tree);
  later(ink.unmount);
  const widget = {
    closed: false,
    get raw() {
      return ink.lastFrame();
    },
    get rows() {
      return stripVTControlCharacters(widget.raw)
        .split('\n')
        .map((row) => row.trimEnd());
    },
    /** Takes steps as a screen's `act` does, and gives the rows. */
    act(...steps) {
      for (const step of steps) {
        takeStep(step, renderer, type);
      }
      return widget.rows;
    },
  };
  return widget;
}
