import { bucketize, chartSpan } from '../../stats/buckets';
import { civilParts } from '../../stats/calendar';
import { byHour } from '../../stats/habits';
import type { History } from '../../stats/history';
import { contains, lengthOf, within, type Range } from '../../stats/range';
import { speedOf } from '../../stats/speed';
import { dailyTotals, metricOf, sumTotals, type Metric } from '../../stats/totals';
import { date, monthName, rangeLabel } from '../../text/format';
import { muted, padRows, spread, strong, type Line, type Size } from '../line';
import { AXIS_WIDTH, barChart, lineChart, type Point } from '../widgets/charts';
import { emptyState, WIDEN_HINT } from '../widgets/figures';
import { bucketLabel, METRIC_STYLES } from '../widgets/metrics';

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
    const role = contains(bucket, today) ? 'accent' : undefined;
    return {
      value: metricOf(sumTotals(bucket.items), metric),
      label: bucketLabel(buckets, index, unit),
      role,
      when: when[unit],
    };
  });
  return { per: `${metric === 'speed' ? 'by' : 'per'} ${unit}`, metric, points };
}

/** One metric over the range: by hour for a day, otherwise by the finest unit that fits. */
export function rangeChart(history: History, range: Range, wanted: Metric, size: Size): Line[] {
  if (within(dailyTotals(history), range).length === 0) {
    return padRows(emptyState(size, `Nothing was read in ${rangeLabel(range)}.`, WIDEN_HINT), size.height);
  }
  const { per, metric, points } =
    lengthOf(range) === 1
      ? hourlySeries(history, range, wanted)
      : calendarSeries(history, range, wanted, size.width - AXIS_WIDTH);
  const { name, format, scale } = METRIC_STYLES[metric];
  const best = points.reduce((highest, point) => ((point.value ?? 0) > (highest.value ?? 0) ? point : highest));
  const title = spread(
    strong(`${name} ${per}`),
    Boolean(best.value) && muted(`best ${format(best.value)} ${best.when}`),
    size.width,
  );
  const chart = metric === 'speed' && size.height > 4 ? lineChart : barChart;
  return [title, ...chart(points, { width: size.width, height: size.height - 1 }, scale)];
}
