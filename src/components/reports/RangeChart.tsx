import { chartSpan, bucketize } from '../../core/buckets';
import { civilParts } from '../../core/calendar';
import { byHour } from '../../features/reports/rules/habits';
import type { History } from '../../core/history';
import { contains, lengthOf, within, type Range } from '../../core/range';
import { speedOf } from '../../core/speed';
import { dailyTotals, metricOf, sumTotals, type Metric } from '../../core/totals';
import { date, monthName, rangeLabel } from '../../text/format';
import { useHistory, useSize } from '../hooks/contexts';
import { AXIS_WIDTH, BarChart, LineChart } from '../widgets/Charts';
import { EmptyState, Section, WIDEN_HINT } from '../widgets/Layout';
import { bucketLabel, METRIC_STYLES } from '../widgets/metrics';
import type { Point } from '../widgets/plot';
import { ReaderSpeedChart } from '../widgets/SpeedCharts';

/** A title, one row of bars, the axis and its labels. */
const LOWEST_CHART = 4;

interface Series {
  per: string;
  metric: Metric;
  /** `when` completes "best 21,904 …". */
  points: (Point & { when: string })[];
}

function hourlySeries(history: History, range: Range, wanted: Metric): Series {
  // Cards are not kept by the hour.
  const metric = wanted === 'cards' ? 'characters' : wanted;
  const points = byHour(within(history.days, range)).map((reading, hour) => ({
    value: metric === 'speed' ? speedOf(reading) : metric === 'time' ? reading.seconds : reading.characters,
    label: hour % 3 === 0 ? `${hour}:00` : undefined,
    when: `at ${hour}:00`,
  }));
  return { per: 'by hour of day', metric, points };
}

function calendarSeries(history: History, range: Range, metric: Metric, columns: number): Series {
  const { today } = history;
  const days = within(dailyTotals(history), range);
  const { unit, buckets } = bucketize(days, chartSpan(range, days, today), columns);
  const points = buckets.map((bucket, index): Series['points'][number] => {
    const { year } = civilParts(bucket.from);
    const when = {
      day: `on ${date(bucket.from, today)}`,
      week: `from ${date(bucket.from, today)}`,
      month: `in ${monthName(bucket.from)} ${year}`,
      year: `in ${year}`,
    };
    const tone = contains(bucket, today) ? 'accent' : undefined;
    return {
      value: metricOf(sumTotals(bucket.items), metric),
      label: bucketLabel(buckets, index, unit),
      tone,
      when: when[unit],
    };
  });
  return { per: `${metric === 'speed' ? 'by' : 'per'} ${unit}`, metric, points };
}

/** One metric over the range: by hour for a day, otherwise by the finest unit that fits. */
export function RangeChart({ metric: wanted, range }: { metric: Metric; range: Range }) {
  const history = useHistory();
  const { width, height } = useSize();
  if (within(dailyTotals(history), range).length === 0)
    return <EmptyState hint={WIDEN_HINT}>{`Nothing was read in ${rangeLabel(range)}.`}</EmptyState>;
  if (height < LOWEST_CHART) return null;
  const oneDay = lengthOf(range) === 1;
  const asLine = wanted === 'speed' && height > LOWEST_CHART;
  if (asLine && !oneDay) return <ReaderSpeedChart range={range} />;

  const { per, metric, points } = oneDay
    ? hourlySeries(history, range, wanted)
    : calendarSeries(history, range, wanted, width - AXIS_WIDTH);
  const { name, format, scale } = METRIC_STYLES[metric];
  const best = points.reduce((highest, point) => ((point.value ?? 0) > (highest.value ?? 0) ? point : highest));
  const Chart = asLine ? LineChart : BarChart;
  return (
    <Section
      title={`${name} ${per}`}
      note={Boolean(best.value) && `best ${format(best.value)} ${best.when}`}
      flexGrow={1}
    >
      <Chart points={points} scale={scale} />
    </Section>
  );
}
