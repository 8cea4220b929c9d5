import type { AfkOptions } from '../../afk/parameters';
import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from '../../afk/strategies';
import type { DaySummary } from '../../core/day-summary';
import { Timeline } from '../../core/timeline';
import { Keyed, keyOf, Memo } from '../memo';
import { lineVersionsOf, changedDays, type LineVersions } from './changed-days';
import type { CacheFile } from './cache-file';
import { FEW_DAYS } from './loaded-days';
import type { CacheState, Rollup } from './rollup';
import { loadLineVersions, loadSummaries, saveSummaries, type Summaries } from './saved-summaries';
import { revisionOf } from './verify';

/** Everything besides the lines that a day's summary depends on. Summaries are saved under its key. */
export interface JudgingRules {
  strategy: StrategyName;
  options: AfkOptions;
  rollover: number;
  lookupsKey: string;
}

/** The rollup's lines and pauses at one moment. */
interface CachedLines {
  rollup: Rollup;
  state: CacheState;
  revision: string;
}

interface JudgedDays extends Summaries {
  versions: LineVersions;
}

const timelines = new Memo(
  (options: AfkOptions) => new Map(STRATEGY_NAMES.map((name) => [name, new Timeline(STRATEGIES[name], options)])),
);

/** The same timeline for as long as the options are, so that it judges only the days that have changed. */
export const timelineOf = (rollup: Rollup, strategy: StrategyName, options: AfkOptions): Timeline =>
  timelines.get(rollup, options).get(strategy)!;

/** What each file held when it was last read or written, so that only the days that differ are written. */
const lastSaved = new WeakMap<CacheFile, Summaries>();

/** The saved summaries, with the few days that have changed since judged again; null if that will not do. */
function fromSaved(rules: JudgingRules, lines: CachedLines, versions: LineVersions): readonly DaySummary[] | null {
  const { rollup, state, revision } = lines;
  const { file } = rollup.cache;
  const saved = loadSummaries(file, keyOf(rules));
  if (!saved) return null;
  lastSaved.set(file, saved);
  if (saved.revision === revision) return saved.days;
  const savedVersions = STRATEGIES[rules.strategy].judgesDaysAlone && loadLineVersions(file, saved.rulesKey);
  const changed = savedVersions && changedDays(savedVersions, versions, rules.rollover);
  if (!changed || changed.size > FEW_DAYS) return null;
  const changedLines = [...changed].flatMap((day) => rollup.daysIn({ from: day, to: day }, state));
  const judgedAgain = timelineOf(rollup, rules.strategy, rules.options).summarize(changedLines);
  return [...saved.days.filter(({ day }) => !changed.has(day)), ...judgedAgain].sort((a, b) => a.day - b.day);
}

const judged = new Memo(({ rules, lines }: { rules: JudgingRules; lines: CachedLines }): JudgedDays => {
  const { rollup, state, revision } = lines;
  const versions = lineVersionsOf(state, state.catalog.pauses);
  // With the lines in memory, judging only what changed beats parsing what was saved.
  const days =
    (rollup.isLoaded ? null : fromSaved(rules, lines, versions)) ??
    timelineOf(rollup, rules.strategy, rules.options).summarize(rollup.days(state));
  return { rulesKey: keyOf(rules), revision, versions, days };
});

/** A summary of each day, oldest first. `state` must come from the transaction that this runs in. */
export function judgeDays(rollup: Rollup, state: CacheState, rules: JudgingRules): readonly DaySummary[] {
  const revision = keyOf([revisionOf(state), state.catalog.pauses]);
  return judged.get(rollup.cache.file, { rules, lines: new Keyed({ rollup, state, revision }, revision) }).days;
}

/** Saves what `judgeDays` last gave from this file. */
export function saveJudgedDays(file: CacheFile): void {
  const latest = judged.last(file);
  if (!latest) return;
  saveSummaries(file, latest, latest.versions, lastSaved.get(file) ?? null);
  lastSaved.set(file, latest);
}

/** The summaries last saved under these rules, whatever has happened to the lines since. */
export const savedDays = (file: CacheFile, rules: JudgingRules): readonly DaySummary[] | undefined =>
  loadSummaries(file, keyOf(rules))?.days;
