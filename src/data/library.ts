import { join } from 'node:path';
import type { AfkOptions } from '../afk/parameters';
import { STRATEGIES, type StrategyName } from '../afk/strategies';
import { dayOf, type Day } from '../stats/calendar';
import type { DayLines } from '../stats/day-summary';
import type { Goal } from '../stats/goals';
import type { History } from '../stats/history';
import { Timeline } from '../stats/timeline';
import type { Lookups } from './cache/assemble-day';
import { audioLengths, measureAudio } from './cache/audio-lengths';
import { Cache } from './cache/cache';
import { CACHE_VERSION } from './cache/cache-file';
import { LoadedDays } from './cache/loaded-days';
import { undatedIn, type ChunkRecord } from './cache/piece';
import { loadSummaries, saveSummaries, type Summaries } from './cache/saved-summaries';
import { revisionOf, verifyAll, verifyTail, type ScanTask } from './cache/verify';
import type { ScanRules } from './cache/scan-chunks';
import { digest } from './digest';
import { describeGames, gameResolver } from './games';
import { EMPTY_CATALOG, type Catalog } from './gsm/catalog';
import { readGsmConfig, type GsmConfig } from './gsm/config';
import { findGsmConfig, thisHost } from './gsm/locate';
import type { Source } from './home';
import type { Task } from './progress';
import { afkParameters, type Settings } from './settings/definitions';
import { readLinks } from './store/links';
import { Store } from './store/store';
import { timeZoneSignature } from './time-zone';

/** One consistent reading of the cache. */
export interface CacheState {
  chunks: Map<number, ChunkRecord>;
  catalog: Catalog;
  lookups: Lookups;
  /** Names `lookups`. */
  lookupsKey: string;
}

function ownGoals(settings: Settings): Goal[] {
  const daily = (id: string, name: string, kind: string, target: number): Goal[] =>
    target > 0
      ? [{ id, name, kind, target, start: null, end: null, mediaType: null, gameId: null, gameName: null }]
      : [];
  return [
    ...daily('goal.characters', 'Daily characters', 'characters_static', settings['goal.characters']),
    ...daily('goal.minutes', 'Daily time', 'hours_static', settings['goal.minutes'] / 60),
  ];
}

/** One gsm.db with its cache and store: keeps the rollup true, and builds the history that figures come from. */
export class Library {
  readonly store: Store;
  config!: GsmConfig;
  cache!: Cache;
  private cachePath = '';
  private loaded: { key: string; days: LoadedDays } | null = null;
  private timelines = new Map<string, Timeline>();
  private current: Summaries | null = null;
  private saved: Summaries | null = null;
  private scans: Promise<unknown> = Promise.resolve();

  constructor(
    readonly source: Source,
    public settings: Settings,
    readonly now: () => number = () => Date.now() / 1000,
  ) {
    this.store = new Store(source.folder);
    this.reloadRules();
  }

  get today(): Day {
    return dayOf(this.now(), this.settings.rollover);
  }

  get configPath(): string | null {
    return this.source.demo ? null : findGsmConfig(this.source.database, thisHost());
  }

  /** Things the user should know about how the figures were obtained. */
  get notices(): string[] {
    return [this.config.problem, this.cache.notice ?? this.store.notice].filter((notice) => notice !== null);
  }

  /** Makes the cache agree with all of gsm.db. Resolves to whether that took a scan. */
  verify(task: ScanTask = {}): Promise<boolean> {
    return this.inTurn(async () => {
      this.reloadRules();
      const scanned = await verifyAll(this.source.database, this.cache, this.scanRules, task);
      if (this.settings['afk.voice']) await measureAudio(this.cache, task);
      return scanned;
    });
  }

  /** Picks up new lines only. It need not wait for a running `verify`: a seal holds only for the revision it saw. */
  verifyTail(): Promise<void> {
    return verifyTail(this.source.database, this.cache, this.scanRules);
  }

  /** Runs work that reads the cache. If the cache fails, it is rebuilt and the work runs again. */
  async use<T>(work: () => T | Promise<T>, task: Task = {}): Promise<T> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        this.recover(error);
        await this.verify(task);
      }
    }
  }

  state(): CacheState {
    const { file } = this.cache;
    const catalog = file.one<Catalog>('catalog') ?? EMPTY_CATALOG;
    const audioSeconds = this.settings['afk.voice'] ? audioLengths(file) : new Map<string, number>();
    const names = catalog.games.map(({ id, original, sceneName }) => JSON.stringify([id, original, sceneName]));
    const lookupsKey = digest(names.sort().join(), JSON.stringify([...audioSeconds]));
    return {
      chunks: file.chunks(),
      catalog,
      lookups: { gameOf: gameResolver(catalog.games), audioSeconds },
      lookupsKey,
    };
  }

  /** The history of whatever the cache holds. Call `verify` first for it to be true. */
  history(): History {
    return this.cache.file.read(() => {
      const state = this.state();
      const [profile, revision] = [this.profile(state), revisionOf(state.chunks)];
      const matches = (summaries: Summaries | null): boolean =>
        summaries?.profile === profile && summaries.revision === revision;
      // With the lines in memory, judging only what changed beats parsing what was saved.
      if (!matches(this.current) && !this.loaded) this.current = this.saved = loadSummaries(this.cache.file, profile);
      if (!matches(this.current))
        this.current = { profile, revision, days: this.timeline().summarize(this.days(state)) };
      return this.assemble(state, this.current!);
    });
  }

  /** What a command prints from: verified, and saved for the next launch. */
  async freshHistory(task: ScanTask = {}): Promise<History> {
    await this.verify(task);
    return this.use(() => {
      const history = this.history();
      this.saveHistory();
      return history;
    }, task);
  }

  /** Saves the figures of the last `history`, for the next launch to draw at once. */
  saveHistory(): void {
    if (this.current && this.current !== this.saved) saveSummaries(this.cache.file, this.current, this.saved);
    this.saved = this.current;
  }

  /** The figures last saved, without computing or checking anything; null if there are none. */
  savedHistory(): History | null {
    return this.cache.file.read(() => {
      const state = this.state();
      const summaries = loadSummaries(this.cache.file, this.profile(state));
      return summaries && this.assemble(state, summaries);
    });
  }

  /** Names everything that a history is made from, without building one. */
  inputsKey(state: CacheState): string {
    const { decksByGame, decks, lengths } = readLinks(this.store);
    const rest = [state.catalog, [...decksByGame], [...decks], [...lengths], ownGoals(this.settings), this.today];
    return digest(this.profile(state), revisionOf(state.chunks), JSON.stringify(rest));
  }

  /** Every day's lines, oldest first. */
  days(known?: CacheState): DayLines[] {
    return this.cache.file.read(() => {
      const { chunks, lookups, lookupsKey } = known ?? this.state();
      if (this.loaded?.key !== lookupsKey) this.loaded = { key: lookupsKey, days: new LoadedDays(lookups) };
      return this.loaded.days.sync(this.cache.file, chunks);
    });
  }

  afkOptions(): AfkOptions {
    const { sessionGapSeconds, adaptive } = this.config;
    return { ...afkParameters(this.settings), sessionGapSeconds, gsmAdaptive: adaptive };
  }

  timeline(strategy: StrategyName = this.settings.afk): Timeline {
    const options = this.afkOptions();
    const suffix = JSON.stringify(options);
    for (const key of this.timelines.keys()) if (!key.endsWith(suffix)) this.timelines.delete(key);
    if (!this.timelines.has(strategy + suffix))
      this.timelines.set(strategy + suffix, new Timeline(STRATEGIES[strategy], options));
    return this.timelines.get(strategy + suffix)!;
  }

  close(): void {
    this.cache.close();
    this.store.close();
  }

  private get scanRules(): ScanRules {
    return { ...this.config.counting, rollover: this.settings.rollover };
  }

  private profile({ lookupsKey }: CacheState): string {
    return digest(this.settings.afk, JSON.stringify(this.afkOptions()), lookupsKey);
  }

  private assemble({ catalog, chunks }: CacheState, { days }: Summaries): History {
    const refs = [...chunks.values()].flatMap((chunk) => chunk.games);
    const goals = { ...catalog.goals, goals: [...ownGoals(this.settings), ...catalog.goals.goals] };
    const games = describeGames(catalog.games, refs, readLinks(this.store));
    return { today: this.today, days, thirdParty: catalog.thirdParty, games, goals, undatedLines: undatedIn(chunks) };
  }

  /** Rereads GSM's config and moves to the cache file for the rules now in force. */
  private reloadRules(): void {
    this.config = readGsmConfig(this.configPath);
    const rules = digest(JSON.stringify(this.scanRules), timeZoneSignature(), process.versions.unicode ?? '');
    const path = join(this.source.folder, 'cache', `rollup-v${CACHE_VERSION}-${rules.slice(0, 12)}.db`);
    if (path === this.cachePath) return;
    if (this.cachePath) this.cache.close();
    [this.cachePath, this.cache] = [path, new Cache(path)];
    this.forget();
  }

  private recover(error: unknown): void {
    this.cache.recover(error);
    this.forget();
  }

  private forget(): void {
    this.loaded = this.current = this.saved = null;
    this.timelines.clear();
  }

  /** Runs scans one after another, each again from the start if the cache fails under it. */
  private inTurn<T>(scan: () => Promise<T>): Promise<T> {
    const attempt = (): Promise<T> =>
      scan().catch((error: unknown) => {
        this.recover(error);
        return attempt();
      });
    return (this.scans = this.scans.then(attempt, attempt)) as Promise<T>;
  }
}
