import { withHistory } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print } from '../../../command/output';
import { skillTrend, type SkillTrend } from '../rules/skill-trend';
import { trendSentence } from '../wording';

const roundRatio = (ratio: number | undefined): number | null =>
  ratio === undefined ? null : Number(ratio.toFixed(3));

export const trendFields = ({ verdict, ratio, laterTitles }: SkillTrend): object => ({
  verdict,
  change: roundRatio(ratio?.change),
  low: roundRatio(ratio?.low),
  high: roundRatio(ratio?.high),
  laterTitles,
});

function explanation({ verdict, ratio }: SkillTrend): string[] {
  if (!ratio) return ['It takes eight days of timed reading before today, and some of them in this range.'];
  if (verdict !== 'unclear') return ["That is your skill, apart from each title's ease and slow start."];
  return [
    `Your skill is between ${ratio.low.toFixed(2)} and ${ratio.high.toFixed(2)} times what it was at the start.`,
    'Long titles, and titles read side by side, tell it apart from their ease.',
  ];
}

export function run({ options }: Invocation): Promise<void> {
  return withHistory(options, ({ history, range }) => {
    const trend = skillTrend(history, range);
    const fields = trendFields(trend);
    return print(options, {
      json: () => fields,
      csv: () => ({ columns: Object.keys(fields), rows: [fields] }),
      text: () => [trendSentence(trend), ...explanation(trend)],
    });
  });
}
