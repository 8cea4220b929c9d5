import { count } from '../../text/format';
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

/** The trend as a sentence. In fewer than `width` cells it leaves out the titles. */
export function trendSentence(trend: SkillTrend, width = Infinity): string {
  const whole = `${skillClause(trend)}; later titles were ${trend.laterTitles}.`;
  return trend.laterTitles !== 'unclear' && whole.length <= width ? whole : `${skillClause(trend)}.`;
}
