import { Box } from 'ink';
import { memo, type ReactNode } from 'react';
import type { AfkParameters } from '../../afk/parameters';
import { STRATEGIES, type StrategyName } from '../../afk/strategies';
import type { Span } from '../../core/range';
import { inColumns, placeOfGap, type GapSpread } from '../../features/reports/rules/gap-spread';
import { compact, shortSeconds } from '../../text/format';
import { useBackend, useSettled, useSize } from '../hooks/contexts';
import { useLoad, type Loaded } from '../hooks/use-load';
import type { Scale } from '../widgets/axis';
import { AXIS_WIDTH, BarChart } from '../widgets/Charts';
import { Facts, Pane } from '../widgets/Layout';
import { MARK, type Point } from '../widgets/plot';
import { Text } from '../widgets/Text';

const LABELS = { '1s': 1, '2s': 2, '5s': 5, '10s': 10, '30s': 30, '1m': 60, '2m': 120, '5m': 300, '15m': 900 };

/** Breaks are a hundred times rarer than lines, and would not show on a plain scale. One gap is 1 high, and ten are 2. */
const heightOf = (gaps: number): number => (gaps > 0 ? 1 + Math.log10(gaps) : 0);
const TENFOLD_SCALE: Scale = {
  steps: [1, 2, 3, 4, 5, 6, 7, 8],
  format: (height) => (height === 0 ? '0' : compact(10 ** (height - 1))),
};

/** The gaps of a span as a strategy would judge them. The last answer stays up while the next is worked out. */
export function useGapSpread(
  name: StrategyName,
  span: Span,
  parameters: AfkParameters,
  wait = false,
): Loaded<GapSpread> {
  const backend = useBackend();
  return useLoad(wait ? null : () => backend.gapSpread(name, span, parameters), [
    name,
    span,
    useSettled(),
    ...Object.values(parameters),
  ]);
}

function pointsOf({ bins, cut }: GapSpread, columns: number): Point[] {
  const afk = inColumns(bins.afk, columns);
  const labels = new Map(Object.entries(LABELS).map(([label, seconds]) => [placeOfGap(seconds, columns), label]));
  return inColumns(bins.all, columns).map((gaps, column) => ({
    value: heightOf(gaps),
    label: labels.get(column),
    marked: cut !== null && column === placeOfGap(cut.usual, columns),
    tone: afk[column]! > gaps / 2 ? 'warning' : 'bar',
  }));
}

const Histogram = memo(function Histogram({ spread }: { spread: GapSpread }) {
  const columns = Math.max(1, useSize().width - AXIS_WIDTH);
  return <BarChart unclipped points={pointsOf(spread, columns)} scale={TENFOLD_SCALE} />;
});

function cutFacts({ figures: { name }, cut }: GapSpread): ReactNode[] {
  if (!cut) return [];
  const [usual, low, high] = [cut.usual, cut.low, cut.high].map(shortSeconds);
  const verb = STRATEGIES[name].weighsLongGaps ? 'may cut from' : 'cuts at';
  return [
    <Text key="usual">
      <Text tone={MARK.tone}>{MARK.text}</Text>
      {` ${name} ${verb} `}
      <Text tone="strong">{usual}</Text>
    </Text>,
    low !== high && <Text key="range" tone="muted">{`${low} to ${high}, by the line`}</Text>,
  ];
}

/** The spread of the reader's gaps, with where a strategy cuts. It grows to fill its column. */
export function GapChart({ value: spread, error }: Loaded<GapSpread>) {
  if (!spread?.figures.gaps)
    return (
      <Box flexGrow={1}>
        <Text tone={error ? 'bad' : 'muted'}>
          {error ?? (spread ? 'No gaps in this range.' : 'Measuring your gaps…')}
        </Text>
      </Box>
    );
  return (
    <Box flexDirection="column" flexGrow={1}>
      <Facts>
        <Text tone="strong">Your gaps</Text>
        {cutFacts(spread)}
        <Text tone="warning">■ mostly cut</Text>
      </Facts>
      <Pane>
        <Histogram spread={spread} />
      </Pane>
    </Box>
  );
}
