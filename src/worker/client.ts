import { Worker } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { BackendApi, BackendEvents, Connect, Launch } from './protocol';

/** better-sqlite3 blocks, so the backend gets a thread of its own. It starts with the first message. */
export function connectWorker(launch: Launch): Connect {
  return (events) => {
    let worker: Worker | undefined;
    let receive: (message: unknown) => void;
    const start = (): Worker =>
      // A small young generation makes the collector free each chunk's buffers before they pile up.
      new Worker(new URL('worker.js', import.meta.url), {
        workerData: launch,
        resourceLimits: { maxYoungGenerationSizeMb: 8 },
      })
        .on('message', receive)
        .on('error', (error: Error) => events.crash(error.stack ?? error.message));
    return createBirpc<BackendApi, BackendEvents>(events, {
      post: (message) => (worker ??= start()).postMessage(message),
      on: (listener) => void (receive = listener),
      timeout: -1,
    }) as unknown as BackendApi;
  };
}
