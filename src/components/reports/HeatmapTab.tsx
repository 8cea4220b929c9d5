import { Box } from 'ink';
import { memo, useMemo, useState } from 'react';
import { bucketize } from '../../core/buckets';
import type { Day } from '../../core/calendar';
import { averageDailySeconds, streakEndsTonight, streakOn } from '../../features/reports/rules/habits';
import { HEAT_LEVELS, heatmapOf, heatmapYear, type Heatmap } from '../../features/reports/rules/heatmap';
import { allTime, summaryOn, titleOf } from '../../core/history';
import { contains, type Range, type Span } from '../../core/range';
import { withoutSkipped } from '../../core/speed';
import { dailyTotals, firmMetricOf, METRICS, sumTotals, totalSpeed, totalsIn, type Metric } from '../../core/totals';
import { count, date, duration, longDate, plural, spanLabel } from '../../text/format';
import { useHistory, useRange, useShell, useSize, useTheme } from '../hooks/contexts';
import { useCramped } from '../hooks/use-chart-pages';
import { useKeys, useMoveKeys } from '../hooks/use-keys';
import { clamp } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { DayView } from './DayView';
import { AXIS_WIDTH, BarChart, LOWEST_CHART } from '../widgets/Charts';
import { readingFacts } from '../widgets/Figures';
import { Facts, Pane, Section, Spread, useNarrow } from '../widgets/Layout';
import { bucketLabel, METRIC_STYLES, nextOf } from '../widgets/metrics';
import type { Point } from '../widgets/plot';
import { Text } from '../widgets/Text';
import { Calendar, WEEKDAY_WIDTH } from './Calendar';

const KEYS = defineKeys('Heatmap', {
  open: bind('enter', "the day's sessions and games", 'day'),
  metric: bind('v', 'characters, time, speed or cards', 'metric'),
});

const SIDE_WIDTH = 19;
const CALENDAR_HEIGHT = 8;
const TALLEST_CHART = 24;
/** Moves the calendar's columns over the weekly bars, each of which has a blank on its left. */
const INDENT = AXIS_WIDTH + 1 - WEEKDAY_WIDTH;
const DATE_WIDTH = 17;
const STEPS = { up: -1, down: 1, left: -7, right: 7, pageUp: -28, pageDown: 28 };

interface YearProps {
  heatmap: Heatmap;
  year: Span;
  metric: Metric;
}

/** The streaks, the average and what each shade means: beside the calendar, or on one row under it. */
const Summary = memo(function Summary({ heatmap, year, metric, beside }: YearProps & { beside: boolean }) {
  const history = useHistory();
  const theme = useTheme();
  const { current, longest } = streakOn(history);
  const endsTonight = streakEndsTonight(history) ? ', ends tonight' : '';
  const average = duration(averageDailySeconds(history, year));
  const levels = Array.from({ length: HEAT_LEVELS }, (_, index) => index + 1);
  const swatch = (level: number) => (
    <Text key={level} tone={`heat${level}`}>
      {theme.heatGlyph(level)}{' '}
    </Text>
  );
  if (!beside) {
    return (
      <Spread>
        <Facts>
          {`Streak ${count(current)}${endsTonight}`}
          {`longest ever ${count(longest)}`}
          {`${average} a day`}
        </Facts>
        <Text>
          <Text tone="muted">{metric} </Text>
          {levels.map(swatch)}
        </Text>
      </Spread>
    );
  }
  const { name, scale } = METRIC_STYLES[metric];
  const figures = {
    [endsTonight ? 'Ends tonight' : 'Current streak']: plural(current, 'day'),
    'Longest ever': plural(longest, 'day'),
    'Average a day': average,
  };
  return (
    <Box flexDirection="column" width={SIDE_WIDTH} gap={1}>
      {Object.entries(figures).map(([label, value]) => (
        <Box key={label} flexDirection="column">
          <Text tone="muted">{label}</Text>
          <Text tone="strong">{value}</Text>
        </Box>
      ))}
      <Section title={`${name} per day`}>
        {heatmap.limits.map((limit, index) => (
          <Text key={index}>
            {swatch(index + 1)}
            <Text tone="muted"> to {scale.format(limit)}</Text>
          </Text>
        ))}
      </Section>
    </Box>
  );
});

function DayFacts({ day }: { day: Day }) {
  const history = useHistory();
  const narrow = useNarrow();
  const totals = totalsIn(history, { from: day, to: day });
  const games = summaryOn(history, day)?.games.map(({ game }) => titleOf(history, game)) ?? [];
  const thirdParty = totals.thirdPartyCharacters > 0 && `${count(totals.thirdPartyCharacters)} third-party`;
  const facts =
    totals.lines + totals.characters + totals.seconds === 0
      ? [<Text tone="muted">nothing read</Text>]
      : [...readingFacts(totals, totalSpeed(totals)), totals.cards > 0 && plural(totals.cards, 'card')];
  const titles = <Text tone="muted">{[thirdParty, ...games].filter(Boolean).join(', ')}</Text>;
  if (narrow)
    return (
      <Box flexDirection="column" height={2}>
        <Facts>
          <Text tone="heading">{date(day, history.today)}</Text>
          {facts}
        </Facts>
        {titles}
      </Box>
    );
  return (
    <Box height={2}>
      <Box width={DATE_WIDTH} flexShrink={0}>
        <Text tone="heading">{longDate(day)}</Text>
      </Box>
      <Box flexDirection="column" flexGrow={1} flexBasis={0}>
        <Facts>{facts}</Facts>
        {titles}
      </Box>
    </Box>
  );
}

/** A bar for each column of the calendar. */
const WeeklyBars = memo(function WeeklyBars({ heatmap, metric, week }: YearProps & { week: number }) {
  const { width, height } = useSize();
  const { start, weeks } = heatmap;
  const { unit, buckets } = bucketize(dailyTotals(useHistory()), { from: start, to: start + weeks * 7 - 1 }, weeks + 1);
  const totals = buckets.map(({ items }) => sumTotals(items));
  const points = totals.map((each, index): Point => ({
    value: firmMetricOf(each, metric),
    label: bucketLabel(buckets, index, unit),
    tone: index === week ? 'heat4' : 'heat2',
  }));
  if (height < LOWEST_CHART || width < AXIS_WIDTH + weeks || points.every(({ value }) => !value)) return null;
  const best = Math.max(...totals.map((each) => firmMetricOf(withoutSkipped(each), metric) ?? 0));
  const { name, format, scale } = METRIC_STYLES[metric];
  return (
    <Section title={`${name} per week`} note={`best ${format(best)}`} height={Math.min(TALLEST_CHART, height)}>
      <BarChart points={points} scale={scale} />
    </Section>
  );
});

/** The day under the cursor, and its year. Another range puts the cursor back on that range's last day. */
function useDayCursor(): { cursor: Day; year: Span; moveTo(day: Day): void } {
  const history = useHistory();
  const range = useRange();
  const [moved, setMoved] = useState<{ day: Day; range: Range } | null>(null);
  const resting = contains(range, history.today) ? history.today : range.to;
  const cursor = moved?.range === range ? moved.day : resting;
  const { from, to } = heatmapYear(range, cursor, history.today);
  useView({ onRangeChosen: () => setMoved(null) });
  function moveTo(day: Day): void {
    const all = allTime(history);
    setMoved({ day: clamp(day, Math.min(all.from, from), Math.max(all.to, cursor)), range });
  }
  useMoveKeys((direction) =>
    moveTo(direction === 'first' ? from : direction === 'last' ? to : cursor + STEPS[direction]),
  );
  return { cursor, year: useMemo(() => ({ from, to }), [from, to]), moveTo };
}

export function HeatmapTab() {
  const history = useHistory();
  const { open } = useShell();
  const { width, height } = useSize();
  const cramped = useCramped();
  const [metric, setMetric] = useState<Metric>('characters');
  const { cursor, year, moveTo } = useDayCursor();
  const heatmap = useMemo(() => heatmapOf(history, year, metric), [history, year, metric]);
  useKeys(KEYS, { open: () => open(<DayView day={cursor} />), metric: () => setMetric(nextOf(METRICS, metric)) });

  // A year too wide for the terminal is cut in equal parts: a pair where there is room, otherwise the cursor's.
  const cell = width >= INDENT + WEEKDAY_WIDTH + 3 * heatmap.weeks + SIDE_WIDTH ? 3 : 2;
  const cuts = Math.ceil(heatmap.weeks / Math.floor((width - WEEKDAY_WIDTH) / cell));
  const whole = cuts === 1;
  const weeks = Math.ceil(heatmap.weeks / cuts);
  const week = Math.floor((cursor - heatmap.start) / 7);
  const tall = height >= 2 * CALENDAR_HEIGHT + 2;
  const here = Math.floor(week / weeks);
  const pair = Math.min(here - (here % 2), cuts - 2);
  const parts = !whole && tall ? [pair, pair + 1] : [here];
  const indent = whole && width >= INDENT + WEEKDAY_WIDTH + cell * weeks ? INDENT : 0;
  const calendarWidth = indent + WEEKDAY_WIDTH + cell * weeks;
  const beside = tall && width >= calendarWidth + SIDE_WIDTH;
  const titled = height > parts.length * CALENDAR_HEIGHT + 5;
  const shown = { heatmap, year, metric };
  return (
    <Box flexGrow={1} justifyContent="space-between">
      <Box flexDirection="column" width={beside ? Math.max(calendarWidth, width - SIDE_WIDTH - 4) : width}>
        {titled && <Text tone="strong">{spanLabel(year)}</Text>}
        <Box flexDirection="column" marginLeft={indent}>
          {parts.map((part) => (
            <Calendar
              key={part}
              {...shown}
              start={heatmap.start + part * weeks * 7}
              {...{ weeks, cell, cursor }}
              onChoose={moveTo}
              bare={height <= CALENDAR_HEIGHT}
            />
          ))}
        </Box>
        {!beside && !cramped && <Summary {...shown} beside={false} />}
        <Box flexDirection="column" marginY={Number(titled)}>
          <DayFacts day={cursor} />
        </Box>
        <Pane>
          <WeeklyBars {...shown} week={week} />
        </Pane>
      </Box>
      {beside && <Summary {...shown} beside />}
    </Box>
  );
}
