import { civilParts } from '../../core/calendar';
import { byHour } from '../../features/reports/rules/habits';
import type { History } from '../../core/history';
import { contains, lengthOf, within, type Range } from '../../core/range';
import { firmSpeedOf, withoutSkipped } from '../../core/speed';
import { dailyTotals, firmMetricOf, sumTotals, type Metric } from '../../core/totals';
import { date, monthName, rangeLabel } from '../../text/format';
import { TOO_LITTLE_FOR_SPEED } from '../../text/phrases';
import { useHistory, useSize } from '../hooks/contexts';
import { BarChart, LOWEST_CHART } from '../widgets/Charts';
import { EmptyState, Section, WIDEN_HINT } from '../widgets/Layout';
import { bucketLabel, METRIC_STYLES } from '../widgets/metrics';
import type { Point } from '../widgets/plot';
import { ReaderSpeedChart } from '../widgets/SpeedCharts';
import { Dotted, Text, widthOf } from '../widgets/Text';
import { barsOf } from './use-bar-cursor';

interface RangeChartProps {
  metric: Metric;
  range: Range;
  /** The period of the bar to mark. */
  cursor?: Range | null;
}

interface Series {
  per: string;
  metric: Metric;
  /** `read` is the value without skipped text, which sets no record. `when` completes "best 21,904 …". */
  points: (Point & { read: number | null; when: string })[];
}

function hourlySeries(history: History, range: Range, wanted: Metric): Series {
  // Cards are not kept by the hour.
  const metric = wanted === 'cards' ? 'characters' : wanted;
  const days = within(history.days, range);
  // Nor is skipped text, so a day that has any has no best hour.
  const hasSkipped = days.some(({ skipped }) => skipped?.characters);
  const points = byHour(days).map((reading, hour) => {
    const value = metric === 'speed' ? firmSpeedOf(reading) : metric === 'time' ? reading.seconds : reading.characters;
    return {
      value,
      read: hasSkipped ? null : value,
      label: hour % 3 === 0 ? `${hour}:00` : undefined,
      when: `at ${hour}:00`,
    };
  });
  return { per: 'by hour of day', metric, points };
}

function calendarSeries(history: History, { range, metric, cursor }: RangeChartProps, width: number): Series {
  const { today } = history;
  const { unit, buckets } = barsOf(history, range, width);
  const points = buckets.map((bucket, index): Series['points'][number] => {
    const { year } = civilParts(bucket.from);
    const when = {
      day: `on ${date(bucket.from, today)}`,
      week: `from ${date(bucket.from, today)}`,
      month: `in ${monthName(bucket.from)} ${year}`,
      year: `in ${year}`,
    };
    const totals = sumTotals(bucket.items);
    const marked = cursor ? contains(cursor, bucket.from) : false;
    const tone = marked ? 'special' : contains(bucket, today) ? 'accent' : undefined;
    return {
      value: firmMetricOf(totals, metric),
      read: firmMetricOf(withoutSkipped(totals), metric),
      label: bucketLabel(buckets, index, unit),
      tone,
      marked,
      when: when[unit],
    };
  });
  return { per: `${metric === 'speed' ? 'by' : 'per'} ${unit}`, metric, points };
}

/** One metric over the range: by hour for a day, otherwise by the finest unit that fits. */
export function RangeChart(props: RangeChartProps) {
  const { metric: wanted, range } = props;
  const history = useHistory();
  const { width, height } = useSize();
  if (within(dailyTotals(history), range).length === 0)
    return <EmptyState hint={WIDEN_HINT}>{`Nothing was read in ${rangeLabel(range)}.`}</EmptyState>;
  const oneDay = lengthOf(range) === 1;
  if (wanted === 'speed' && height > LOWEST_CHART && !oneDay) return <ReaderSpeedChart range={range} />;

  const { per, metric, points } = oneDay ? hourlySeries(history, range, wanted) : calendarSeries(history, props, width);
  const { name, format, scale } = METRIC_STYLES[metric];
  const best = points.reduce((highest, point) => ((point.read ?? 0) > (highest.read ?? 0) ? point : highest));
  const title = `${name} ${per}`;
  const chosen = points.find(({ marked }) => marked);
  const atCursor = chosen && <Text tone="special">{`${format(chosen.value)} ${chosen.when}`}</Text>;
  const atBest = Boolean(best.read) && `best ${format(best.read)} ${best.when}`;
  const bothFit = widthOf([title, '  ', atCursor, ' · ', atBest]) <= width;
  return (
    <Section
      title={title}
      note={
        <Dotted>
          {atCursor}
          {(bothFit || !atCursor) && atBest}
        </Dotted>
      }
      flexGrow={1}
    >
      {height >= LOWEST_CHART && (
        <BarChart points={points} scale={scale} unclipped={oneDay} empty={TOO_LITTLE_FOR_SPEED} />
      )}
    </Section>
  );
}
