import { useMemo, type ReactNode } from 'react';
import { chartSpan } from '../../core/buckets';
import type { Day } from '../../core/calendar';
import { byDifficulty, difficultyLabel } from '../../core/difficulty';
import type { GameRecord } from '../../core/games';
import type { History } from '../../core/history';
import { contains, type Range, type Span } from '../../core/range';
import { firmSpeedOf, sumReading, withoutSkipped } from '../../core/speed';
import { gameChanges, skillTrend } from '../../features/reports/rules/skill-trend';
import { trendSentence } from '../../features/reports/wording';
import { speedTrend } from '../../features/reports/rules/speed-trend';
import { dailyTotals, sumTotals } from '../../core/totals';
import { plural, speed } from '../../text/format';
import { TOO_LITTLE_FOR_SPEED } from '../../text/phrases';
import { useHistory, useSettled, useSize } from '../hooks/contexts';
import { BarList, type Bar } from './Bars';
import { AXIS_WIDTH, LineChart } from './Charts';
import { Section, Spread } from './Layout';
import { bucketLabel, SPEED_SCALE } from './metrics';
import { MARK } from './plot';
import { Text } from './Text';

const VERDICT_TONES = { faster: 'good', slower: 'warning', unclear: 'muted' } as const;
/** A lower chart cannot spare a row for the trend. */
const LOWEST_WITH_TREND = 7;

interface SpeedChartProps<Item> {
  days: readonly Item[];
  span: Span;
  subject?: string;
  /** Leaves out the dots, which are most of what it takes to send the chart. */
  averageOnly?: boolean;
  overBars?: boolean;
  /** Days to mark on the axis. */
  marks?: readonly Day[];
  /** Goes under the title. */
  children?: ReactNode;
  speedOver(days: Item[]): number | null;
}

export function SpeedChart<Item extends { day: Day }>({
  days,
  span,
  speedOver,
  subject = 'Speed',
  averageOnly,
  overBars,
  marks = [],
  children,
}: SpeedChartProps<Item>) {
  const { width } = useSize();
  // Braille has two dots across a cell, where a bar takes it all.
  const { unit, buckets, speeds, windowDays } = speedTrend(
    days,
    span,
    (width - AXIS_WIDTH) * (overBars ? 1 : 2),
    speedOver,
  );
  const points = speeds.map(({ speed, average }, index) => ({
    value: averageOnly ? null : speed,
    average,
    label: bucketLabel(buckets, index, unit),
    marked: marks.some((day) => contains(buckets[index]!, day)),
  }));
  const latest = speeds.findLast(({ average }) => average !== null);
  return (
    <Section
      title={`${subject} by ${unit}`}
      note={latest && [`${windowDays}-day average`, width >= 52 && ` ${speed(latest.average)}`]}
      flexGrow={1}
    >
      {children}
      <LineChart points={points} scale={SPEED_SCALE} overBars={overBars} empty={TOO_LITTLE_FOR_SPEED} />
    </Section>
  );
}

/** Whether the reader got faster over a span, in a sentence that fits the row. */
export function TrendSentence({ span: { from, to } }: { span: Span }) {
  const history = useSettled();
  const trend = useMemo(() => skillTrend(history, { from, to }), [history, from, to]);
  return <Text tone={VERDICT_TONES[trend.verdict]}>{trendSentence(trend, useSize().width)}</Text>;
}

/** Speed over a range, imported reading included, with its moving average. */
export function ReaderSpeedChart({ range, subject }: { range: Range; subject?: string }) {
  const history = useHistory();
  const days = dailyTotals(history);
  const span = chartSpan(range, days, history.today);
  const marks = gameChanges(history, span);
  const { height } = useSize();
  return (
    <SpeedChart
      days={days}
      span={span}
      subject={subject}
      marks={marks}
      speedOver={(some) => firmSpeedOf(withoutSkipped(sumTotals(some)))}
    >
      {height >= LOWEST_WITH_TREND && (
        <Spread>
          <TrendSentence span={span} />
          {marks.length > 0 && (
            <Text tone="muted">
              <Text tone={MARK.tone}>{MARK.text}</Text> new game
            </Text>
          )}
        </Spread>
      )}
    </SpeedChart>
  );
}

/** The days worth charting of a game that has some. */
export const lifeOf = ({ days, lastPlayed }: GameRecord): Span =>
  chartSpan({ unit: 'all', from: 0, to: 0 }, days, lastPlayed ?? days[0]!.day);

export function GameSpeedChart({ record, ...look }: { record: GameRecord; averageOnly?: boolean; overBars?: boolean }) {
  return (
    <SpeedChart
      days={record.days}
      span={lifeOf(record)}
      {...look}
      speedOver={(some) => firmSpeedOf(withoutSkipped(sumReading(some)))}
    />
  );
}

export const DIFFICULTY_TITLE = 'Speed by difficulty, at your skill now';

/** Empty where no game has both a difficulty and a speed. */
export function difficultyBars(history: History): Bar[] {
  return byDifficulty(history).map((band) => ({
    label: difficultyLabel(band.difficulty),
    value: band.speed,
    text: speed(band.speed),
    note: plural(band.games, 'game'),
  }));
}

export function SpeedByDifficulty() {
  const bars = difficultyBars(useSettled());
  return (
    bars.length > 0 && (
      <Section title={DIFFICULTY_TITLE}>
        <BarList bars={bars} />
      </Section>
    )
  );
}
