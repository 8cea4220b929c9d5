import type { SearchResult } from '../../features/search/search';
import type { Settings } from '../../data/settings/definitions';
import { startWeeksOn } from '../../core/calendar';
import { settledOf, withTail, type History } from '../../core/history';
import type { BackendApi, Connect } from '../../worker/backend';
import { applyUpdate, type Launch, type Status } from '../../worker/protocol';

export interface FeedOptions {
  launch: Launch;
  connect: Connect;
  /** The figures from last time, to draw before anything is checked. */
  saved: History | null;
  onMoved?: () => void;
}

interface Snapshot {
  history: History | null;
  /** The figures that the first range is picked from: the saved ones, until they have been checked. */
  opening: History | null;
  settings: Settings;
  status: Status;
}

type SearchListener = (ticket: number, result: SearchResult) => void;

const CHECKING: Status = {
  activity: { label: 'checking', fraction: 0 },
  verifiedAt: null,
  failure: null,
  notices: [],
  jobs: [],
};

/** What the backend has said so far, as a store for `useSyncExternalStore`. */
export class Feed {
  readonly backend: BackendApi;
  readonly launch: Launch;
  private current: Snapshot;
  private checked = false;
  private readonly subscribers = new Set<() => void>();
  private readonly searchListeners = new Set<SearchListener>();

  constructor({ launch, connect, saved, onMoved }: FeedOptions, crash: (stack: string) => void) {
    this.launch = launch;
    this.current = { history: saved, opening: saved, settings: launch.settings, status: CHECKING };
    this.backend = connect({
      history: (update) => {
        startWeeksOn(update.settings.weekStart);
        const history = withTail(applyUpdate(this.settled, update), update.tail);
        this.change({ history, settings: update.settings, ...(!this.checked && { opening: history }) });
        this.checked = true;
      },
      tail: (figures) => this.change({ history: withTail(this.settled!, figures) }),
      moved: () => onMoved?.(),
      status: (status) => this.change({ status }),
      searchProgress: (ticket, result) => this.searchListeners.forEach((listener) => listener(ticket, result)),
      crash,
    });
  }

  readonly snapshot = (): Snapshot => this.current;

  readonly subscribe = (notify: () => void): (() => void) => {
    this.subscribers.add(notify);
    return () => this.subscribers.delete(notify);
  };

  readonly onSearchProgress = (listener: SearchListener): (() => void) => {
    this.searchListeners.add(listener);
    return () => this.searchListeners.delete(listener);
  };

  private get settled(): History | null {
    return this.current.history && settledOf(this.current.history);
  }

  private change(part: Partial<Snapshot>): void {
    this.current = { ...this.current, ...part };
    for (const notify of this.subscribers) notify();
  }
}
