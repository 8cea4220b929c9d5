// How long a reader's gaps are, and where a strategy cuts them.
import type { AfkOptions } from '../../../afk/parameters';
import { Ruling, Verdict } from '../../../afk/ruling';
import { STRATEGIES, type StrategyName } from '../../../afk/strategies';
import { summarizeDay, type DayLines, type DaySummary } from '../../../core/day-summary';
import type { Span } from '../../../core/range';
import { strategyFigures, type StrategyFigures } from './afk-comparison';

/** The ends of the scale, in seconds. A gap beyond one is counted at it. */
const SHORTEST = 0.5;
const LONGEST = 1800;
/** Several to a column of the widest chart, so that no column is taller for having one more. */
const BINS = 1200;
/** The usual cut is found from about this many lines, evenly spaced. */
const SAMPLED_CUTS = 5000;

export interface GapSpread {
  figures: StrategyFigures;
  /** How many gaps there are of each length, shortest first, and how many of them are AFK. */
  bins: Record<'all' | 'afk', Uint32Array>;
  /** The middle line's threshold in seconds, and those that eight lines in ten lie between. Null without gaps. */
  cut: { usual: number; low: number; high: number } | null;
}

/** Which of so many equal parts of a logarithmic scale a gap falls in. */
export function placeOfGap(seconds: number, parts: number): number {
  const fraction = Math.log(Math.max(seconds, SHORTEST) / SHORTEST) / Math.log(LONGEST / SHORTEST);
  return Math.min(parts - 1, Math.floor(fraction * parts));
}

/** Bins joined into fewer. */
export function inColumns(bins: Uint32Array, columns: number): number[] {
  const sums = Array<number>(columns).fill(0);
  bins.forEach((gaps, bin) => (sums[Math.floor(((bin + 0.5) / bins.length) * columns)]! += gaps));
  return sums;
}

function cutAmong(thresholds: number[]): GapSpread['cut'] {
  const sorted = Float64Array.from(thresholds).sort();
  const at = (fraction: number): number => sorted[Math.floor(fraction * sorted.length)]!;
  return sorted.length > 0 ? { usual: at(0.5), low: at(0.1), high: at(0.9) } : null;
}

/** Judges a span under any options and keeps nothing, so that trying some disturbs no figure. `days` is oldest first. */
export function gapSpread(name: StrategyName, options: AfkOptions, days: readonly DayLines[], span: Span): GapSpread {
  const strategy = STRATEGIES[name];
  const bins = { all: new Uint32Array(BINS), afk: new Uint32Array(BINS) };
  const needed = days.filter(({ day }) => day <= span.to && (day >= span.from || !strategy.judgesDaysAlone));
  const lineCount = needed.reduce((sum, { day, time }) => sum + (day >= span.from ? time.length : 0), 0);
  const stride = Math.ceil(lineCount / SAMPLED_CUTS);
  const summaries: DaySummary[] = [];
  const thresholds: number[] = [];
  let ruling: Ruling | undefined;
  let memory: unknown;
  let seen = 0;
  for (const lines of needed) {
    ruling = new Ruling(lines, options, ruling);
    memory = strategy.judge(ruling, memory);
    if (lines.day < span.from) continue;
    summaries.push(summarizeDay(lines, ruling, strategy, null));
    for (let line = 0; line < ruling.gapCount; line++) {
      const gap = ruling.gap(line);
      if (gap > options.sessionGapSeconds || ruling.isPaused(line)) continue;
      const bin = placeOfGap(gap, BINS);
      bins.all[bin]!++;
      if (ruling.verdict[line] === Verdict.Afk) bins.afk[bin]!++;
      if (ruling.threshold[line]! > 0 && seen++ % stride === 0) thresholds.push(ruling.threshold[line]!);
    }
  }
  return { figures: strategyFigures(name, summaries, span), bins, cut: cutAmong(thresholds) };
}
