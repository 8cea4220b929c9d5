import { Box } from 'ink';
import type { Day } from '../../core/calendar';
import { goalRecord, type GoalDay, type GoalRecord } from '../../core/goal-days';
import type { GoalStatus } from '../../core/goals';
import { lengthOf, type Span } from '../../core/range';
import { uncountedNote } from '../../features/goals/wording';
import { count, date, plural } from '../../text/format';
import { goalAmount, goalOutlook, goalProgress } from '../../text/phrases';
import { useHistory, useSize } from '../hooks/contexts';
import type { Tone } from '../theme';
import { AXIS_WIDTH, BarChart, LineChart } from '../widgets/Charts';
import { Facts, Pane, Section, useGap } from '../widgets/Layout';
import { COUNT_SCALE, TIME_SCALE } from '../widgets/metrics';
import { GUIDE_TONE } from '../widgets/plot-line';
import { Paragraph, Strip, Text, type Glyphs } from '../widgets/Text';

const RESULTS: Record<GoalDay['result'], Glyphs & { tone: Tone }> = {
  met: { text: '■', tone: 'good' },
  missed: { text: '·', tone: 'muted' },
  open: { text: '□', tone: 'accent' },
  free: { text: '–', tone: 'muted' },
};

/** The room between a chart's dates, in columns. */
const LABEL_SPACING = 13;
/** A chart with its title needs this many rows to show a shape. */
const LOWEST_CHART = 6;

type DatedPoint = { day: Day; label?: string };

/** Evenly spaced days of a span, every one if there is room, with a date under some. */
function pointsOver(span: Span, columns: number, today: Day): DatedPoint[] {
  const length = Math.min(lengthOf(span), columns);
  const labelEvery = Math.ceil(LABEL_SPACING / Math.floor(columns / length));
  return Array.from({ length }, (_, index) => {
    const day = span.from + Math.round((index * (span.to - span.from)) / Math.max(1, length - 1));
    return { day, label: index % labelEvery === 0 ? date(day, today) : undefined };
  });
}

/** Progress against an even pace, and each day in the colour of its result. A daily goal has only its latest days. */
function GoalCharts({
  status: { goal, daily, unit },
  record: { days, needed },
}: {
  status: GoalStatus;
  record: GoalRecord;
}) {
  const { today } = useHistory();
  const { width, height } = useSize();
  const columns = width - AXIS_WIDTH;
  if (height < LOWEST_CHART || columns < 2) return null;
  // Hours are drawn in seconds, so that ticks can be minutes.
  const [scale, factor] = unit === 'hours' ? [TIME_SCALE, 3600] : [COUNT_SCALE, 1];
  const first = days[0]!.day;
  const last = days.at(-1)!;
  const span = daily
    ? { from: Math.max(first, today - (columns >> 1) + 1), to: today }
    : { from: first, to: goal.end ?? last.day };
  const points = pointsOver(span, columns, today);
  const withBars = daily || (height >= 3 * LOWEST_CHART && points.length === lengthOf(span));
  const progress = points.map(({ day, label }, index) => ({
    label,
    value: (points[index - 1]?.day ?? -1) < last.day ? (days[day - first] ?? last).total * factor : null,
    guide: needed && needed(day) * factor,
  }));
  const bars = points.map(({ day, label }) => {
    const read = days[day - first];
    return { label, value: read ? read.done * factor : null, tone: read && RESULTS[read.result].tone };
  });
  return (
    <Box flexDirection="column" height={height} gap={1}>
      {!daily && (
        <Section
          title="Progress"
          note={needed && <Text tone={GUIDE_TONE}>··· the even pace that it needs</Text>}
          flexGrow={3}
          flexBasis={0}
        >
          <LineChart fromZero overBars={withBars} points={progress} scale={scale} />
        </Section>
      )}
      {withBars && (
        <Section title="Each day" note={<Text tone="good">■ quota met</Text>} flexGrow={2} flexBasis={0}>
          <BarChart points={bars} scale={scale} />
        </Section>
      )}
    </Box>
  );
}

function DaysMet({ record: { days, met, due, streak } }: { record: GoalRecord }) {
  const { width } = useSize();
  const words = due === 0 ? 'No day has ended yet' : `Met ${count(met)} of ${plural(due, 'day')}`;
  const run = `streak ${count(streak.current)}${streak.longest > streak.current ? `, best ${count(streak.longest)}` : ''}`;
  const room = width - words.length - run.length - 6;
  return (
    <Box columnGap={2} flexShrink={0} height={1}>
      <Text>
        {words}
        {due > 0 && <Text tone="muted"> · </Text>}
        {due > 0 && run}
      </Text>
      {room > 0 && <Strip cells={days.slice(-room).map(({ result }) => RESULTS[result])} />}
    </Box>
  );
}

/** How one goal stands, and how it has gone. It fills its `Pane`. */
export function GoalDetail({ status }: { status: GoalStatus }) {
  const history = useHistory();
  const { height } = useSize();
  const gap = useGap();
  const { goal, state, tomorrow, unit } = status;
  const outlook = goalOutlook(status, history.today);
  if (state === 'unsupported') return <Paragraph tone="muted">{`${goal.name} is ${outlook}.`}</Paragraph>;
  const record = goalRecord(history, status);
  const scope = goal.gameName ?? goal.mediaType;
  const uncounted = uncountedNote(status);
  const lead = state === 'active' && record?.needed ? status.progress - record.needed(history.today) : null;
  return (
    <Box flexDirection="column" height={height} gap={gap}>
      <Box flexDirection="column" flexShrink={0}>
        <Facts>
          <Text tone="strong">{goalProgress(status)}</Text>
          {lead !== null && `${goalAmount(Math.abs(lead), unit)} ${lead < 0 ? 'under' : 'over'} an even pace`}
          {tomorrow !== null && `${goalAmount(tomorrow, unit)} tomorrow`}
          {scope && <Text tone="muted">{`only ${scope}`}</Text>}
        </Facts>
        <Paragraph tone="muted" rows={2}>
          {outlook}
        </Paragraph>
        {uncounted && <Paragraph tone="warning" rows={2}>{`${uncounted}.`}</Paragraph>}
        {record && <DaysMet record={record} />}
      </Box>
      <Pane>{record && <GoalCharts status={status} record={record} />}</Pane>
    </Box>
  );
}
