import { join } from 'node:path';
import type { DayLines } from '../../core/day-summary';
import { archivedLinesIn } from '../../core/history';
import { within, type Span } from '../../core/range';
import type { Lookups } from './assemble-day';
import { audioLengths, measureAudio } from './audio-lengths';
import { Cache } from './cache';
import { CACHE_VERSION, CacheFile } from './cache-file';
import { LoadedDays, readDays } from './loaded-days';
import { allParts, gameRefsIn, type Parts } from './piece';
import type { ScanTask } from './refresh';
import type { ScanRules } from './scan-chunks';
import { matchesDatabase, verifyAll, verifyTail } from './verify';
import { digest } from '../digest';
import { Keyed, keyOf, Memo } from '../memo';
import { archivedDaysByGame, deletedGames, gameResolver } from './games';
import { EMPTY_CATALOG, type Catalog } from '../gsm/catalog';
import type { GsmConfig } from '../gsm/config';
import { fingerprintOf } from '../gsm/fingerprint';
import { GsmSetup } from '../gsm/setup';
import type { Source } from '../home';
import { oneAtATime, type Task } from '../progress';
import type { Settings } from '../settings/definitions';
import { timeZoneSignature } from '../time-zone';

/** One consistent reading of the cache. */
export interface CacheState extends Parts {
  catalog: Catalog;
  lookups: Lookups;
  /** Changes whenever `lookups` would give another answer. */
  lookupsKey: string;
}

function damagedArchiveNotice(archives: CacheState['archives']): string | null {
  const damaged = [...archives.values()].flatMap(({ games, damagedDates }) =>
    damagedDates.map((date) => `${games[0]![1]} on ${date}`),
  );
  if (damaged.length === 0) return null;
  const more = damaged.length > 1 ? ` (and ${damaged.length - 1} more)` : '';
  return `The archive of ${damaged[0]}${more} is damaged, so figures leave it out; restore the game in GSM, or one of its backups.`;
}

const loadedDays = new Memo(({ lookups }: { lookups: Lookups }) => new LoadedDays(lookups));

/** Keeps the cache of counted lines true to gsm.db. */
export class Rollup {
  readonly setup: GsmSetup;
  cache!: Cache;
  /** The archives as `state` last read them, so that a notice does not have to touch the cache. */
  private archives: Parts['archives'] = new Map();
  private cachePath = '';
  private readonly inTurn = oneAtATime();

  constructor(
    private readonly source: Source,
    private readonly settings: () => Settings,
  ) {
    this.setup = new GsmSetup(source, settings);
    this.chooseCache();
  }

  get config(): GsmConfig {
    return this.setup.config;
  }

  /** What the user should know about gsm.db and GSM's settings. */
  get notices(): string[] {
    return [...this.setup.notices, damagedArchiveNotice(this.archives)].filter((notice) => notice !== null);
  }

  /** Whether `days` has the lines in memory. */
  get isLoaded(): boolean {
    return loadedDays.last(this.cache.file) !== undefined;
  }

  /** Whether the cache is known to match gsm.db as it is now. */
  isCurrent(): boolean {
    return matchesDatabase(this.cache.file, fingerprintOf(this.source.database).value);
  }

  /** How many archived lines a view that needs text cannot show. Null stands for all time, or for every game. */
  archivedLines(span: Span | null, game: string | null): number {
    const { archives, lookups } = this.state();
    const games = Array.from(archivedDaysByGame(archives, lookups.gameOf), ([id, archivedDays]) => ({
      id,
      archivedDays,
    }));
    return archivedLinesIn(games, span, game);
  }

  /** Makes the cache agree with all of gsm.db. Resolves to whether that took a scan. */
  verify(task: ScanTask = {}): Promise<boolean> {
    return this.scanInTurn(async () => {
      this.setup.reload();
      this.chooseCache();
      const scanned = await verifyAll(this.source.database, this.cache, this.scanRules, task);
      if (this.settings()['afk.voice']) await measureAudio(this.cache, task);
      return scanned;
    });
  }

  /** Picks up new lines only. It need not wait for a running `verify`: that vouches only for the revision it saw. */
  verifyTail(): Promise<void> {
    return verifyTail(this.source.database, this.cache, this.scanRules);
  }

  /** Runs work that reads the cache. If the cache fails, it is rebuilt and the work runs again. */
  async use<T>(work: () => T | Promise<T>, task: Task = {}): Promise<T> {
    for (;;) {
      try {
        return await work();
      } catch (error) {
        this.cache.recover(error);
        await this.verify(task);
      }
    }
  }

  state(): CacheState {
    const { file } = this.cache;
    const catalog = file.one<Catalog>('catalog') ?? EMPTY_CATALOG;
    const audioSeconds = this.settings()['afk.voice'] ? audioLengths(file) : new Map<string, number>();
    const names = catalog.games.map(({ id, original, sceneName }) => JSON.stringify([id, original, sceneName]));
    const parts = file.parts();
    const deleted = deletedGames(catalog.games, gameRefsIn(parts));
    const lookupsKey = keyOf({ names: names.sort(), deleted, audioSeconds });
    this.setup.schema = catalog.schema;
    this.archives = parts.archives;
    return {
      ...parts,
      catalog,
      lookups: { gameOf: gameResolver(catalog.games, deleted), audioSeconds },
      lookupsKey,
    };
  }

  /** Every day's lines, oldest first. */
  days(known?: CacheState): DayLines[] {
    return this.cache.file.read(() => {
      const state = known ?? this.state();
      const loaded = loadedDays.get(this.cache.file, { lookups: new Keyed(state.lookups, state.lookupsKey) });
      return loaded.sync(this.cache.file, allParts(state), state.catalog.pauses);
    });
  }

  /** The lines of a span's days, without loading the rest of history. */
  daysIn(span: Span, state: CacheState): DayLines[] {
    if (this.isLoaded) return within(this.days(state), span);
    return readDays(this.cache.file, span, state.lookups, state.catalog.pauses);
  }

  close(): void {
    this.cache.close();
  }

  private get scanRules(): ScanRules {
    return { ...this.config.counting, rollover: this.settings().rollover };
  }

  /** Moves to the cache file for the rules now in force. */
  private chooseCache(): void {
    const rules = digest(JSON.stringify(this.scanRules), timeZoneSignature(), process.versions.unicode ?? '');
    const path = join(this.source.folder, 'cache', `rollup-v${CACHE_VERSION}-${rules.slice(0, 12)}.db`);
    if (path === this.cachePath) return;
    if (this.cachePath) this.cache.close();
    this.cachePath = path;
    this.cache = new Cache(path, (at) => new CacheFile(at));
  }

  /** Runs scans one after another, each again from the start if the cache fails under it. */
  private scanInTurn<T>(scan: () => Promise<T>): Promise<T> {
    const attempt = (): Promise<T> =>
      scan().catch((error: unknown) => {
        this.cache.recover(error);
        return attempt();
      });
    return this.inTurn(attempt);
  }
}
