import { Box } from 'ink';
import { useState } from 'react';
import { lengthOf } from '../../core/range';
import { metricOf, METRICS, totalsIn, type Metric } from '../../core/totals';
import { changeSince, comparisonOf, distinctPeriods, type Period } from '../../features/reports/rules/comparison';
import { comparisonNotes } from '../../features/reports/wording';
import { briefSpan } from '../../text/format';
import { speedNote } from '../../text/mismatches';
import { useHistory, useRange, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { clamp } from '../hooks/use-list';
import { bind, defineKeys } from '../keymap';
import type { Tone } from '../theme';
import { AXIS_WIDTH, BarChart } from '../widgets/Charts';
import { trend } from '../widgets/Figures';
import { EmptyState, Pane, Section, useGap } from '../widgets/Layout';
import { METRIC_STYLES, nextOf } from '../widgets/metrics';
import type { Point } from '../widgets/plot';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text, widthOf } from '../widgets/Text';

const KEYS = defineKeys('Compare', { metric: bind('v', 'chart characters, time, speed or cards', 'chart') });

/** One for each period, in the table and in the charts. */
const TONES: Tone[] = ['accent', 'bar', 'special'];
const LOWEST_CHART = 5;
const ROOMY_CHART = 10;

/** The periods side by side on one scale, each in the same runs of days, stretched to its share of the width. */
function PeriodChart({ periods, metric }: { periods: Period[]; metric: Metric }) {
  const history = useHistory();
  const days = lengthOf(periods[0]!);
  const columns = Math.floor((useSize().width - AXIS_WIDTH) / periods.length) - 1;
  const run = Math.ceil(days / columns);
  const barsOf = (period: Period, place: number): Point[] =>
    Array.from({ length: columns }, (_, column) => {
      const from = period.from + Math.floor((column * Math.ceil(days / run)) / columns) * run;
      return {
        value: metricOf(totalsIn(history, { from, to: Math.min(period.to, from + run - 1) }), metric),
        label: column === 0 ? briefSpan(period, history.today) : undefined,
        tone: TONES[place],
      };
    });
  const { name, scale } = METRIC_STYLES[metric];
  return (
    <Section title={`${name} ${metric === 'speed' ? 'by' : 'per'} ${run === 1 ? 'day' : `${run} days`}`} flexGrow={1}>
      <BarChart
        points={periods.flatMap((period, place) => [...barsOf(period, place), { value: null }])}
        scale={scale}
      />
    </Section>
  );
}

/** As many charts as have room, starting with one metric. */
function PeriodCharts({ periods, first }: { periods: Period[]; first: Metric }) {
  const { height } = useSize();
  if (height < LOWEST_CHART) return null;
  const metrics = height >= 2 * ROOMY_CHART ? [first, nextOf(METRICS, first)] : [first];
  return (
    <Box flexDirection="column" flexGrow={1} gap={1}>
      {metrics.map((metric) => (
        <PeriodChart key={metric} periods={periods} metric={metric} />
      ))}
    </Box>
  );
}

/** The range beside the one before it, and the same one a year before. */
export function CompareView() {
  const history = useHistory();
  const range = useRange();
  const { width } = useSize();
  const gap = useGap();
  const [charted, setCharted] = useState<Metric>('characters');
  useKeys(KEYS, { metric: range.unit !== 'all' && (() => setCharted(nextOf(METRICS, charted))) });
  if (range.unit === 'all')
    return <EmptyState hint="Choose a range with d, w, m or y.">Nothing comes before all time.</EmptyState>;

  const { today } = history;
  const comparison = comparisonOf(history, range);
  const periods = distinctPeriods(comparison);
  const padding = ' '.repeat(clamp(Math.floor((width - 62) / 3), 0, 16));
  const columnOf = (period: Period, place: number): Column<Metric | null> => {
    const changeOf = (metric: Metric) => trend(changeSince(period, comparison, metric));
    const changeWidth = Math.max(...METRICS.map((metric) => widthOf(changeOf(metric))));
    return {
      align: 'right',
      drop: place > 1 ? 1 : undefined,
      cell: (metric) => (
        <>
          {padding}
          {metric === null ? (
            <Text tone={TONES[place]}>{briefSpan(period, today)}</Text>
          ) : (
            <Text tone={place === 0 ? 'strong' : undefined}>
              {METRIC_STYLES[metric].format(metricOf(period.totals, metric))}
              {changeWidth > 0 && ' '.repeat(1 + changeWidth - widthOf(changeOf(metric)))}
              {changeOf(metric)}
            </Text>
          )}
        </>
      ),
    };
  };
  const names: Column<Metric | null> = {
    cell: (metric) => metric && <Text tone="muted">{METRIC_STYLES[metric].name}</Text>,
  };
  const speedNotes = periods.flatMap((period) => {
    const note = speedNote(period.totals);
    return note ? `${briefSpan(period, today)}: ${note}.` : [];
  });
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Table columns={[names, ...periods.map(columnOf)]} rows={[null, ...METRICS]} />
      <Paragraph tone="muted" rows={4}>
        {[...comparisonNotes(comparison, today), ...speedNotes].join(' ')}
      </Paragraph>
      <Pane>
        <PeriodCharts periods={periods} first={charted} />
      </Pane>
    </Box>
  );
}
