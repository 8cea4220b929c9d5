import { bucketize } from '../../core/buckets';
import { rangeAround, type Span } from '../../core/range';
import { firmSpeedOf, speedOf, withoutSkipped } from '../../core/speed';
import { sumTotals } from '../../core/totals';
import { heatmapOf } from '../../features/reports/rules/heatmap';
import type { Review } from '../../features/reports/rules/review';
import { compact, count, monthName, speed } from '../../text/format';
import { RangeContext, useHistory, useSize } from '../hooks/contexts';
import { AXIS_WIDTH, BarChart, LineChart } from '../widgets/Charts';
import { Section } from '../widgets/Layout';
import { bucketLabel, COUNT_SCALE, SPEED_SCALE } from '../widgets/metrics';
import { SpeedChart } from '../widgets/SpeedCharts';
import { Calendar } from './Calendar';

const monthLabel = ({ from }: Span, width: number): string => monthName(from).slice(0, width >= 55 ? 3 : 1);

function CharactersByMonth({ review: { months, span } }: { review: Review }) {
  const { width } = useSize();
  const best = months.map(withoutSkipped).reduce((most, month) => (month.characters > most.characters ? month : most));
  const points = months.map((month) => ({
    value: month.from > span.to ? null : month.characters,
    label: monthLabel(month, width),
    tone: month.from === best.from ? ('accent' as const) : undefined,
  }));
  return (
    <Section
      title="Characters by month"
      note={`best ${monthName(best.from)}, ${compact(best.characters)}`}
      flexGrow={1}
    >
      <BarChart points={points} scale={COUNT_SCALE} />
    </Section>
  );
}

function SpeedByMonth({ review: { months, totals } }: { review: Review }) {
  const { width } = useSize();
  const points = months.map((month) => ({
    value: firmSpeedOf(withoutSkipped(month)),
    label: monthLabel(month, width),
  }));
  if (points.every(({ value }) => value === null)) return null;
  return (
    <Section title="Speed by month" note={`${speed(speedOf(totals))} over the year`} flexGrow={1}>
      <LineChart points={points} scale={SPEED_SCALE} overBars />
    </Section>
  );
}

function CharactersByDay({ review: { kind, range, span, days, totals, daysRead, bestDay } }: { review: Review }) {
  const { unit, buckets } = bucketize(days, kind === 'month' ? range : span, useSize().width - AXIS_WIDTH);
  const points = buckets.map((bucket, index) => ({
    value: bucket.from > span.to ? null : sumTotals(bucket.items).characters,
    label: bucketLabel(buckets, index, unit),
    tone: unit === 'day' && bucket.from === bestDay?.day ? ('accent' as const) : undefined,
  }));
  return (
    <Section title={`Characters by ${unit}`} note={`${count(totals.characters / daysRead)} per day read`} flexGrow={1}>
      <BarChart points={points} scale={COUNT_SCALE} />
    </Section>
  );
}

export function ReviewCharacters({ review }: { review: Review }) {
  return review.kind === 'year' ? <CharactersByMonth review={review} /> : <CharactersByDay review={review} />;
}

export function ReviewSpeed({ review }: { review: Review }) {
  if (review.kind === 'year') return <SpeedByMonth review={review} />;
  return (
    <SpeedChart
      days={review.days}
      span={review.span}
      speedOver={(days) => firmSpeedOf(withoutSkipped(sumTotals(days)))}
    />
  );
}

export function ReviewCalendar({ review: { span } }: { review: Review }) {
  const year = rangeAround('year', span.from);
  const heatmap = heatmapOf(useHistory(), year, 'characters');
  return (
    // The calendar highlights any shorter range, which has no meaning here.
    <RangeContext value={{ ...year, unit: 'all' }}>
      <Calendar heatmap={heatmap} year={year} start={heatmap.start} weeks={heatmap.weeks} cell={2} cursor={null} />
    </RangeContext>
  );
}
