import type { AfkOptions } from '../../afk/parameters';
import { SkippedLines } from '../../afk/skipped-lines';
import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from '../../afk/strategies';
import type { Day } from '../../core/calendar';
import type { DayLines } from '../../core/day-summary';
import { KeptLines, type Stretch } from '../../core/left-out';
import { Timeline } from '../../core/timeline';
import { keyOf, Memo, type Keyed } from '../memo';
import type { Lookups } from './assemble-day';
import type { CacheFile } from './cache-file';
import type { CacheState, Rollup } from './rollup';
import {
  loadBookmark,
  loadSummaries,
  saveSummaries,
  shelvesOf,
  type Bookmark,
  type Summaries,
} from './saved-summaries';

/** Everything besides the lines that a day's summary depends on. Summaries are saved under its key. */
export interface JudgingRules {
  strategy: StrategyName;
  options: AfkOptions;
  rollover: number;
  lookups: Keyed<Lookups>;
  stretches: Stretch[];
}

export interface JudgingInputs {
  /** The rollup's lines and pauses at one moment. `state` must come from the transaction that judging runs in. */
  cached: { rollup: Rollup; state: CacheState };
  rules: JudgingRules;
  today: Day;
}

/** The days from some day to the end of history, and a timeline that knows all that came before them. */
export interface Replay {
  timeline: Timeline;
  days: readonly DayLines[];
}

/** A change within this many days of reading from today is judged without the days before them. */
const LATEST_DAYS = 7;

type TimelineRules = Pick<JudgingRules, 'strategy' | 'options' | 'stretches'>;

const timelines = new Memo(({ options, stretches }: Omit<TimelineRules, 'strategy'>) => {
  const skipped = new SkippedLines(options);
  const kept = new KeptLines(stretches);
  return new Map(STRATEGY_NAMES.map((name) => [name, new Timeline(STRATEGIES[name], options, skipped, kept)]));
});

/** For all of history: the same timeline for as long as the rules are, so that it judges only days that have changed. */
export const timelineOf = (rollup: Rollup, { strategy, options, stretches }: TimelineRules): Timeline =>
  timelines.get(rollup, { options, stretches }).get(strategy)!;

/** The revision of the days before one. */
export const pastOf = (day: Day, { cached: { rollup, state } }: JudgingInputs): string =>
  rollup.revisionOfDays({ from: -Infinity, to: day - 1 }, state);

export const holds = (bookmark: Bookmark | null | undefined, inputs: JudgingInputs): bookmark is Bookmark =>
  Boolean(bookmark && bookmark.past === pastOf(bookmark.day, inputs));

export const hasBookmark = (inputs: JudgingInputs): boolean =>
  holds(loadBookmark(inputs.cached.rollup.cache.file, shelvesOf(keyOf(inputs.rules)).bookmark), inputs);

export function replayFromBookmark({ day, learned }: Bookmark, { cached, rules }: JudgingInputs): Replay {
  return {
    timeline: Timeline.resumed(STRATEGIES[rules.strategy], rules.options, new KeptLines(rules.stretches), learned),
    days: cached.rollup.daysIn({ from: day, to: Infinity }, cached.state),
  };
}

/** A summary of each day, oldest first, at one revision and under one set of rules. */
export class Judgement {
  constructor(
    readonly summaries: Summaries,
    private readonly inputs: JudgingInputs,
    private latest?: Replay,
  ) {}

  /** Starts on a day or before it. A day before the bookmark brings all of history's lines into memory. */
  replayFrom(day: Day): Replay {
    const { bookmark } = this.summaries;
    const { cached, rules } = this.inputs;
    if (bookmark && day >= bookmark.day) return (this.latest ??= replayFromBookmark(bookmark, this.inputs));
    return { timeline: timelineOf(cached.rollup, rules), days: cached.rollup.days() };
  }
}

function judge({ timeline, days: lines }: Replay, inputs: JudgingInputs): Pick<Summaries, 'days' | 'bookmark'> {
  const days = timeline.summarize(lines);
  const [first] = timeline.kept
    .ofDays(lines)
    .filter(({ day }) => day <= inputs.today)
    .slice(-LATEST_DAYS);
  if (!first) return { days, bookmark: null };
  return {
    days,
    bookmark: { day: first.day, past: pastOf(first.day, inputs), learned: timeline.learnedBefore(first) },
  };
}

/** One strategy's summaries in one cache file. It judges as few days as the last ones, or the saved ones, allow. */
class JudgedDays {
  private last?: Judgement;
  /** What the file held when it was last read or written, so that only the days that differ are written. */
  private saved: Summaries | null = null;

  constructor(private readonly file: CacheFile) {}

  get(inputs: JudgingInputs): Judgement {
    const rulesKey = keyOf(inputs.rules);
    const last = this.last?.summaries.rulesKey === rulesKey ? this.last : undefined;
    if (last?.summaries.revision === inputs.cached.state.revision) return last;
    return (this.last =
      (last && carryOn(last.summaries, inputs)) ??
      carryOn((this.saved = loadSummaries(this.file, rulesKey)), inputs) ??
      judgeAll(rulesKey, inputs));
  }

  save(): void {
    if (!this.last) return;
    saveSummaries(this.file, this.last.summaries, this.saved);
    this.saved = this.last.summaries;
  }
}

/** Earlier summaries, with the latest days judged again; null if a day before those has changed. */
function carryOn(known: Summaries | null, inputs: JudgingInputs): Judgement | null {
  const { revision } = inputs.cached.state;
  if (known?.revision === revision) return new Judgement(known, inputs);
  if (!known || !holds(known.bookmark, inputs)) return null;
  const from = known.bookmark.day;
  const replay = replayFromBookmark(known.bookmark, inputs);
  const { days, bookmark } = judge(replay, inputs);
  const earlier = known.days.filter(({ day }) => day < from);
  return new Judgement({ ...known, revision, days: [...earlier, ...days], bookmark }, inputs, replay);
}

function judgeAll(rulesKey: string, inputs: JudgingInputs): Judgement {
  const { rollup, state } = inputs.cached;
  const judged = judge({ timeline: timelineOf(rollup, inputs.rules), days: rollup.daysOnce(state) }, inputs);
  return new Judgement({ rulesKey, revision: state.revision, ...judged }, inputs);
}

const judgedDays = new Memo(
  (_: object, file: CacheFile) => new Map(STRATEGY_NAMES.map((name) => [name, new JudgedDays(file)])),
);

export const judgeDays = (inputs: JudgingInputs): Judgement =>
  judgedDays.get(inputs.cached.rollup.cache.file, {}).get(inputs.rules.strategy)!.get(inputs);

/** Saves what `judgeDays` last gave from this file under a strategy. */
export const saveJudgedDays = (file: CacheFile, strategy: StrategyName): void =>
  judgedDays.last(file)?.get(strategy)!.save();
