import type { Library } from '../../data/library';
import type { Background } from '../background';
import type { JobRunner } from '../job-runner';
import type { LiveSettings } from '../live-settings';
import type { BackendEvents, Launch } from '../protocol';
import type { Publisher } from '../publisher';
import type { Watcher } from '../watcher';

/** What each group of the backend's messages is built from. */
export interface ApiContext {
  launch: Launch;
  events: BackendEvents;
  library: Library;
  publisher: Publisher;
  background: Background;
  watcher: Watcher;
  settings: LiveSettings;
  jobs: JobRunner;
  /** Fires when the dashboard closes. */
  signal: AbortSignal;
  /** Keeps the backend from closing until the work has ended. */
  finishBeforeStop(work: Promise<unknown>): void;
}
