import { Box } from 'ink';
import { memo, useMemo, useState } from 'react';
import type { Day } from '../../core/calendar';
import { summaryOn, titleOf } from '../../core/history';
import { skippedCharacters } from '../../core/speed';
import { TELLING_SECONDS, usualBefore, type Usual } from '../../features/now/rules/session';
import { clock, count, duration, relativeDate } from '../../text/format';
import type { NowReport } from '../../worker/api/now';
import { midnightHint } from '../../text/midnight';
import { useHistory, useSettings, useSettled, useShell, useSize, useStatus } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import type { Tone } from '../theme';
import { LineChart } from '../widgets/Charts';
import { EmptyState, Pane, useGap } from '../widgets/Layout';
import { COUNT_SCALE } from '../widgets/metrics';
import { Paragraph, Text } from '../widgets/Text';
import { LastLines } from './LastLines';
import { SessionFigures } from './SessionFigures';
import { useNow, usePresence, type Presence } from './use-now';
import { FlatRemainders, remaindersOf, TallRemainders } from './WhatIsLeft';

const KEYS = defineKeys('Now', {
  words: bind('w', 'mark new words, or stop and free their memory', 'words'),
});

/** From this width the goals stand beside the chart. */
const WIDE = 70;
/** The rows of the chart, by the least height of the view that gives them: beside the goals, and above them. */
const CHART_ROWS = {
  wide: [
    [34, 13],
    [26, 9],
    [19, 6],
    [12, 5],
  ],
  narrow: [
    [28, 8],
    [20, 6],
  ],
} as const;

function Title({ report }: { report: NowReport }) {
  const history = useSettled();
  const { demo } = useShell();
  const brief = useSize().width < 56;
  const { presence, idleMinutes } = usePresence(report);
  const { start, end, game } = report.session;
  const idle = idleMinutes > 0 ? ` ${duration(idleMinutes * 60)}` : '';
  const began = brief ? '' : ` · began ${clock(start)}`;
  const day = relativeDate(report.day, history.today);
  const states: Record<Presence, [Tone, string, string]> = {
    reading: ['good', '● reading', brief ? '' : ` since ${clock(start)}`],
    away: ['warning', `○ away${idle}`, began],
    paused: ['warning', '○ paused', began],
    over: [
      'muted',
      brief ? `ended ${day}` : `not reading · last session ${day}`,
      brief ? '' : ` ${clock(start)}–${clock(end)}`,
    ],
  };
  const [tone, state, detail] = states[presence];
  return (
    <Box justifyContent="space-between" columnGap={2} flexShrink={0}>
      <Text tone="strong">{titleOf(history, game)}</Text>
      <Box flexShrink={0}>
        <Text>
          {demo && !brief && <Text tone="warning">{'DEMO  '}</Text>}
          <Text tone={tone}>{state}</Text>
          <Text tone="muted">{detail}</Text>
        </Text>
      </Box>
    </Box>
  );
}

const SpeedCurve = memo(function SpeedCurve({
  report: { curve, session },
  usual,
}: {
  report: NowReport;
  usual: Usual | null;
}) {
  if (session.seconds < TELLING_SECONDS || curve.every(({ speed }) => speed === null))
    return (
      <Pane>
        <EmptyState hint="Your speed is drawn after five minutes.">{''}</EmptyState>
      </Pane>
    );
  // Labels fall on round times, about as many as a wide chart has room for.
  const step = [1, 2, 5, 10, 15, 30, 60].find((minutes) => (session.end - session.start) / 60 <= minutes * 8) ?? 120;
  const slot = (time: number): number => Math.floor(time / 60 / step);
  const points = curve.map(({ time, speed }, index) => ({
    value: speed,
    label: index > 0 && slot(time) !== slot(curve[index - 1]!.time) ? clock(slot(time) * step * 60) : undefined,
  }));
  return <LineChart points={points} target={usual?.speed ?? undefined} scale={COUNT_SCALE} />;
});

/** The speed through the session, and what is left of the goals and the game. */
function Outlook({ report, usual }: { report: NowReport; usual: Usual | null }) {
  const history = useHistory();
  const { width, height } = useSize();
  const gap = useGap();
  const wide = width >= WIDE;
  const [, rows] = CHART_ROWS[wide ? 'wide' : 'narrow'].find(([least]) => height >= least) ?? [];
  const remainders = (most: number) => remaindersOf(history, report.session.game, most);
  const chart = rows && (
    <Box flexDirection="column" height={rows} flexGrow={Number(wide)}>
      <SpeedCurve report={report} usual={usual} />
    </Box>
  );
  if (!wide || !rows)
    return (
      <Box flexDirection="column" flexShrink={0} gap={gap}>
        {chart}
        <Box flexDirection="column">
          <FlatRemainders remainders={remainders(height < 10 ? 2 : height < 24 ? 3 : 5)} width={width} />
        </Box>
      </Box>
    );
  const side = Math.max(41, Math.floor(width / 3));
  const isTall = remainders(rows).length * 2 <= rows;
  const Remainders = isTall ? TallRemainders : FlatRemainders;
  return (
    <Box columnGap={3} flexShrink={0}>
      {chart}
      <Box flexDirection="column" flexShrink={0}>
        <Remainders remainders={remainders(rows)} width={side} />
      </Box>
    </Box>
  );
}

/** Only a day's first session can be the rest of the evening before. */
function MidnightHint({ day }: { day: Day }) {
  const history = useHistory();
  const { rollover } = useSettings();
  const hint =
    summaryOn(history, day)?.sessions.length === 1 && midnightHint(history, { from: day, to: day }, rollover);
  return hint && <Text tone="muted">{hint}</Text>;
}

function Counting() {
  const { activity } = useStatus();
  const share = activity?.fraction ? ` ${Math.floor(activity.fraction * 100)}%` : '';
  return <Text tone="muted">Counting the words you have met…{share}</Text>;
}

/** The running session, or the last one, to leave open beside the game. */
export function NowView() {
  const settled = useSettled();
  const { height } = useSize();
  const gap = useGap();
  const { say } = useShell();
  const [withWords, setWithWords] = useState(true);
  const { report, counting, error } = useNow(Math.ceil(height / 2), withWords);
  const usual = useMemo(() => (report ? usualBefore(settled, report.session) : null), [settled, report]);
  useView({ title: 'Now' });
  useKeys(KEYS, {
    words() {
      setWithWords(!withWords);
      say(withWords ? 'New words are off.' : 'New words are on.');
    },
  });
  if (report === null)
    return <EmptyState hint="Read something with GSM running, and it shows here at once.">No lines yet.</EmptyState>;
  const problem = error && (
    <Paragraph tone="bad" rows={2}>
      {error}
    </Paragraph>
  );
  if (!report) return problem;
  const skipped = skippedCharacters(report.session);
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Title report={report} />
      <Box flexDirection="column" flexShrink={0}>
        <SessionFigures session={report.session} usual={usual} />
        {skipped > 0 && gap > 0 && <Text tone="muted">including {count(skipped)} skipped characters</Text>}
        {gap > 0 && <MidnightHint day={report.day} />}
      </Box>
      <Outlook report={report} usual={usual} />
      <Box flexDirection="column" flexGrow={1}>
        <Pane>
          <LastLines lines={report.lines} />
        </Pane>
        {problem || (counting && <Counting />)}
      </Box>
    </Box>
  );
}
