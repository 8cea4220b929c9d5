import type { AfkOptions } from '../../afk/parameters';
import { STRATEGIES, type StrategyName } from '../../afk/strategies';
import type { Day } from '../../core/calendar';
import type { History } from '../../core/history';
import { Timeline } from '../../core/timeline';
import { Memo } from '../memo';
import { afkParameters, type Settings } from '../settings/definitions';
import { noteTitles, readLinks } from '../store/links';
import type { Store } from '../store/store';
import { readStretches } from '../store/stretches';
import { releaseByResults } from './agreement';
import { assembleHistory, assembleReading, dailyGoalsOf, type HistoryInputs } from './assemble-history';
import { judgeDays, savedDays, saveJudgedDays, timelineOf } from './judged-days';
import { judgeLatestDay } from './latest-day';
import type { ScanTask } from './refresh';
import type { Rollup } from './rollup';
import { savedSpeedModel, saveSpeedModel, speedModelOf } from './speed-models';
import { Tail } from './tail';

/** These change while the program runs, and so are read anew each time. */
interface SettingsAndClock {
  readonly settings: Settings;
  readonly today: Day;
  now(): number;
}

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
  current(): History {
    return this.rollup.cache.file.read(() => {
      const inputs = this.inputs();
      const history = assembleHistory(
        inputs,
        judgeDays(this.rollup, inputs.cached.state, inputs.rules),
        this.live.now(),
      );
      noteTitles(this.store, inputs.links, history.games);
      history.speedModel = speedModelOf(this.rollup.cache.file, inputs.rules, history);
      return history;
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
  save(): void {
    saveJudgedDays(this.rollup.cache.file);
    saveSpeedModel(this.rollup.cache.file);
  }

  /** The figures last saved, without computing or checking anything; null if there are none. */
  saved(): History | null {
    const { file } = this.rollup.cache;
    return file.read(() => {
      const inputs = this.inputs();
      const days = savedDays(file, inputs.rules);
      if (!days) return null;
      return { ...assembleHistory(inputs, days, this.live.now()), speedModel: savedSpeedModel(file, inputs.rules) };
    });
  }

  /** `current`, with an empty tail for the lines that GSM records from now on. */
  currentWithTail(): { history: History; tail: Tail } {
    return this.rollup.cache.file.read(() => {
      const history = this.current();
      return { history, tail: new Tail(history, this.inputs()) };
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

  private inputs(): HistoryInputs {
    const { rollup } = this;
    const { settings, today } = this.live;
    const state = rollup.state();
    const { afk: strategy, rollover } = settings;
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
