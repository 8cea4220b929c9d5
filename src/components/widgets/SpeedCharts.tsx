import { chartSpan } from '../../core/buckets';
import type { Day } from '../../core/calendar';
import { byDifficulty, difficultyLabel, type GameRecord } from '../../core/games';
import type { History } from '../../core/history';
import type { Range, Span } from '../../core/range';
import { speedOf, sumReading } from '../../core/speed';
import { speedTrend } from '../../features/reports/rules/speed-trend';
import { dailyTotals, sumTotals, totalSpeed } from '../../core/totals';
import { plural, speed } from '../../text/format';
import { useHistory, useSize } from '../hooks/contexts';
import type { Bar } from './Bars';
import { AXIS_WIDTH, LineChart } from './Charts';
import { Section } from './Layout';
import { bucketLabel, COUNT_SCALE } from './metrics';

interface SpeedChartProps<Item> {
  days: readonly Item[];
  span: Span;
  subject?: string;
  /** Leaves out the dots, which are most of what it takes to send the chart. */
  averageOnly?: boolean;
  speedOver(days: Item[]): number | null;
}

function SpeedChart<Item extends { day: Day }>({
  days,
  span,
  speedOver,
  subject = 'Speed',
  averageOnly,
}: SpeedChartProps<Item>) {
  const { width } = useSize();
  const { unit, buckets, speeds, windowDays } = speedTrend(days, span, width - AXIS_WIDTH, speedOver);
  const points = speeds.map(({ speed, average }, index) => ({
    value: averageOnly ? null : speed,
    average,
    label: bucketLabel(buckets, index, unit),
  }));
  const latest = speeds.findLast(({ average }) => average !== null);
  return (
    <Section
      title={`${subject} by ${unit}`}
      note={latest && [`${windowDays}-day average`, width >= 52 && ` ${speed(latest.average)}`]}
      flexGrow={1}
    >
      <LineChart points={points} scale={COUNT_SCALE} />
    </Section>
  );
}

/** Speed over a range, imported reading included, with its moving average. */
export function ReaderSpeedChart({ range, subject }: { range: Range; subject?: string }) {
  const history = useHistory();
  const days = dailyTotals(history);
  const span = chartSpan(range, days, history.today);
  return <SpeedChart days={days} span={span} subject={subject} speedOver={(some) => totalSpeed(sumTotals(some))} />;
}

/** The days worth charting of a game that has some. */
export const lifeOf = ({ days, lastPlayed }: GameRecord): Span =>
  chartSpan({ unit: 'all', from: 0, to: 0 }, days, lastPlayed ?? days[0]!.day);

export function GameSpeedChart({ record, averageOnly }: { record: GameRecord; averageOnly?: boolean }) {
  return (
    <SpeedChart
      days={record.days}
      span={lifeOf(record)}
      averageOnly={averageOnly}
      speedOver={(some) => speedOf(sumReading(some))}
    />
  );
}

/** Empty where no game has both a difficulty and a speed. */
export function difficultyBars(history: History): Bar[] {
  return byDifficulty(history).map((band) => ({
    label: difficultyLabel(band.difficulty),
    value: speedOf(band)!,
    text: speed(speedOf(band)),
    note: plural(band.games, 'game'),
  }));
}
