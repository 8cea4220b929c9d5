import { join } from 'node:path';
import { dayOf, type Day } from '../../core/calendar';
import type { DayLines } from '../../core/day-summary';
import { archivedLinesIn } from '../../core/history';
import { contains, within, type Span } from '../../core/range';
import type { Lookups } from './assemble-day';
import { audioLengths, measureAudio } from './audio-lengths';
import { Cache } from './cache';
import { CACHE_VERSION, CacheFile } from './cache-file';
import { LoadedDays, readDays } from './loaded-days';
import { allParts, gameRefsIn, type Parts } from './piece';
import { refreshLatestDay, type ScanTask } from './refresh';
import { loadCatalog } from './saved-catalog';
import type { ScanRules } from './scan-chunks';
import { isSealed, revisionOf, verifyAll } from './verify';
import { digest } from '../digest';
import { Keyed, keyOf, Memo } from '../memo';
import { archivedDaysByGame, deletedGames, gameResolver } from './games';
import { EMPTY_CATALOG, type Catalog } from '../gsm/catalog';
import type { GsmConfig } from '../gsm/config';
import { withDatabase } from '../gsm/database';
import { GsmSetup } from '../gsm/setup';
import type { Source } from '../home';
import { oneAtATime, type Task } from '../progress';
import type { Settings } from '../settings/definitions';
import { timeZoneSignature } from '../time-zone';

/** One consistent reading of the cache. */
export interface CacheState extends Parts {
  catalog: Catalog;
  /** Changes with the lines, the archives and the catalog. */
  revision: string;
  lookups: Lookups;
  /** `lookups` as the input of a memo, for results that outlast a change of lines. */
  keyedLookups: Keyed<Lookups>;
}

function damagedArchiveNotice(archives: CacheState['archives']): string | null {
  const damaged = [...archives.values()].flatMap(({ games, damagedDates }) =>
    damagedDates.map((date) => `${games[0]![1]} on ${date}`),
  );
  if (damaged.length === 0) return null;
  const more = damaged.length > 1 ? ` (and ${damaged.length - 1} more)` : '';
  return `The archive of ${damaged[0]}${more} is damaged, so figures leave it out; restore the game in GSM, or one of its backups.`;
}

function readState(file: CacheFile, voice: boolean): CacheState {
  const catalog = loadCatalog(file);
  const audioSeconds = voice ? audioLengths(file) : new Map<string, number>();
  const names = catalog.games.map(({ id, original, sceneName }) => JSON.stringify([id, original, sceneName]));
  const parts = file.parts();
  const deleted = deletedGames(catalog.games, gameRefsIn(parts));
  const lookups = { gameOf: gameResolver(catalog.games, deleted), audioSeconds };
  return {
    ...parts,
    catalog,
    revision: revisionOf({ ...parts, catalog }),
    lookups,
    keyedLookups: new Keyed(lookups, keyOf({ names: names.sort(), deleted, audioSeconds })),
  };
}

const states = new Memo(({ voice }: { voice: boolean; writes: string }, file: CacheFile) => readState(file, voice));

const loadedDays = new Memo(({ lookups }: { lookups: Lookups }) => new LoadedDays(lookups));

/** Keeps the cache of counted lines true to gsm.db. */
export class Rollup {
  readonly setup: GsmSetup;
  cache!: Cache;
  /** The rules of the cache file in use. A changed setting reaches them only together with its own file. */
  scanRules!: ScanRules;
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
    const { file } = this.cache;
    return file.read(() => isSealed(file, this.state().revision, this.source.database));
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
      const scanned = !this.isCurrent();
      if (scanned) await verifyAll(this.source.database, this.cache, this.scanRules, task);
      if (this.settings()['afk.voice']) await measureAudio(this.cache, task);
      return scanned;
    });
  }

  /** Makes the cache agree with gsm.db on the last day of reading, and takes the days before it on trust. */
  async verifyLatestDay(today: Day, task: ScanTask): Promise<void> {
    const sufficed = await this.scanInTurn(async () => {
      if (this.isCurrent()) return true;
      const refresh = { cache: this.cache, rules: this.scanRules, task };
      const state = this.state();
      if (state.catalog === EMPTY_CATALOG) return false;
      return withDatabase(this.source.database, (gsm) => refreshLatestDay({ ...refresh, gsm }, state, today));
    });
    if (!sufficed) await this.verify(task);
    else if (this.settings()['afk.voice']) await measureAudio(this.cache, task);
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
    const state = file.read(() => states.get(file, { voice: this.settings()['afk.voice'], writes: file.writes() }));
    this.setup.schema = state.catalog.schema;
    this.archives = state.archives;
    return state;
  }

  /** Every day's lines, oldest first. */
  days(known?: CacheState): DayLines[] {
    return this.cache.file.read(() => {
      const state = known ?? this.state();
      const loaded = loadedDays.get(this.cache.file, { lookups: state.keyedLookups });
      return loaded.sync(this.cache.file, allParts(state), state.catalog.pauses);
    });
  }

  /** The same for one use: it does not make them stay in memory. */
  daysOnce(state: CacheState): DayLines[] {
    if (this.isLoaded) return this.days(state);
    return new LoadedDays(state.lookups).sync(this.cache.file, allParts(state), state.catalog.pauses);
  }

  /** The revision of some days alone: of their lines and their pauses. */
  revisionOfDays(span: Span, { catalog }: CacheState): string {
    const pauses = catalog.pauses.filter((time) => contains(span, dayOf(time, this.scanRules.rollover)));
    return digest(this.cache.file.checksumsOfPieces(span), pauses.join());
  }

  /** The lines of a span's days, without loading the rest of history. */
  daysIn(span: Span, state: CacheState): DayLines[] {
    if (this.isLoaded) return within(this.days(state), span);
    return readDays(this.cache.file, span, state.lookups, state.catalog.pauses);
  }

  close(): void {
    this.cache.close();
  }

  /** Moves to the cache file for the rules now in force. */
  private chooseCache(): void {
    this.scanRules = { ...this.config.counting, rollover: this.settings().rollover };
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
