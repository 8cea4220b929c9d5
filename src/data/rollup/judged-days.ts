import type { AfkOptions } from '../../afk/parameters';
import { SkippedLines } from '../../afk/skipped-lines';
import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from '../../afk/strategies';
import type { DayLines, DaySummary } from '../../core/day-summary';
import { KeptLines, type Stretch } from '../../core/left-out';
import { Timeline } from '../../core/timeline';
import { Keyed, keyOf, Memo } from '../memo';
import type { Lookups } from './assemble-day';
import { lineVersionsOf, changedDays, type LineVersions } from './changed-days';
import type { CacheFile } from './cache-file';
import type { CacheState, Rollup } from './rollup';
import { loadBookmark, loadSummaries, saveSummaries, type Bookmark, type Summaries } from './saved-summaries';

/** Everything besides the lines that a day's summary depends on. Summaries are saved under its key. */
export interface JudgingRules {
  strategy: StrategyName;
  options: AfkOptions;
  rollover: number;
  lookups: Keyed<Lookups>;
  stretches: Stretch[];
}

/** The rollup's lines and pauses at one moment. */
interface CachedLines {
  rollup: Rollup;
  state: CacheState;
}

type JudgedDays = Summaries & Bookmark;

/** A change within this many days of reading from the end is judged without the days before them. */
const LATEST_DAYS = 32;

type TimelineRules = Pick<JudgingRules, 'strategy' | 'options' | 'stretches'>;

const timelines = new Memo(({ options, stretches }: Omit<TimelineRules, 'strategy'>) => {
  const skipped = new SkippedLines(options);
  const kept = new KeptLines(stretches);
  return new Map(STRATEGY_NAMES.map((name) => [name, new Timeline(STRATEGIES[name], options, skipped, kept)]));
});

/** The same timeline for as long as the rules are, so that it judges only the days that have changed. */
export const timelineOf = (rollup: Rollup, { strategy, options, stretches }: TimelineRules): Timeline =>
  timelines.get(rollup, { options, stretches }).get(strategy)!;

/** What each file held when it was last read or written, so that only the days that differ are written. */
const lastSaved = new WeakMap<CacheFile, Summaries>();

type Judgement = Pick<JudgedDays, 'days' | 'resume'>;

function judgeAll(timeline: Timeline, lines: readonly DayLines[]): Judgement {
  const days = timeline.summarize(lines);
  const first = timeline.kept.ofDays(lines).slice(-LATEST_DAYS)[0];
  const learned = first && timeline.skipped.learnedBefore(first);
  return { days, resume: learned && { day: first.day, learned } };
}

/** The saved summaries, with the latest days judged again; null if an earlier one has changed. */
function fromSaved(rules: JudgingRules, lines: CachedLines, versions: LineVersions): Judgement | null {
  const { rollup, state } = lines;
  const { file } = rollup.cache;
  const saved = loadSummaries(file, keyOf(rules));
  if (!saved) return null;
  lastSaved.set(file, saved);
  if (saved.revision === state.revision) return { days: saved.days };
  const strategy = STRATEGIES[rules.strategy];
  const bookmark = strategy.judgesDaysAlone ? loadBookmark(file, saved.rulesKey) : undefined;
  if (!bookmark?.resume) return null;
  const { day: from, learned } = bookmark.resume;
  if ([...changedDays(bookmark.versions, versions, rules.rollover)].some((day) => day < from)) return null;
  const { options, stretches } = rules;
  const timeline = new Timeline(strategy, options, new SkippedLines(options, learned), new KeptLines(stretches));
  const { days, resume } = judgeAll(timeline, rollup.daysIn({ from, to: Infinity }, state));
  return { days: [...saved.days.filter(({ day }) => day < from), ...days], resume };
}

const judged = new Memo(({ rules, lines }: { rules: JudgingRules; lines: CachedLines }): JudgedDays => {
  const { rollup, state } = lines;
  const versions = lineVersionsOf(state, state.catalog.pauses);
  // With the lines in memory, judging only what changed beats parsing what was saved.
  const judgement =
    (rollup.isLoaded ? null : fromSaved(rules, lines, versions)) ??
    judgeAll(timelineOf(rollup, rules), rollup.days(state));
  return { rulesKey: keyOf(rules), revision: state.revision, versions, ...judgement };
});

/** A summary of each day, oldest first. `state` must come from the transaction that this runs in. */
export function judgeDays(rollup: Rollup, state: CacheState, rules: JudgingRules): readonly DaySummary[] {
  return judged.get(rollup.cache.file, { rules, lines: new Keyed({ rollup, state }, state.revision) }).days;
}

/** Saves what `judgeDays` last gave from this file. */
export function saveJudgedDays(file: CacheFile): void {
  const latest = judged.last(file);
  if (!latest) return;
  saveSummaries(file, latest, latest, lastSaved.get(file) ?? null);
  lastSaved.set(file, latest);
}

/** The summaries last saved under these rules, whatever has happened to the lines since. */
export const savedDays = (file: CacheFile, rules: JudgingRules): readonly DaySummary[] | undefined =>
  loadSummaries(file, keyOf(rules))?.days;
