import { Box } from 'ink';
import { memo, useMemo } from 'react';
import { bestsOf, byHour, weekdayAverages, type BestName } from '../../features/reports/rules/habits';
import { weekdaysInOrder } from '../../core/calendar';
import { summaryOn } from '../../core/history';
import { within } from '../../core/range';
import { compact, count, date, duration, NONE, speed, WEEKDAYS } from '../../text/format';
import { useHistory, useRange, useSettled, useSize } from '../hooks/contexts';
import { clamp } from '../hooks/use-list';
import { BarList } from '../widgets/Bars';
import { AXIS_WIDTH, BarChart } from '../widgets/Charts';
import { Section } from '../widgets/Layout';
import { COUNT_SCALE } from '../widgets/metrics';
import { Table } from '../widgets/Table';
import { Text } from '../widgets/Text';

const GAP = 4;
const BESTS_WIDTH = 39;
const NARROWEST_WEEKDAYS = 20;

const BESTS: [BestName, string, (value: number) => string][] = [
  ['characters', 'Most in a day', count],
  ['time', 'Longest day', duration],
  ['session', 'Longest session', duration],
  ['speed', 'Fastest day', speed],
  ['cards', 'Most cards', count],
];

function Hours({ width }: { width: number }) {
  const { days, today } = useSettled();
  const range = useRange();
  const otherDays = useMemo(() => byHour(within(days, range).filter(({ day }) => day !== today)), [days, range, today]);
  const summary = summaryOn(useHistory(), today);
  const points = byHour(within(summary ? [summary] : [], range)).map(({ characters }, hour) => ({
    value: otherDays[hour]!.characters + characters,
    label: hour % 6 === 0 ? `${hour}:00` : undefined,
  }));
  return (
    <Section title="Characters by hour of day" width={width}>
      <BarChart points={points} scale={COUNT_SCALE} unclipped />
    </Section>
  );
}

function Weekdays({ width }: { width: number }) {
  const bars = weekdayAverages(useHistory(), useRange()).map((characters, weekday) => ({
    label: WEEKDAYS[weekday]!,
    value: characters ?? 0,
    text: characters === null ? NONE : compact(Math.round(characters)),
  }));
  return (
    <Section title="Average by weekday" width={width}>
      <BarList bars={weekdaysInOrder().map((weekday) => bars[weekday]!)} width={width} />
    </Section>
  );
}

const PersonalBests = memo(function PersonalBests() {
  const history = useHistory();
  const { today } = history;
  const bests = bestsOf(history);
  const rows = BESTS.flatMap(([name, label, format]) =>
    bests[name] ? [{ label, value: format(bests[name].value), day: bests[name].day }] : [],
  );
  return (
    <Section title="All-time bests" width={BESTS_WIDTH}>
      <Table
        rows={rows}
        columns={[
          { cell: ({ label }) => <Text tone="muted">{label}</Text> },
          { cell: ({ value }) => value, align: 'right' },
          { cell: ({ day }) => <Text tone="muted">{date(day, today)}</Text>, align: 'right' },
        ]}
      />
    </Section>
  );
});

/** Hour of day, weekday and personal bests: as many as fit side by side. */
export function HabitPanels({ height }: { height: number }) {
  const { width } = useSize();
  const withBests = width >= AXIS_WIDTH + 25 + NARROWEST_WEEKDAYS + BESTS_WIDTH + 2 * GAP;
  const room = width - GAP - (withBests ? BESTS_WIDTH + GAP : 0);
  const cellsPerHour = clamp(Math.floor((room - NARROWEST_WEEKDAYS - AXIS_WIDTH - 1) / 24), 1, 3);
  const hoursWidth = AXIS_WIDTH + 1 + 24 * cellsPerHour;
  return (
    <Box height={height} columnGap={GAP}>
      <Hours width={hoursWidth} />
      <Weekdays width={room - hoursWidth} />
      {withBests && <PersonalBests />}
    </Box>
  );
}
