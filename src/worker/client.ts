import { Worker } from 'node:worker_threads';
import { createBirpc } from 'birpc';
import type { BackendApi, Connect } from './backend';
import type { BackendEvents, Launch } from './protocol';

/** better-sqlite3 blocks, so the backend gets a thread of its own. It starts with the first message. */
export function connectWorker(launch: Launch): Connect {
  return (events) => {
    let worker: Worker | undefined;
    let exited: Promise<unknown> = Promise.resolve();
    let receive: (message: unknown) => void;
    const start = (): Worker => {
      // A small young generation makes the collector free each chunk's buffers before they pile up.
      const started = new Worker(new URL('worker.js', import.meta.url), {
        workerData: launch,
        resourceLimits: { maxYoungGenerationSizeMb: 4 },
      });
      exited = new Promise((resolve) => started.on('exit', resolve));
      return started.on('message', receive).on('error', (error: Error) => events.crash(error.stack ?? error.message));
    };
    const backend = createBirpc<BackendApi, BackendEvents>(events, {
      post: (message) => (worker ??= start()).postMessage(message),
      on: (listener) => void (receive = listener),
      timeout: -1,
    }) as unknown as BackendApi;
    // The worker answers `stop` by ending. Ending it from here, inside a call to SQLite, would abort the process.
    const stop = (): Promise<unknown> => Promise.race([backend.stop(), exited]);
    return new Proxy(backend, { get: (_, name: keyof BackendApi) => (name === 'stop' ? stop : backend[name]) });
  };
}
