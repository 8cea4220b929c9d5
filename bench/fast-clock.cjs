// Loaded into a dashboard so that an evening passes in under a minute: its worker polls more often, by a faster clock.
if (!require('node:worker_threads').isMainThread) {
  const [now, every] = [performance.now.bind(performance), setInterval];
  performance.now = () => now() * Number(process.env.CLOCK_SPEED);
  globalThis.setInterval = (callback) => every(callback, 10);
}
