import { parentPort, workerData } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import { asyncMethodsOf, createBackend } from './backend';
import type { BackendEvents, Launch } from './protocol';

const port = parentPort!;
const events: BackendEvents = {
  history: (update) => void screen.history(update),
  tail: (figures) => void screen.tail(figures),
  moved: () => void screen.moved(),
  status: (status) => void screen.status(status),
  searchProgress: (ticket, result) => void screen.searchProgress(ticket, result),
  crash: (stack) => void screen.crash(stack),
};
const backgroundScript = new URL('background-process.js', import.meta.url);
const methods = asyncMethodsOf(createBackend(workerData as Launch, events, { backgroundScript }));
// In a worker, this exit ends only the thread.
const stop = (): Promise<void> => methods.stop().finally(() => process.exit());
const screen = createBirpc<BackendEvents, object>(
  { ...methods, stop },
  {
    post: (message) => port.postMessage(message),
    on: (receive) => void port.on('message', receive),
    eventNames: Object.keys(events) as (keyof BackendEvents)[],
  },
);
