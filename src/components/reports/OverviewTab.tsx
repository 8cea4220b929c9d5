import { Box } from 'ink';
import { useState } from 'react';
import { currentGame } from '../../core/games';
import { goalStatuses } from '../../core/goals';
import { summaryOn } from '../../core/history';
import { previousPeriod } from '../../core/range';
import { streakOn } from '../../features/reports/rules/habits';
import { changeBetween, dailyTotals, metricOf, METRICS, totalSpeed, totalsIn, type Metric } from '../../core/totals';
import { clock, count, plural } from '../../text/format';
import { goalAmount } from '../../text/phrases';
import { HealthLine } from '../health/HealthLine';
import { useHistory, useRange, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { bind, defineKeys } from '../keymap';
import { BreakdownView } from './BreakdownView';
import { DayView } from './DayView';
import { NotRead } from './LeftOutView';
import { ReviewView } from './ReviewView';
import { SessionsView } from './SessionsView';
import { FigureRow, GameProgress, readingFacts, trend } from '../widgets/Figures';
import { EmptyState, Facts, Labelled, Pane, useGap } from '../widgets/Layout';
import { METRIC_STYLES, nextOf } from '../widgets/metrics';
import { Text } from '../widgets/Text';
import { HabitPanels } from './HabitPanels';
import { RangeChart } from './RangeChart';

const KEYS = defineKeys('Overview', {
  metric: bind('v', 'chart characters, time, speed or cards', 'chart'),
  open: bind('enter', "today's sessions, or the chosen day's"),
  sessions: bind('s', 'every session in the range', 'sessions'),
  breakdown: bind('b', 'speed by hour of day, top days, genres and types', 'breakdown'),
  review: bind('R', 'the year in review', 'review'),
});

const LABEL_WIDTH = 9;
/** From this height the chart leaves room for the habits. */
const TALL = 29;

function Headline() {
  const history = useHistory();
  const range = useRange();
  const totals = totalsIn(history, range);
  const period = previousPeriod(range, history.today);
  const previous = period && totalsIn(history, period);
  const figures = METRICS.map((metric) => ({
    label: METRIC_STYLES[metric].name,
    value: METRIC_STYLES[metric].format(metricOf(totals, metric)),
    note: previous && trend(changeBetween(metricOf(previous, metric), metricOf(totals, metric))),
  }));
  const streakAt = (day: number): number => streakOn(history, Math.min(day, history.today)).current;
  const streak = streakAt(range.to);
  const change = period ? streak - streakAt(period.to) : 0;
  const note = trend(change || null, count(Math.abs(change)));
  return (
    <Box flexDirection="column">
      <FigureRow figures={[...figures, { label: 'Streak', value: plural(streak, 'day'), note }]} />
      {totals.thirdPartyCharacters > 0 && (
        <Text tone="muted">including {count(totals.thirdPartyCharacters)} third-party characters</Text>
      )}
      <NotRead reading={totals} span={range} game={null} />
    </Box>
  );
}

function Today({ withSessions }: { withSessions: boolean }) {
  const history = useHistory();
  const { today } = history;
  const totals = totalsIn(history, { from: today, to: today });
  const sessions = summaryOn(history, today)?.sessions ?? [];
  const quotas = goalStatuses(history).flatMap(({ today: quota, unit }, index) => {
    if (!quota || quota.quota === 0) return [];
    const noun = unit === 'cards' || unit === 'games' ? ` ${unit}` : '';
    const amounts = `${goalAmount(quota.done, unit)} of ${goalAmount(quota.quota, unit)}${noun}`;
    return quota.left === 0 ? (
      <Text key={index} tone="good">
        ✓ {amounts}
      </Text>
    ) : (
      amounts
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
      {quotas.length > 0 && (
        <Labelled label="Goals" width={LABEL_WIDTH}>
          <Facts>{quotas}</Facts>
        </Labelled>
      )}
    </Box>
  );
}

function CurrentGame() {
  const history = useHistory();
  const record = currentGame(history);
  if (!record) return null;
  return (
    <Box flexDirection="column">
      <Labelled label={record.game.status === 'in_progress' ? 'Reading' : 'Read'} width={LABEL_WIDTH}>
        <Text tone="strong">{record.game.title}</Text>
      </Labelled>
      <GameProgress record={record} today={history.today} hint="link it in Games to see the time left" />
    </Box>
  );
}

export function OverviewTab() {
  const history = useHistory();
  const range = useRange();
  const { open } = useShell();
  const { height } = useSize();
  const gap = useGap();
  const [metric, setMetric] = useState<Metric>('characters');
  useKeys(KEYS, {
    metric: () => setMetric(nextOf(METRICS, metric)),
    open: () => open(<DayView day={range.unit === 'day' ? range.from : history.today} />),
    sessions: () => open(<SessionsView />),
    breakdown: () => open(<BreakdownView />),
    review: () => open(<ReviewView />),
  });
  if (dailyTotals(history).length === 0 && !history.leftOut?.days.length)
    return <EmptyState hint="Read something with GSM running, and it shows here at once.">No lines yet.</EmptyState>;
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Headline />
      <HealthLine span={range.unit === 'all' ? null : range} game={null} />
      <Pane>
        <RangeChart metric={metric} range={range} />
      </Pane>
      <Today withSessions={gap > 0} />
      <CurrentGame />
      {height >= TALL && <HabitPanels height={Math.max(8, Math.min(14, height - 36))} />}
    </Box>
  );
}
