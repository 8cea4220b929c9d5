import type { Day } from '../../core/calendar';
import { lengthOf } from '../../core/range';
import { briefSpan, count, plural } from '../../text/format';
import { distinctPeriods, type Comparison } from './rules/comparison';
import type { SkillTrend } from './rules/skill-trend';

/** From this ratio, "2.1×" reads better than "110%". */
const TIMES_FROM = 1.5;

const percentOff = (ratio: number): string => count(Math.abs(ratio - 1) * 100);

function skillClause({ verdict, ratio }: SkillTrend): string {
  if (!ratio || verdict === 'unclear') return 'Cannot tell yet if you are faster';
  const { change, low, high } = ratio;
  if (verdict === 'slower') return `You got ${percentOff(change)}% slower (${percentOff(high)}–${percentOff(low)})`;
  return change < TIMES_FROM
    ? `You got ${percentOff(change)}% faster (${percentOff(low)}–${percentOff(high)})`
    : `You got ${change.toFixed(1)}× as fast (${low.toFixed(1)}–${high.toFixed(1)})`;
}

/** What a reader must know to take a comparison's changes rightly. */
export function comparisonNotes(comparison: Comparison, today: Day): string[] {
  const { current, shortened } = comparison;
  const uncovered = distinctPeriods(comparison).find((period) => period !== current && !period.covered);
  return [
    comparison.previous.covered && `▲▼ is how ${briefSpan(current, today)} differs from that period.`,
    shortened && `Each is cut to ${plural(lengthOf(current), 'day')}, the length of the shortest.`,
    uncovered && `Your history does not cover ${briefSpan(uncovered, today)}: no change is shown.`,
  ].filter((note) => typeof note === 'string');
}

/** The trend as a sentence. In fewer than `width` cells it leaves out the titles. */
export function trendSentence(trend: SkillTrend, width = Infinity): string {
  const whole = `${skillClause(trend)}; later titles were ${trend.laterTitles}.`;
  return trend.laterTitles !== 'unclear' && whole.length <= width ? whole : `${skillClause(trend)}.`;
}
