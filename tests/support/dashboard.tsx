import { stripVTControlCharacters } from 'node:util';
import { expect } from 'vitest';
import { Dashboard } from '../../src/components/shell/Dashboard';
import { Feed } from '../../src/components/shell/feed';
import { keyDecoder } from '../../src/components/terminal/keys';
import { Renderer } from '../../src/components/terminal/renderer';
import { Theme } from '../../src/components/theme';
import { connectInProcess } from '../../src/worker/backend';
import { describeFrame } from './frames';
import { later } from './scratch';
import { takeStep } from './steps';

// Esc is sent with a key that does nothing, so that the decoder need not wait to see whether more follows.
const KEYS = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  enter: '\r',
  escape: '\x1b\x00',
  tab: '\t',
  backspace: '\x7f',
  clear: '\x15',
  space: ' ',
};

export const SIZES = [
  [60, 16],
  [80, 24],
  [140, 40],
];

/** Draws an element as the program would, on a display that keeps the last frame. */
export function openScreen(element, { width = 80, height = 24, theme = new Theme('true', 'dark', false) } = {}) {
  let failure;
  const screen = {
    /** The frame with its escape codes. */
    raw: '',
    cursor: null,
    copied: [],
    quits: 0,
    get text() {
      return stripVTControlCharacters(screen.raw);
    },
    /** The first row that holds some text. */
    row: (wanted) => screen.text.split('\n').find((row) => row.includes(wanted)),
    get selected() {
      return screen.row('▌');
    },
    async settle() {
      await renderer.settled();
      if (failure) throw failure;
      return screen.text;
    },
    /** Each step is an action's name in the keymap, a tab's name, or `typing` or `answer`. Resolves to the screen. */
    async act(...steps) {
      for (const step of steps) {
        takeStep(step, renderer, type);
        await screen.settle();
      }
      return screen.text;
    },
    /** For tests about the keys themselves. Each argument is a key's name or text, and arrives as one chunk. */
    async press(...keys) {
      for (const key of keys) {
        type(KEYS[key] ?? key);
        await screen.settle();
      }
      return screen.text;
    },
    /** Moves to the first row below the cursor that holds some text, and presses Enter. */
    async choose(wanted) {
      for (let before; !screen.selected.includes(wanted); await screen.press('down')) {
        if (screen.text === before) throw new Error(`No row has "${wanted}":\n${screen.text}`);
        before = screen.text;
      }
      return screen.press('enter');
    },
    resize(columns, rows) {
      display.size = { width: columns, height: rows };
      return screen.settle();
    },
    /** Compares the screen at each size, styles included, with tests/components/frames/NAME.txt. `vitest -u` rewrites it. */
    async expectFrames(name) {
      const frames = [];
      for (const [columns, rows] of SIZES) {
        await screen.resize(columns, rows);
        frames.push(`${columns}x${rows}\n${describeFrame(screen.raw, columns)}\n`);
      }
      await screen.resize(width, height);
      await expect(frames.join('\n')).toMatchFileSnapshot(`${import.meta.dirname}/../components/frames/${name}.txt`);
    },
  };
  const display = {
    size: { width, height },
    show: (raw, cursor) => Object.assign(screen, { raw, cursor }),
    copy: (text) => screen.copied.push(text),
    quit: () => screen.quits++,
    crash: (error) => (failure = error),
  };
  const renderer = new Renderer(theme, display);
  const type = keyDecoder((key) => renderer.press(key));
  later(() => renderer.close());
  renderer.show(element);
  return screen;
}

/** The dashboard with its real backend in the same thread, on the fake library's clock. */
export async function openDashboard(gsm, { settings, network, saved = null, poll = true, ...look } = {}) {
  const launch = gsm.launch(settings, network);
  const now = () => gsm.now;
  const feed = new Feed({ launch, connect: connectInProcess(launch, now), saved }, (stack) => expect.fail(stack));
  later(() => feed.backend.stop());
  const screen = Object.assign(openScreen(<Dashboard feed={feed} now={now} />, look), {
    launch,
    feed,
    backend: feed.backend,
    async poll() {
      await feed.backend.poll();
      return screen.settle();
    },
  });
  await (poll ? screen.poll() : screen.settle());
  return screen;
}
