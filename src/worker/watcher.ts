import { existsSync } from 'node:fs';
import { liveDatabase } from '../data/gsm/copies';
import { askIfReadable } from '../data/gsm/database';
import { fingerprintOf, isFullyVisible } from '../data/gsm/fingerprint';
import { locateGsm, samePath, thisMachine, type GsmFiles } from '../data/gsm/locate';
import type { Library } from '../data/library';
import { oneAtATime, type Task } from '../data/progress';
import { UserError } from '../core/errors';
import type { Goal } from '../core/goal';
import type { History } from '../core/history';
import { phaseOf } from '../core/timed-goal';
import type { Publisher } from './publisher';
import { AT_LAUNCH, BREAK_MS, failedAt, nextState, SETTLED, SETTLING } from './watch-state';
import type { Finding, LastSettling, WatchState } from './watch-state';

/** Whether the clock alone has changed a figure: a new day has begun, or a timed goal has started or ended. */
function isOutOfDate({ today, goals }: History, clock: Pick<Library, 'today' | 'now'>): boolean {
  const hasTurned = ({ window, measured }: Goal): boolean =>
    Boolean(window && measured && phaseOf(window, clock.now()) !== measured.phase);
  return today !== clock.today || goals.goals.some(hasTurned);
}

export interface WatcherOptions {
  /** Milliseconds on a clock that is never set. */
  clock?: () => number;
  /** Called when GSM has moved on to another database. Without it, the one that is open is kept to. */
  onMoved?: () => void;
}

/** Follows gsm.db, GSM's config and the clock, and keeps the published figures true. `watch-state` says when. */
export class Watcher {
  private state: WatchState = AT_LAUNCH;
  private lastSettling: LastSettling = { endedAt: -Infinity, tookMs: 0 };
  private lastLineAt = -Infinity;
  /** The files at the last look. Unless all that they held was visible then, the next look reads the tail again. */
  private seen = { fingerprint: '', visible: false, surroundings: '' };
  private readonly inTurn = oneAtATime();
  private readonly clock: () => number;

  constructor(
    private readonly library: Library,
    private readonly publisher: Publisher,
    private readonly options: WatcherOptions = {},
  ) {
    this.clock = options.clock ?? (() => performance.now());
  }

  /** Whether this is a time for work that no screen has asked for. */
  get isAtBreak(): boolean {
    return this.publisher.history !== null && !this.publisher.failure && !this.isReading;
  }

  /** One look at gsm.db and the clock, and unless `briefly` at all else too. Polls may overlap a settling. */
  async poll({ briefly = false } = {}): Promise<void> {
    const finding = briefly || this.surroundings() === this.seen.surroundings ? this.look() : 'doubt';
    if (finding === 'line') this.lastLineAt = this.clock();
    if (finding) this.note(finding);
    if (this.clock() >= this.state.settleAt) await this.settle();
  }

  /** Checks all of gsm.db, and publishes it as the settled history. */
  settle(): Promise<void> {
    this.state = SETTLING;
    return this.inTurn(async () => {
      const { library, publisher } = this;
      this.state = SETTLING;
      if (this.hasMoved()) this.options.onMoved?.();
      const startedAt = this.clock();
      const atLaunch = publisher.history === null;
      const fingerprint = fingerprintOf(library.source.database).value;
      const surroundings = this.surroundings();
      const sealed = await publisher.during('checking', (task) => this.check(task), atLaunch ? 0 : 300);
      const endedAt = this.clock();
      // A first rollup also counts the text, so it says little about what a check costs.
      this.lastSettling = { endedAt, tookMs: atLaunch ? 0 : endedAt - startedAt };
      this.seen = { fingerprint, visible: sealed, surroundings };
      this.state = publisher.failure ? failedAt(endedAt) : SETTLED;
      if (publisher.failure) return;
      if (this.isReading) this.note('line', this.lastLineAt);
      if (!sealed) this.note('write');
    });
  }

  private get isReading(): boolean {
    return this.clock() - this.lastLineAt < BREAK_MS;
  }

  private note(finding: Finding, at = this.clock()): void {
    this.state = nextState(this.state, finding, at, this.lastSettling);
  }

  private look(): Finding | null {
    const { library, publisher, seen } = this;
    const fingerprint = fingerprintOf(library.source.database);
    const written = fingerprint.value !== seen.fingerprint;
    const { history, tail, failure } = publisher;
    if (!history || !tail || failure) return written ? 'doubt' : null;
    if (tail.inDoubt || isOutOfDate(history, library)) return 'doubt';
    if (!written && seen.visible) return null;
    const found = askIfReadable(library.source.database, (gsm) => {
      this.seen = { ...seen, fingerprint: fingerprint.value, visible: isFullyVisible(fingerprint, gsm) };
      return { grew: tail.read(gsm) };
    });
    if (!found || tail.inDoubt) return 'doubt';
    if (found.grew) return publisher.sendTail() ? 'line' : 'doubt';
    return written ? 'write' : null;
  }

  /** Resolves to whether the cache is now known to match gsm.db. */
  private async check(task: Task): Promise<boolean> {
    const { library, publisher } = this;
    try {
      await library.rollup.verify(task);
      await publisher.sendHistory();
      publisher.verifiedAt = library.now();
      publisher.failure = null;
      return await library.rollup.use(() => library.rollup.isCurrent());
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      publisher.failure = error.message;
      return false;
    }
  }

  private gsmFiles(): GsmFiles | null {
    return this.options.onMoved ? locateGsm(thisMachine(), this.library.settings['gsm.profile']) : null;
  }

  private hasMoved(): boolean {
    const files = this.gsmFiles();
    const live = files && !files.brokenPointer && liveDatabase(files);
    return Boolean(live && !samePath(live, this.library.source.database));
  }

  /** Changes with all else that figures depend on: GSM's settings, release and other databases, and the reader's store. */
  private surroundings(): string {
    const { configPath, appConfigPath, copies } = this.library.rollup.setup.installation();
    const files = [configPath, appConfigPath, ...copies].map((path) => path && path + fingerprintOf(path).value);
    const located = this.gsmFiles()?.database;
    return [...files, located, located && existsSync(located), this.library.store.changeStamp()].join();
  }
}
