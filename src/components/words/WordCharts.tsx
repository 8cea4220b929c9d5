import { Box } from 'ink';
import { bucketize, chartSpan } from '../../core/buckets';
import type { Day } from '../../core/calendar';
import { contains, within } from '../../core/range';
import { compact, count } from '../../text/format';
import { STRETCH, type NewWordsOnDay } from '../../features/words/rules/growth';
import { useSettled, useRange, useSize } from '../hooks/contexts';
import { AXIS_WIDTH, BarChart, LineChart } from '../widgets/Charts';
import { Pane, Section, useNarrow } from '../widgets/Layout';
import { bucketLabel, COUNT_SCALE, TOTAL_SCALE } from '../widgets/metrics';
import type { Point } from '../widgets/plot';

/** From this height two charts go one above the other. */
const STACKED = 16;
/** In a narrow view they always do, and below this height there is only the first. */
const ROOM_FOR_TWO = 11;

const sumOf = (days: readonly NewWordsOnDay[]): number => days.reduce((sum, { newWords }) => sum + newWords, 0);

function useBuckets(days: readonly NewWordsOnDay[]) {
  const { today } = useSettled();
  const span = chartSpan(useRange(), days, today);
  return { today, span, ...bucketize(days, span, useSize().width - AXIS_WIDTH) };
}

function VocabularyCurve({ days }: { days: readonly NewWordsOnDay[] }) {
  const { today, span, unit, buckets } = useBuckets(days);
  const metBy = (last: Day): number => sumOf(days.filter(({ day }) => day <= last));
  let met = metBy((buckets[0]?.from ?? span.from) - 1);
  const points = buckets.map(({ from, items }, index) => ({
    value: from <= today ? (met += sumOf(items)) : null,
    label: bucketLabel(buckets, index, unit),
  }));
  return (
    <Section title="Words met so far" note={count(metBy(span.to))} flexGrow={1}>
      <LineChart points={points} scale={TOTAL_SCALE} overBars unclipped />
    </Section>
  );
}

function NewWordsChart({ days }: { days: readonly NewWordsOnDay[] }) {
  const { today, span, unit, buckets } = useBuckets(days);
  const points = buckets.map((bucket, index): Point => ({
    value: sumOf(bucket.items),
    label: bucketLabel(buckets, index, unit),
    tone: contains(bucket, today) ? 'accent' : undefined,
  }));
  return (
    <Section title={`New words per ${unit}`} note={count(sumOf(within(days, span)))} flexGrow={1}>
      <BarChart points={points} scale={COUNT_SCALE} />
    </Section>
  );
}

/** The vocabulary curve and the new words of each day, for the range. */
export function GrowthCharts({ days }: { days: readonly NewWordsOnDay[] }) {
  const { height } = useSize();
  const narrow = useNarrow();
  const stacked = narrow || height >= STACKED;
  return (
    <Box flexGrow={1} flexDirection={stacked ? 'column' : 'row'} columnGap={3} rowGap={1}>
      <Pane>
        <VocabularyCurve days={days} />
      </Pane>
      {(!narrow || height >= ROOM_FOR_TWO) && (
        <Pane>
          <NewWordsChart days={days} />
        </Pane>
      )}
    </Box>
  );
}

/** Averages neighbours until there are at most `limit`. */
function thinned(values: readonly number[], limit: number): { step: number; means: number[] } {
  const step = Math.max(1, Math.ceil(values.length / limit));
  const means = Array.from({ length: Math.ceil(values.length / step) }, (_, index) => {
    const group = values.slice(index * step, (index + 1) * step);
    return group.reduce((sum, value) => sum + value, 0) / group.length;
  });
  return { step, means };
}

/** A game's new words per 10,000 characters, against how far it had been read. */
export function StretchChart({ stretches, note }: { stretches: readonly number[]; note: string }) {
  const { step, means } = thinned(stretches, Math.max(1, useSize().width - AXIS_WIDTH));
  const labelEvery = means.length > 12 ? 5 : 1;
  const points = means.map((value, index) => ({
    value,
    label: (index + 1) % labelEvery === 0 ? compact((index + 1) * step * STRETCH) : undefined,
  }));
  return (
    <Section title="New words per 10,000 characters" note={note} flexGrow={1}>
      <BarChart points={points} scale={COUNT_SCALE} />
    </Section>
  );
}
