import { setImmediate } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { App } from '../../src/components/shell/App';
import { Dashboard } from '../../src/components/shell/dashboard';
import { Theme } from '../../src/components/theme';
import { connectInProcess } from '../../src/worker/in-process';
import { later } from './scratch';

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

/** The dashboard under ink-testing-library, with its real backend in the same thread. */
export async function openDashboard(
  gsm,
  {
    width = 80,
    height = 24,
    settings,
    network,
    theme = new Theme('true', 'dark', false),
    saved = null,
    poll = true,
  } = {},
) {
  const launch = gsm.launch(settings, network);
  const size = { width, height };
  const host = {
    theme,
    size: () => size,
    copied: [],
    quits: 0,
    redraw() {},
    copy: (text) => host.copied.push(text),
    quit: () => host.quits++,
    crash() {},
  };
  const dashboard = new Dashboard(host, {
    launch,
    connect: connectInProcess(launch, () => gsm.now),
    saved,
    now: () => gsm.now,
  });
  const ink = render(<App screen={dashboard} />);
  later(async () => {
    ink.unmount();
    await dashboard.backend.stop();
  });
  const driver = {
    dashboard,
    host,
    launch,
    get raw() {
      return ink.lastFrame();
    },
    get text() {
      return stripVTControlCharacters(ink.lastFrame());
    },
    /** The first row that holds some text. */
    row: (wanted) => driver.text.split('\n').find((row) => row.includes(wanted)),
    get selected() {
      return driver.row('▌');
    },
    async settle() {
      await dashboard.settled();
      await setImmediate();
      await setImmediate();
      return driver.text;
    },
    /** Each argument is a key's name or text, and arrives as one chunk. Resolves to the screen. */
    async press(...keys) {
      for (const key of keys) {
        ink.stdin.write(KEYS[key] ?? key);
        await driver.settle();
      }
      return driver.text;
    },
    async poll() {
      await dashboard.backend.poll();
      return driver.settle();
    },
    resize(columns, rows) {
      Object.assign(size, { width: columns, height: rows });
      dashboard.refresh();
      return driver.settle();
    },
  };
  await (poll ? driver.poll() : driver.settle());
  return driver;
}
