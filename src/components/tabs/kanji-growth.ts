import { bucketize, chartSpan } from '../../stats/buckets';
import type { Day } from '../../stats/calendar';
import type { Range } from '../../stats/range';
import { count } from '../../text/format';
import { muted, spread, strong, type Line, type Size } from '../line';
import { AXIS_WIDTH, lineChart } from '../widgets/charts';
import { bucketLabel } from '../widgets/metrics';

/** How many different kanji had been read by each point of the range. */
export function kanjiGrowthChart(firstSightings: readonly Day[], range: Range, today: Day, size: Size): Line[] {
  const sightings = firstSightings.map((day) => ({ day }));
  const { unit, buckets } = bucketize(sightings, chartSpan(range, sightings, today), size.width - AXIS_WIDTH);
  const before = firstSightings.filter((day) => day < buckets[0]!.from).length;
  let known = before;
  const points = buckets.map((bucket, index) => {
    known += bucket.items.length;
    return { value: bucket.from <= today ? known : null, label: bucketLabel(buckets, index, unit) };
  });
  const title = spread(
    strong('Distinct kanji over time'),
    [strong(count(known)), muted(` · ${count(known - before)} new in this range`)],
    size.width,
  );
  return [
    title,
    ...lineChart(
      points,
      { ...size, height: Math.min(30, size.height - 1) },
      { format: (value) => String(Math.round(value)) },
    ),
  ];
}
