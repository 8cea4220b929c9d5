// Run as a process of its own, bundled as the product is: records a line, refreshes and redraws, many times over.
import { Dashboard } from '../src/components/shell/Dashboard';
import { Feed } from '../src/components/shell/feed';
import { Painter } from '../src/components/terminal/painter';
import { Renderer } from '../src/components/terminal/renderer';
import { Theme } from '../src/components/theme';
import { findHome, sourceAt } from '../src/data/home';
import { DEFAULT_SETTINGS } from '../src/data/settings/definitions';
import { connectInProcess } from '../src/worker/backend';
import { Recorder } from './recorder';

const refreshes = Number(process.argv[2]);
const home = findHome();
const launch = {
  source: sourceAt(process.env.GSM_TUI_DB!, home),
  home,
  settings: DEFAULT_SETTINGS,
  network: { offline: true },
};
// Ten seconds a line, so that days turn over as they would.
let now = Date.now() / 1000;
const feed = new Feed({ launch, connect: connectInProcess(launch, () => now), saved: null }, console.error);
const painter = new Painter();
const renderer = new Renderer(new Theme('true', 'dark', false), {
  size: { width: 140, height: 40 },
  show: (frame, cursor) => painter.paint(frame, cursor),
});
renderer.show(<Dashboard feed={feed} />);

const recorder = new Recorder(launch.source.database);
const megabytes: number[] = [];
for (let refresh = 1; refresh <= refreshes; refresh++) {
  recorder.record((now += refresh % 800 === 0 ? 78_400 : 10));
  await feed.backend.poll();
  await renderer.settled();
  if (refresh % (refreshes / 5) !== 0) continue;
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  megabytes.push((heapUsed + arrayBuffers) / 1e6);
}
process.stdout.write(`${megabytes.map((value) => value.toFixed(1)).join(', ')} MB`, () => process.exit());
