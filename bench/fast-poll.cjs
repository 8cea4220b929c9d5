// Loaded into a dashboard so that an evening passes in about a minute: its worker looks for lines more often.
if (!require('node:worker_threads').isMainThread) {
  const every = setInterval;
  globalThis.setInterval = (callback) => every(callback, 10);
}
