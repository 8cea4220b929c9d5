import type { AfkOptions } from '../../afk/parameters';
import { STRATEGIES, type StrategyName } from '../../afk/strategies';
import type { Day } from '../../core/calendar';
import type { DaySummary } from '../../core/day-summary';
import type { Goal } from '../../core/goal';
import { scopeOf } from '../../core/goal-scope';
import type { History } from '../../core/history';
import { measureTimedGoal, type TimedGoalSources } from '../../core/timed-goal';
import { Timeline } from '../../core/timeline';
import { basisOf, changedDays, type Basis } from './basis';
import { FEW_DAYS } from './loaded-days';
import { gameRefsIn, undatedIn } from './piece';
import type { ScanTask } from './refresh';
import { loadBasis, loadSummaries, saveSummaries, type Summaries } from './saved-summaries';
import { revisionOf } from './verify';
import { digest } from '../digest';
import { describeGames, withImportedGames } from './games';
import { placeThirdParty } from './imported-games';
import type { CacheState, Rollup } from './rollup';
import { afkParameters, type Settings } from '../settings/definitions';
import { readLinks } from '../store/links';
import type { Store } from '../store/store';

/** What changes while the program runs, and so is read anew each time. */
interface Circumstances {
  readonly settings: Settings;
  readonly today: Day;
  now(): number;
}

/** What has been worked out from one generation of the cache. */
interface Memory {
  generation: number;
  timelines: Map<string, Timeline>;
  current: (Summaries & { basis: Basis }) | null;
  saved: Summaries | null;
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

/** Stage two: judges the rollup's lines by an AFK strategy, and builds the history that figures come from. */
export class Histories {
  private remembered: Memory | null = null;

  constructor(
    private readonly rollup: Rollup,
    private readonly store: Store,
    private readonly circumstances: Circumstances,
  ) {}

  /** The history of whatever the cache holds. Verify the rollup first for it to be true. */
  current(): History {
    const { rollup, memory } = this;
    return rollup.cache.file.read(() => {
      const state = rollup.state();
      const profile = this.profile(state);
      const revision = digest(revisionOf(state), state.catalog.pauses.join());
      if (memory.current?.profile !== profile || memory.current.revision !== revision) {
        const basis = basisOf(state, state.catalog.pauses);
        // With the lines in memory, judging only what changed beats parsing what was saved.
        const days =
          (rollup.isLoaded ? null : this.fromSaved(state, revision, basis)) ??
          this.timeline().summarize(rollup.days(state));
        memory.current = { profile, revision, basis, days };
      }
      return this.assemble(state, memory.current);
    });
  }

  /** What a command prints from: verified, and saved for the next launch. */
  async fresh(task: ScanTask = {}): Promise<History> {
    await this.rollup.verify(task);
    return this.rollup.use(() => {
      const history = this.current();
      this.save();
      return history;
    }, task);
  }

  /** Saves the figures of the last `current`, for the next launch to draw at once. */
  save(): void {
    const { current, saved } = this.memory;
    const isSaved = current?.profile === saved?.profile && current?.revision === saved?.revision;
    if (current && !isSaved) saveSummaries(this.rollup.cache.file, current, current.basis, saved);
    this.memory.saved = current;
  }

  /** The figures last saved, without computing or checking anything; null if there are none. */
  saved(): History | null {
    const { file } = this.rollup.cache;
    return file.read(() => {
      const state = this.rollup.state();
      const summaries = loadSummaries(file, this.profile(state));
      return summaries && this.assemble(state, summaries);
    });
  }

  /** Names everything that a history is made from, without building one. */
  inputsKey(state: CacheState): string {
    const { settings, today } = this.circumstances;
    const { decksByGame, decks, lengths } = readLinks(this.store);
    const rest = [state.catalog, [...decksByGame], [...decks], [...lengths], ownGoals(settings), today];
    return digest(this.profile(state), revisionOf(state), JSON.stringify(rest));
  }

  afkOptions(): AfkOptions {
    const { sessionGapSeconds } = this.rollup.config;
    return {
      ...afkParameters(this.circumstances.settings),
      sessionGapSeconds,
      gsmRule: this.rollup.setup.release.rule,
    };
  }

  timeline(strategy: StrategyName = this.circumstances.settings.afk): Timeline {
    const { timelines } = this.memory;
    const options = this.afkOptions();
    const suffix = JSON.stringify(options);
    for (const key of timelines.keys()) if (!key.endsWith(suffix)) timelines.delete(key);
    if (!timelines.has(strategy + suffix))
      timelines.set(strategy + suffix, new Timeline(STRATEGIES[strategy], options));
    return timelines.get(strategy + suffix)!;
  }

  private get memory(): Memory {
    const { generation } = this.rollup;
    if (this.remembered?.generation !== generation)
      this.remembered = { generation, timelines: new Map(), current: null, saved: null };
    return this.remembered;
  }

  private profile({ lookupsKey }: CacheState): string {
    return digest(this.circumstances.settings.afk, JSON.stringify(this.afkOptions()), lookupsKey);
  }

  /** The saved summaries, with the few days that have changed since judged again; null if that will not do. */
  private fromSaved(state: CacheState, revision: string, basis: Basis): readonly DaySummary[] | null {
    const { rollup, memory } = this;
    const { afk, rollover } = this.circumstances.settings;
    const profile = this.profile(state);
    memory.saved = loadSummaries(rollup.cache.file, profile);
    if (!memory.saved || memory.saved.revision === revision) return memory.saved?.days ?? null;
    const savedBasis = STRATEGIES[afk].judgesDaysAlone && loadBasis(rollup.cache.file, profile);
    const changed = savedBasis && changedDays(savedBasis, basis, rollover);
    if (!changed || changed.size > FEW_DAYS) return null;
    const lines = [...changed].flatMap((day) => rollup.daysIn({ from: day, to: day }, state));
    const unchanged = memory.saved.days.filter(({ day }) => !changed.has(day));
    return [...unchanged, ...this.timeline().summarize(lines)].sort((a, b) => a.day - b.day);
  }

  private assemble(state: CacheState, { days }: Summaries): History {
    const { catalog, lookups, archives } = state;
    const { settings, today } = this.circumstances;
    const links = readLinks(this.store);
    const refs = gameRefsIn(state);
    const known = describeGames(catalog.games, refs, links, archives);
    const thirdParty = placeThirdParty(catalog.thirdParty, known.values());
    const games = withImportedGames(known, thirdParty, new Set(refs.map(lookups.gameOf)), links);
    const stored = catalog.goals.goals.map((goal) => this.measured(goal, state, { games, thirdParty }));
    const goals = { ...catalog.goals, goals: [...ownGoals(settings), ...stored] };
    return {
      today,
      gsmRule: this.rollup.setup.release.rule,
      days,
      thirdParty,
      games,
      goals,
      undatedLines: undatedIn(state),
    };
  }

  /** Measures a timed goal on the lines of its window. */
  private measured(goal: Goal, state: CacheState, { games, thirdParty }: Pick<History, 'games' | 'thirdParty'>): Goal {
    const scope = scopeOf(games, goal);
    if (!goal.window || !scope.unit) return goal;
    const { settings, today } = this.circumstances;
    const timeline = this.timeline();
    // What a line earns under a strategy that learns depends on all that came before.
    if (scope.unit === 'hours' && !STRATEGIES[settings.afk].remeasure) timeline.summarize(this.rollup.days(state));
    // With a rollover hour, the window's first lines can belong to the day before its first date.
    const span = { from: (goal.start ?? 0) - 1, to: Math.min(today, goal.end ?? today) };
    const sources: TimedGoalSources = {
      days: this.rollup.daysIn(span, state),
      thirdParty,
      secondsOf: (chosen) => timeline.secondsOf(chosen, state.catalog.pauses),
    };
    const clock = { now: this.circumstances.now(), today, rollover: settings.rollover };
    return { ...goal, measured: measureTimedGoal(goal.window, scope, sources, clock) };
  }
}
