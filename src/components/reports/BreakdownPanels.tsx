import { Box } from 'ink';
import { useMemo, useState } from 'react';
import { byCategory, type Category, type CategoryKind } from '../../features/reports/rules/categories';
import { byHour, topDays } from '../../features/reports/rules/habits';
import { within } from '../../core/range';
import { firmSpeedOf, speedOf } from '../../core/speed';
import { metricOf, METRICS, type DayTotals, type Metric } from '../../core/totals';
import { count, duration, longDate, speed } from '../../text/format';
import { TOO_LITTLE_FOR_SPEED } from '../../text/phrases';
import { useHistory, useRange, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { bind, defineKeys } from '../keymap';
import { barColumn, Table, type Column } from '../widgets/Table';
import { BarChart } from '../widgets/Charts';
import { EmptyState, Section } from '../widgets/Layout';
import { COUNT_SCALE, nextOf } from '../widgets/metrics';
import type { Point } from '../widgets/plot';
import { Paragraph, Text } from '../widgets/Text';
import { DayView } from './DayView';

const KEYS = defineKeys('Top days', {
  open: bind('enter', "the day's sessions and games", 'day'),
  rank: bind('s', 'rank by characters, time, speed or cards', 'rank'),
});

const MOST_DAYS = 100;
/** From this height there is room for a second chart. */
const TWO_CHARTS = 15;

interface HourChartProps {
  title: string;
  /** One for each hour. */
  values: (number | null)[];
  format(value: number): string;
}

function HourChart({ title, values, format }: HourChartProps) {
  const highest = Math.max(...values.map((value) => value ?? 0));
  const points = values.map((value, hour): Point => ({
    value,
    label: hour % 6 === 0 ? `${hour}:00` : undefined,
    tone: value === highest ? 'accent' : undefined,
  }));
  return (
    <Section
      title={title}
      note={highest > 0 && `best ${format(highest)} at ${values.indexOf(highest)}:00`}
      flexGrow={1}
    >
      <BarChart points={points} scale={COUNT_SCALE} unclipped empty={TOO_LITTLE_FOR_SPEED} />
    </Section>
  );
}

export function HoursOfDay() {
  const hours = byHour(within(useHistory().days, useRange()));
  const { height } = useSize();
  if (hours.every(({ lines }) => lines === 0)) return <EmptyState>Imported totals have no time of day.</EmptyState>;
  return (
    <Box flexDirection="column" flexGrow={1} gap={1}>
      <HourChart title="Speed by hour of day" values={hours.map(firmSpeedOf)} format={speed} />
      {height >= TWO_CHARTS && (
        <HourChart
          title="Characters by hour of day"
          values={hours.map(({ characters }) => characters)}
          format={count}
        />
      )}
    </Box>
  );
}

export function TopDays() {
  const history = useHistory();
  const range = useRange();
  const { open } = useShell();
  const { height } = useSize();
  const [metric, setMetric] = useState<Metric>('characters');
  const days = useMemo(() => topDays(history, range, metric, MOST_DAYS), [history, range, metric]);
  const list = useList(days, { keyOf: ({ day }) => day, resetOn: `${range.from} ${range.to} ${metric}` });
  const best = list.selected;
  useKeys(KEYS, {
    open: best && (() => open(<DayView day={best.day} />)),
    rank: () => setMetric(nextOf(METRICS, metric)),
  });
  // What the days are ranked by is never dropped.
  const unless = (ranked: Metric, drop: number): number => (metric === ranked ? 0 : drop);
  const columns: Column<DayTotals>[] = [
    { title: 'Day', cell: ({ day }) => longDate(day) },
    { ...barColumn(days, (day) => metricOf(day, metric) ?? 0), drop: 3 },
    { title: 'Chars', align: 'right', cell: ({ characters }) => count(characters) },
    { title: 'Time', align: 'right', drop: unless('time', 1), cell: ({ seconds }) => duration(seconds) },
    { title: 'Speed', align: 'right', drop: unless('speed', 2), cell: (day) => speed(speedOf(day)) },
    { title: 'Cards', align: 'right', drop: unless('cards', 2), cell: ({ cards }) => count(cards) },
  ];
  return (
    <Section title={`Top days by ${metric}`}>
      {best ? (
        <Table columns={columns} rows={days} list={list} height={height - 1} />
      ) : (
        <Text tone="muted">No day has enough to rank.</Text>
      )}
    </Section>
  );
}

export function Categories({ grouping }: { grouping: CategoryKind }) {
  const history = useHistory();
  const range = useRange();
  const { height } = useSize();
  const categories = useMemo(() => byCategory(history, range, grouping), [history, range, grouping]);
  const fitting = height - 2;
  const columns: Column<Category>[] = [
    {
      title: grouping === 'genre' ? 'Genre' : 'Type',
      width: 16,
      cell: ({ name }) => name ?? <Text tone="muted">Not known</Text>,
    },
    { ...barColumn(categories, ({ share }) => share), drop: 1 },
    { title: 'Chars', align: 'right', cell: ({ reading }) => count(reading.characters) },
    { title: 'Speed', align: 'right', cell: ({ reading }) => speed(speedOf(reading)) },
    { title: 'Games', align: 'right', drop: 2, cell: ({ games }) => count(games) },
  ];
  return (
    <Section
      title={`Characters and speed by ${grouping}`}
      note={categories.length > fitting && `${fitting} of ${categories.length}`}
    >
      {categories.some(({ name }) => name !== null) ? (
        <Table columns={columns} rows={categories} height={height - 1} />
      ) : (
        <Paragraph tone="muted">{`None of these games has a ${grouping}. Link one to Jiten, in Games, to give it one.`}</Paragraph>
      )}
    </Section>
  );
}
