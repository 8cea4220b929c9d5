import { Box } from 'ink';
import type { AnkiFigures, AnkiPart, AnkiTrend } from '../../features/anki/rules/report';
import { count } from '../../text/format';
import { useBackend, useSettled, useRange, useSize } from '../hooks/contexts';
import { useLoad } from '../hooks/use-load';
import { AXIS_WIDTH, BarChart, LineChart, LOWEST_CHART } from '../widgets/Charts';
import { EmptyState, Section } from '../widgets/Layout';
import { bucketLabel, COUNT_SCALE, TOTAL_SCALE } from '../widgets/metrics';
import { roundSteps, type Scale } from '../widgets/axis';

interface Curve {
  title: string;
  Chart: typeof LineChart;
  valueOf(period: AnkiFigures): number | null;
  scale: Scale;
}

/** A rate from fewer reviews than this would set the chart's scale by chance. */
const FEWEST_REVIEWS = 5;

export const CURVES: readonly Curve[] = [
  { title: 'Reviews', Chart: BarChart, valueOf: ({ reviews }) => reviews, scale: COUNT_SCALE },
  { title: 'Mature words', Chart: LineChart, valueOf: ({ matureWords }) => matureWords, scale: TOTAL_SCALE },
  {
    title: 'Retention',
    Chart: LineChart,
    valueOf: ({ retention, reviews }) => (retention === null || reviews < FEWEST_REVIEWS ? null : retention * 100),
    scale: { format: (value) => (value > 100 ? '' : `${count(value)}%`) },
  },
  { title: 'Mature kanji', Chart: LineChart, valueOf: ({ matureKanji }) => matureKanji, scale: TOTAL_SCALE },
  { title: 'Cards per 10k characters', Chart: BarChart, valueOf: ({ cardsPer10k }) => cardsPer10k, scale: COUNT_SCALE },
  {
    title: 'Time per review',
    Chart: LineChart,
    valueOf: ({ secondsPerReview, reviews }) => (reviews < FEWEST_REVIEWS ? null : secondsPerReview),
    scale: { steps: roundSteps(0.1), format: (seconds) => `${Number(seconds.toFixed(1))}s` },
  },
];

const ROOMY_CHART = { width: 62, height: 8 };
const COLUMN_GAP = 3;

function CurveChart({ curve, trend, width }: { curve: Curve; trend: AnkiTrend; width: number }) {
  const { title, Chart, valueOf, scale } = curve;
  const buckets = trend.periods.map(({ from, to }) => ({ from, to, items: [] }));
  const points = trend.periods.map((period, index) => ({
    value: valueOf(period),
    label: bucketLabel(buckets, index, trend.unit),
  }));
  return (
    <Section title={title} note={`by ${trend.unit}`} width={width}>
      <Chart points={points} scale={scale} overBars empty="Too little to tell in this range." />
    </Section>
  );
}

/** As many charts of one part of the collection as fit, starting with the curve at `first`. */
export function AnkiCharts({ part, first }: { part: AnkiPart; first: number }) {
  const backend = useBackend();
  const history = useSettled();
  const range = useRange();
  const { width, height } = useSize();
  const across = width >= 2 * ROOMY_CHART.width ? 2 : 1;
  const down = Math.min(CURVES.length / across, Math.max(1, Math.floor((height + 1) / (ROOMY_CHART.height + 1))));
  const chartWidth = Math.floor((width + COLUMN_GAP) / across) - COLUMN_GAP;
  const mostPeriods = chartWidth - AXIS_WIDTH;
  const { value: trend, error } = useLoad(
    () => backend.ankiTrend(range, part, mostPeriods),
    [history, range, JSON.stringify(part), mostPeriods],
  );
  if (height < LOWEST_CHART || trend?.periods.length === 0) return null;
  // One with too many periods was asked for at another width.
  if (!trend || trend.periods.length > mostPeriods) return <EmptyState>{error ?? 'Charting your reviews…'}</EmptyState>;
  const curves = [...CURVES.slice(first), ...CURVES.slice(0, first)];
  return (
    <Box flexDirection="column" height={height} gap={1}>
      {Array.from({ length: down }, (_, row) => (
        <Box key={row} flexGrow={1} columnGap={COLUMN_GAP}>
          {curves.slice(row * across, (row + 1) * across).map((curve) => (
            <CurveChart key={curve.title} curve={curve} trend={trend} width={chartWidth} />
          ))}
        </Box>
      ))}
    </Box>
  );
}
