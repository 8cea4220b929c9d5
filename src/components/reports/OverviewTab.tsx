import { Box } from 'ink';
import type { Day } from '../../core/calendar';
import { currentGame, lastGameBy } from '../../core/games';
import { goalStatuses } from '../../core/goals';
import { summaryOn, type History } from '../../core/history';
import { lengthOf, type Range } from '../../core/range';
import { changeSince, comparisonOf, type Comparison } from '../../features/reports/rules/comparison';
import { streakEndsTonight, streakOn } from '../../features/reports/rules/habits';
import { dailyTotals, isOvertaken, metricOf, METRICS, totalSpeed, totalsIn } from '../../core/totals';
import { briefSpan, clock, count, plural } from '../../text/format';
import { speedNote, thirdPartyNote } from '../../text/mismatches';
import { goalAmount } from '../../text/phrases';
import { HealthLine } from '../health/HealthLine';
import { useHistory, useRange, useShell, useSize } from '../hooks/contexts';
import { useChartPages } from '../hooks/use-chart-pages';
import { useKeys } from '../hooks/use-keys';
import { useOpenOver } from '../hooks/use-open-over';
import { bind, defineKeys } from '../keymap';
import { NowPointer } from '../now/NowPointer';
import { BreakdownView } from './BreakdownView';
import { CompareView } from './CompareView';
import { DayView } from './DayView';
import { NotRead } from './LeftOutView';
import { ReviewView } from './ReviewView';
import { SessionsView } from './SessionsView';
import { FigureRow, GameProgress, readingFacts, trend, type Figure } from '../widgets/Figures';
import { EmptyState, Facts, Labelled, Notes, Pane, Spread, useGap, useMeasured, useNarrow } from '../widgets/Layout';
import { METRIC_STYLES } from '../widgets/metrics';
import { LOWEST_CHART } from '../widgets/Charts';
import { Text } from '../widgets/Text';
import { HabitPanels } from './HabitPanels';
import { RangeChart } from './RangeChart';
import { useBarCursor } from './use-bar-cursor';

const KEYS = defineKeys('Overview', {
  metric: bind('v', 'chart characters, time, speed or cards', 'chart'),
  open: bind('enter', 'the day, week or month of the bar that ← and → choose', 'open'),
  compare: bind('c', 'this period beside the last, and a year before', 'compare'),
  sessions: bind('s', 'every session in the range', 'sessions'),
  breakdown: bind('b', 'speed by hour of day, top days, genres and types', 'breakdown'),
  review: bind('R', 'the year in review', 'review'),
});

const LABEL_WIDTH = 9;
/** From this height the chart leaves room for the habits. */
const TALL = 29;

/** What the headline's arrows are against, or why it has none. */
function against({ current, previous, shortened }: Comparison, today: Day): string {
  const earlier = briefSpan(previous, today);
  if (!previous.covered) return `no ▲▼: your history does not cover ${earlier}`;
  return `▲▼ ${shortened ? `${briefSpan(current, today)} ` : ''}against ${earlier}`;
}

function streakFigure(history: History, range: Range, comparison: Comparison | null): Figure {
  const streakAt = (day: Day): number => streakOn(history, Math.min(day, history.today)).current;
  const figure = { label: 'Streak', value: plural(streakAt(range.to), 'day') };
  if (range.to >= history.today && streakEndsTonight(history))
    return { ...figure, note: <Text tone="warning">ends tonight</Text> };
  const change = comparison?.previous.covered ? streakAt(comparison.current.to) - streakAt(comparison.previous.to) : 0;
  return { ...figure, note: trend(change || null, count(Math.abs(change))) };
}

function Headline({ low }: { low: boolean }) {
  const history = useHistory();
  const range = useRange();
  const totals = totalsIn(history, range);
  const comparison = range.unit === 'all' ? null : comparisonOf(history, range);
  const figures = METRICS.map((metric) => ({
    label: METRIC_STYLES[metric].name,
    value: METRIC_STYLES[metric].format(metricOf(totals, metric)),
    note: comparison && trend(changeSince(comparison.previous, comparison, metric)),
  }));
  return (
    <Box flexDirection="column">
      <FigureRow figures={[...figures, streakFigure(history, range, comparison)]} low={low} />
      <Notes>
        {comparison && against(comparison, history.today)}
        {thirdPartyNote(totals)}
        {speedNote(totals)}
      </Notes>
      <NotRead reading={totals} span={range} game={null} />
    </Box>
  );
}

function Today({ withSessions, withGoals }: { withSessions: boolean; withGoals: boolean }) {
  const history = useHistory();
  const { today } = history;
  const totals = totalsIn(history, { from: today, to: today });
  const sessions = summaryOn(history, today)?.sessions ?? [];
  const quotas = goalStatuses(history).flatMap(({ today: quota, unit, uncounted }, index) => {
    if (!quota || quota.quota === 0) return [];
    const noun = unit === 'cards' || unit === 'games' ? ` ${unit}` : '';
    const amounts = `${goalAmount(quota.done, unit)} of ${goalAmount(quota.quota, unit)}${noun}`;
    const logged = uncounted.today > 0 ? ` (GSM leaves out ${goalAmount(uncounted.today, unit)} logged)` : '';
    return quota.left === 0 ? (
      <Text key={index} tone="good">
        ✓ {amounts}
      </Text>
    ) : (
      amounts + logged
    );
  });
  return (
    <Box flexDirection="column">
      <Labelled label="Today" width={LABEL_WIDTH}>
        {totals.lines + totals.characters === 0 ? (
          <Text tone="muted">nothing read yet</Text>
        ) : (
          <Facts>
            {readingFacts(totals, totalSpeed(totals))}
            {sessions.length > 0 && plural(sessions.length, 'session')}
            {speedNote(totals) && <Text tone="muted">{speedNote(totals)}</Text>}
          </Facts>
        )}
        {withSessions && sessions.length > 0 && (
          // The latest first, so that the running one is never the one that does not fit.
          <Facts separator="   ">
            {sessions.toReversed().map(({ start, end, characters }) => (
              <Text key={start}>
                <Text tone="muted">
                  {clock(start)}–{clock(end)}
                </Text>{' '}
                {count(characters)}
              </Text>
            ))}
          </Facts>
        )}
      </Labelled>
      {withGoals && quotas.length > 0 && (
        <Labelled label="Goals" width={LABEL_WIDTH}>
          <Facts>{quotas}</Facts>
        </Labelled>
      )}
    </Box>
  );
}

function CurrentGame() {
  const history = useHistory();
  const range = useRange();
  const then = isOvertaken(history, range) ? range.to : undefined;
  const record = then === undefined ? currentGame(history) : lastGameBy(history, then);
  if (!record) return null;
  return (
    <Box flexDirection="column">
      <Labelled
        label={then !== undefined ? 'Then' : record.game.status === 'in_progress' ? 'Reading' : 'Read'}
        width={LABEL_WIDTH}
      >
        <Spread>
          <Text tone="strong">{record.game.title}</Text>
          <NowPointer />
        </Spread>
      </Labelled>
      <GameProgress record={record} today={history.today} then={then} hint="link it in Games to see the time left" />
    </Box>
  );
}

export function OverviewTab() {
  const history = useHistory();
  const range = useRange();
  const { open } = useShell();
  const { height } = useSize();
  const gap = useGap();
  const narrow = useNarrow();
  const { chart, showsChart, showsFigures, next } = useChartPages(METRICS.length);
  const metric = METRICS[chart]!;
  const [headline, headlineSize] = useMeasured();
  const openOver = useOpenOver();
  const oneDay = lengthOf(range) === 1;
  const cursor = useBarCursor(range, metric !== 'speed' && !oneDay && showsChart);
  function openChosen(): void {
    if (cursor && cursor.unit !== 'day') openOver(cursor, <OverviewTab />);
    else open(<DayView day={cursor?.from ?? (oneDay ? range.from : history.today)} />);
  }
  useKeys(KEYS, {
    metric: next,
    open: openChosen,
    compare: () => open(<CompareView />),
    sessions: () => open(<SessionsView />),
    breakdown: () => open(<BreakdownView />),
    review: () => open(<ReviewView />),
  });
  if (dailyTotals(history).length === 0 && !history.leftOut?.days.length)
    return <EmptyState hint="Read something with GSM running, and it shows here at once.">No lines yet.</EmptyState>;
  const rangeChart = (
    <Pane>
      <RangeChart metric={metric} range={range} cursor={cursor} />
    </Pane>
  );
  if (!showsFigures) return rangeChart;
  // On a low screen the goals give way to the chart, and then the game does.
  const spare = height - (headlineSize?.height ?? 0) - (showsChart ? LOWEST_CHART : 0) - 1;
  const gameRows = narrow ? 3 : 2;
  const withGame = gap > 0 || spare >= gameRows;
  const withGoals = gap > 0 || spare > (withGame ? gameRows : 0);
  const headlineGap = range.unit === 'all' || height >= TALL ? gap : 0;
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      {/* Where rows are few, the remark under the headline's arrows is gap enough. */}
      <Box flexDirection="column" flexGrow={1} gap={headlineGap}>
        <Box ref={headline} flexDirection="column" flexShrink={0} gap={headlineGap}>
          <Headline low={gap === 0} />
          <HealthLine span={range.unit === 'all' ? null : range} game={null} />
        </Box>
        {showsChart && rangeChart}
      </Box>
      <Today withSessions={gap > 0} withGoals={withGoals} />
      {withGame && <CurrentGame />}
      {height >= TALL && !narrow && <HabitPanels height={Math.max(8, Math.min(14, height - 36))} />}
    </Box>
  );
}
