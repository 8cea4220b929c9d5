// Run as a process of its own, bundled as the product is: records a line, refreshes and redraws, many times over.
import { PassThrough, Writable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import { render } from 'ink';
import { App } from '../src/components/shell/App';
import { Dashboard } from '../src/components/shell/dashboard';
import { Painter } from '../src/components/terminal/painter';
import { Theme } from '../src/components/theme';
import { findHome, sourceAt } from '../src/data/home';
import { DEFAULT_SETTINGS } from '../src/data/settings/definitions';
import { connectInProcess } from '../src/worker/in-process';
import { Recorder } from './recorder';

const refreshes = Number(process.argv[2]);
const home = findHome();
const launch = {
  source: sourceAt(process.env.GSM_TUI_DB!, home),
  home,
  settings: DEFAULT_SETTINGS,
  network: { offline: true },
};
const unused = (): void => undefined;
const host = {
  theme: new Theme('true', 'dark', false),
  size: () => ({ width: 140, height: 40 }),
  copy: unused,
  redraw: unused,
  quit: unused,
  crash: unused,
};
// Ten seconds a line, so that days turn over as they would.
let now = Date.now() / 1000;
const dashboard = new Dashboard(host, { launch, connect: connectInProcess(launch, () => now), saved: null });
const painter = new Painter();
const sink = new Writable({
  decodeStrings: false,
  write: (frame: string, _, done) => done(void painter.paint(frame, null)),
});
const streams = {
  stdout: Object.assign(sink, { columns: 140, rows: 40 }) as NodeJS.WriteStream,
  stdin: new PassThrough() as never,
};
render(<App screen={dashboard} />, { ...streams, debug: true, patchConsole: false });

const recorder = new Recorder(launch.source.database);
const megabytes: number[] = [];
for (let refresh = 1; refresh <= refreshes; refresh++) {
  recorder.record((now += refresh % 800 === 0 ? 78_400 : 10));
  await dashboard.backend.poll();
  await setImmediate();
  if (refresh % (refreshes / 5) !== 0) continue;
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  megabytes.push((heapUsed + arrayBuffers) / 1e6);
}
process.stdout.write(`${megabytes.map((value) => value.toFixed(1)).join(', ')} MB`, () => process.exit());
