import { messageOf } from '../core/errors';
import { Scheduler } from '../cron/scheduler';
import { Library } from '../data/library';
import { ankiApi } from './api/anki';
import { backlogApi } from './api/backlog';
import type { ApiContext } from './api/context';
import { editsApi } from './api/edits';
import { figuresApi } from './api/figures';
import { healthApi } from './api/health';
import { jitenApi } from './api/jiten';
import { nowApi } from './api/now';
import { searchApi } from './api/search';
import { transferApi } from './api/transfer';
import { upkeepApi } from './api/upkeep';
import { wordsApi } from './api/words';
import { Background } from './background';
import { JobRunner } from './job-runner';
import { JOBS } from './jobs';
import { LiveSettings } from './live-settings';
import type { BackendEvents, Launch } from './protocol';
import { Publisher } from './publisher';
import { Watcher } from './watcher';

interface BackendOptions {
  /** Epoch seconds. A clock that is given also decides when the past is settled. */
  now?: () => number;
  backgroundScript?: URL;
}

/** Everything slow that the dashboard asks for. Each function is a message that the screen can send. */
export function createBackend(launch: Launch, events: BackendEvents, { now, backgroundScript }: BackendOptions = {}) {
  const stopping = new AbortController();
  const unfinished = new Set<Promise<unknown>>();
  const library = new Library(launch.source, launch.settings, now);
  const scheduler = new Scheduler(library, JOBS);
  const publisher = new Publisher(library, scheduler, events, stopping.signal);
  const background = new Background(library, backgroundScript);
  const watcher = new Watcher(library, publisher, {
    clock: now && (() => now() * 1000),
    onMoved: launch.followsGsm ? () => events.moved() : undefined,
  });
  const context: ApiContext = {
    launch,
    events,
    library,
    publisher,
    background,
    watcher,
    settings: new LiveSettings(launch, events, library, publisher, watcher),
    jobs: new JobRunner(library, launch.network, scheduler, publisher, background),
    signal: stopping.signal,
    finishBeforeStop(work) {
      const forget = (): void => void unfinished.delete(work);
      unfinished.add(work);
      work.then(forget, forget);
    },
  };
  return {
    ...upkeepApi(context),
    ...figuresApi(context),
    ...nowApi(context),
    ...searchApi(context),
    ...jitenApi(context),
    ...backlogApi(context),
    ...ankiApi(context),
    ...wordsApi(context),
    ...healthApi(context),
    ...editsApi(context),
    ...transferApi(context),

    async stop(): Promise<void> {
      stopping.abort();
      await Promise.allSettled(unfinished);
      library.close();
    },
  };
}

export type Backend = ReturnType<typeof createBackend>;

/** The backend as the screen sees it, whether it runs in a worker or beside it. */
export type BackendApi = {
  [Name in keyof Backend]: Backend[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Awaited<Result>>
    : never;
};

export type Connect = (events: BackendEvents) => BackendApi;

/** The backend's functions made async, and throwing only what survives being sent between threads. */
export function asyncMethodsOf(backend: Backend): BackendApi {
  const sendable =
    (method: (...args: never[]) => unknown) =>
    async (...args: never[]): Promise<unknown> => {
      try {
        return await method(...args);
      } catch (error) {
        throw new Error(messageOf(error), { cause: error instanceof Error ? error.stack : undefined });
      }
    };
  return Object.fromEntries(Object.entries(backend).map(([name, method]) => [name, sendable(method)])) as BackendApi;
}

/** Runs the backend on the caller's thread. That suits a screenshot, which has no keys to keep up with. */
export function connectInProcess(launch: Launch, now?: () => number): Connect {
  return (events) => asyncMethodsOf(createBackend(launch, events, { now }));
}
