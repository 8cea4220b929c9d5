import { withHistory } from '../../../command/context';
import type { Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { isoDate, type Day } from '../../../core/calendar';
import { latestMonth, METRICS, type Metric } from '../../../core/totals';
import { arrowed, briefSpan, count } from '../../../text/format';
import { speedNote } from '../../../text/mismatches';
import { changeSince, comparisonOf, distinctPeriods, type Comparison, type Period } from '../rules/comparison';
import { comparisonNotes } from '../wording';
import { READING_HEADINGS, readingCells, readingFields } from './reading-fields';

function periodFields(period: Period, comparison: Comparison): object {
  const change = (metric: Metric): number | null => {
    const fraction = changeSince(period, comparison, metric);
    return fraction === null ? null : Number(fraction.toFixed(4));
  };
  return {
    from: isoDate(period.from),
    to: isoDate(period.to),
    ...readingFields(period.totals),
    cards: period.totals.cards,
    covered: period.covered,
    charactersChange: change('characters'),
    timeChange: change('time'),
    speedChange: change('speed'),
    cardsChange: change('cards'),
  };
}

function text(comparison: Comparison, today: Day): string[] {
  const rows = distinctPeriods(comparison).map((period) => {
    const figures = [...readingCells(period.totals), count(period.totals.cards)];
    const cells = METRICS.flatMap((metric, index) => {
      const change = changeSince(period, comparison, metric);
      return [figures[index]!, change === null ? '' : arrowed(change)];
    });
    return [briefSpan(period, today), ...cells, speedNote(period.totals) ?? ''];
  });
  const header = ['Period', ...[...READING_HEADINGS, 'Cards'].flatMap((heading) => [heading, ''])];
  return [...table('l r l r1 l1 r l r2 l2 t3', [header, ...rows]), '', ...comparisonNotes(comparison, today)];
}

export function run({ options }: Invocation): Promise<void> {
  return withHistory(options, ({ history, range }) => {
    const comparison = comparisonOf(history, range.unit === 'all' ? latestMonth(history) : range);
    const { current, previous, yearBefore } = comparison;
    const periods = [current, previous, yearBefore].map((period) => periodFields(period, comparison));
    return print(options, {
      json: () => ({ periods }),
      csv: () => ({ columns: Object.keys(periods[0]!), rows: periods }),
      text: () => text(comparison, history.today),
    });
  });
}
