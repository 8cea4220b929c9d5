import type { AfkOptions } from '../../afk/parameters';
import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from '../../afk/strategies';
import type { Day } from '../../core/calendar';
import type { History } from '../../core/history';
import { Timeline } from '../../core/timeline';
import { keyOf, Memo } from '../memo';
import { checkpoint, type Task } from '../progress';
import { afkParameters, type Settings } from '../settings/definitions';
import { noteTitles, readLinks } from '../store/links';
import type { Store } from '../store/store';
import { readStretches } from '../store/stretches';
import { releaseByResults } from './agreement';
import { assembleHistory, assembleReading, dailyGoalsOf, type HistoryInputs } from './assemble-history';
import { hasBookmark, judgeDays, saveJudgedDays, timelineOf, type Judgement, type Replay } from './judged-days';
import { judgeLatestDay } from './latest-day';
import type { ScanTask } from './refresh';
import type { Rollup } from './rollup';
import { loadSummaries } from './saved-summaries';
import { savedSpeedModel, saveSpeedModel, speedModelOf } from './speed-models';
import { Tail } from './tail';

/** These change while the program runs, and so are read anew each time. */
interface SettingsAndClock {
  readonly settings: Settings;
  readonly today: Day;
  now(): number;
}

const READY_SHELF = 'ready-to-switch';

const wholeTimeline = new Memo(
  ({ strategy, options }: { strategy: StrategyName; options: AfkOptions }) =>
    new Timeline(STRATEGIES[strategy], options),
);

/** Gives the history that figures come from: the rollup's lines, judged by the chosen AFK strategy. */
export class Histories {
  constructor(
    private readonly rollup: Rollup,
    private readonly store: Store,
    private readonly live: SettingsAndClock,
  ) {}

  /** The history of whatever the cache holds. Verify the rollup first for it to be true. */
  current(strategy?: StrategyName): History {
    return this.rollup.cache.file.read(() => this.assemble(this.inputs(strategy)));
  }

  /** Only the days of that history, under any strategy. */
  judgement(strategy?: StrategyName): Judgement {
    return this.rollup.cache.file.read(() => judgeDays(this.inputs(strategy)));
  }

  replayFrom(day: Day): Replay {
    return this.rollup.cache.file.read(() => this.judgement().replayFrom(day));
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

  /** A history of only the last day with lines, and no goals. Of gsm.db's past, nothing is checked. */
  async latestDay(task: ScanTask = {}): Promise<History> {
    await this.rollup.verifyLatestDay(this.live.today, task);
    const assemble = (): History | null => {
      const inputs = this.inputs();
      const days = judgeLatestDay(inputs);
      return days && assembleReading(inputs, days);
    };
    return (await this.rollup.use(assemble, task)) ?? this.fresh(task);
  }

  /** A history with the lines that the reader has left out put back: what gsm.db holds, as edits and exports see it. */
  async whole(history: History): Promise<History> {
    if (!history.leftOut) return history;
    const timeline = wholeTimeline.get(this, { strategy: this.live.settings.afk, options: this.afkOptions() });
    const days = timeline.summarize(await this.rollup.use(() => this.rollup.days()));
    return { ...history, days, leftOut: undefined };
  }

  /** Saves the figures of the last `current`, for the next launch to draw at once. */
  save(strategy = this.live.settings.afk): void {
    saveJudgedDays(this.rollup.cache.file, strategy);
    saveSpeedModel(this.rollup.cache.file);
  }

  /** Whether `saveEveryStrategy` has run today, and nothing has changed since but the latest days. */
  isReadyToSwitch(): boolean {
    return this.rollup.cache.file.read(() => this.rollup.cache.file.one(READY_SHELF) === this.readiness());
  }

  /** Judges history under every strategy, so that a switch to one has only the latest days to judge. */
  async saveEveryStrategy(task: Task): Promise<void> {
    const { file } = this.rollup.cache;
    const readiness = file.read(() => this.readiness());
    for (const [done, strategy] of STRATEGY_NAMES.entries()) {
      await checkpoint(task, done / STRATEGY_NAMES.length);
      // Outside a transaction, which would keep the dashboard waiting to write. The strategies share the loaded lines.
      if (!file.read(() => hasBookmark(this.inputs(strategy)))) this.timeline(strategy).summarize(this.rollup.days());
      this.current(strategy);
      this.save(strategy);
    }
    file.putOne(READY_SHELF, readiness);
  }

  /** The figures last saved, without computing or checking anything; null if there are none. */
  saved(): History | null {
    const { file } = this.rollup.cache;
    return file.read(() => {
      const inputs = this.inputs();
      const saved = loadSummaries(file, keyOf(inputs.rules));
      if (!saved) return null;
      const history = assembleHistory(inputs, saved.days, this.live.now());
      return { ...history, speedModel: savedSpeedModel(file, saved.rulesKey) };
    });
  }

  /** `current`, with an empty tail for the lines that GSM records from now on. */
  currentWithTail(): { history: History; tail: Tail } {
    return this.rollup.cache.file.read(() => {
      const inputs = this.inputs();
      const history = this.assemble(inputs);
      return { history, tail: new Tail(history, inputs, judgeDays(inputs)) };
    });
  }

  afkOptions(state = this.rollup.state()): AfkOptions {
    const { sessionGapSeconds } = this.rollup.config;
    return {
      ...afkParameters(this.live.settings),
      sessionGapSeconds,
      gsmRule: releaseByResults(this.rollup, state).rule,
    };
  }

  timeline(strategy: StrategyName = this.live.settings.afk): Timeline {
    return timelineOf(this.rollup, { strategy, options: this.afkOptions(), stretches: readStretches(this.store) });
  }

  private assemble(inputs: HistoryInputs): History {
    const history = assembleHistory(inputs, judgeDays(inputs).summaries.days, this.live.now());
    noteTitles(this.store, inputs.links, history.games);
    history.speedModel = speedModelOf(history, inputs);
    return history;
  }

  private readiness(): string {
    const inputs = this.inputs();
    return keyOf([{ ...inputs.rules, strategy: null }, inputs.today, judgeDays(inputs).summaries.bookmark?.past]);
  }

  private inputs(strategy = this.live.settings.afk): HistoryInputs {
    const { rollup } = this;
    const { settings, today } = this.live;
    const state = rollup.state();
    const { rollover } = settings;
    return {
      cached: { rollup, state },
      rules: {
        strategy,
        options: this.afkOptions(state),
        rollover,
        lookups: state.keyedLookups,
        stretches: readStretches(this.store),
      },
      links: readLinks(this.store),
      dailyGoals: dailyGoalsOf(settings),
      today,
    };
  }
}
