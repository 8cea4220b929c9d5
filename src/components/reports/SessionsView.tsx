import { Box } from 'ink';
import { useMemo } from 'react';
import { weekdayOf } from '../../core/calendar';
import { titleOf } from '../../core/history';
import { sessionsIn, type DatedSession } from '../../features/reports/rules/habits';
import { historyOfGame } from '../../core/one-game';
import { sessionLengths } from '../../core/rollup-fields';
import { speedOf, sumReading } from '../../core/speed';
import { totalsIn } from '../../core/totals';
import { clock, count, date, duration, rangeLabel, speed, WEEKDAYS } from '../../text/format';
import { midnightHint } from '../../text/midnight';
import { sessionSpeedNote, speedNote } from '../../text/mismatches';
import { useHistory, useRange, useSettings, useShell } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { bind, defineKeys } from '../keymap';
import { barColumn, Table, type Column } from '../widgets/Table';
import { FigureRow, type Figure } from '../widgets/Figures';
import { EmptyState, Notes, Pane, useGap, useNarrow, WIDEN_HINT } from '../widgets/Layout';
import { Text } from '../widgets/Text';
import { EditPreview } from '../clean/EditPreview';
import { useGameFilter } from '../games/GamePicker';
import { LEAVE_OUT_SESSION, NotRead, useLeaveOutSession } from './LeftOutView';
import { LinesView } from './LinesView';
import { skippedColumn } from './verdicts';

const KEYS = defineKeys('Sessions', {
  open: bind('enter', 'its lines and how each was timed', 'lines'),
  game: bind('f', 'only one game', 'game'),
  leaveOut: LEAVE_OUT_SESSION,
  delete: bind('x', 'delete the session', 'delete'),
});

function headline(sessions: DatedSession[]): Figure[] {
  const total = sumReading(sessions);
  const { longest, average } = sessionLengths(sessions);
  return [
    { label: 'Sessions', value: count(sessions.length) },
    { label: 'Average', value: duration(average) },
    { label: 'Longest', value: duration(longest) },
    { label: 'Characters each', value: count(total.characters / sessions.length) },
    { label: 'Speed', value: speed(speedOf(total)) },
  ];
}

/** Every sitting in the range, newest first. */
export function SessionsView(start: { game?: string }) {
  const history = useHistory();
  const range = useRange();
  const { open } = useShell();
  const leaveOut = useLeaveOutSession();
  const gap = useGap();
  const narrow = useNarrow();
  const { game, pick } = useGameFilter('Sessions of which game?', start.game);
  const { afk, rollover } = useSettings();
  const byDay = useMemo(() => totalsIn(historyOfGame(history, game), range), [history, range, game]);
  const sessions = useMemo(() => sessionsIn(history, range, game), [history, range, game]);
  const list = useList(sessions, { keyOf: ({ start }) => start, resetOn: `${range.from} ${range.to} ${game}` });
  const session = list.selected;
  useKeys(KEYS, {
    open: session && (() => open(<LinesView day={session.day} session={session} />)),
    game: pick,
    leaveOut: session && (() => leaveOut(session)),
    delete:
      session && (() => open(<EditPreview request={{ kind: 'session', start: session.start, end: session.end }} />)),
  });

  const ofGame = game === null ? '' : ` of ${titleOf(history, game)}`;
  const total = sumReading(sessions);
  const notRead = <NotRead reading={total} span={range} game={game} />;
  if (!session)
    return (
      <>
        {notRead}
        <EmptyState hint={WIDEN_HINT}>{`No sessions${ofGame} in ${rangeLabel(range)}.`}</EmptyState>
      </>
    );
  const columns: Column<DatedSession>[] = [
    { drop: 4, cell: ({ day }) => <Text tone="muted">{WEEKDAYS[weekdayOf(day)]}</Text> },
    { title: 'Day', align: 'right', cell: ({ day }) => date(day, history.today) },
    { title: narrow ? 'From' : 'Session', cell: ({ start, end }) => clock(start) + (narrow ? '' : `–${clock(end)}`) },
    { title: 'Game', minWidth: 14, maxWidth: 40, drop: 2, cell: (row) => titleOf(history, row.game) },
    { title: narrow ? 'Chars' : ' Chars', align: 'right', cell: ({ characters }) => count(characters) },
    ...skippedColumn(sessions),
    { title: '  Time', align: 'right', drop: 1, cell: ({ seconds }) => duration(seconds) },
    { title: narrow ? 'Speed' : '   Speed', align: 'right', cell: (row) => speed(speedOf(row)) },
    { title: 'Cards', align: 'right', drop: 3, cell: ({ cards }) => count(cards) },
    { ...barColumn(sessions, ({ characters }) => characters), minWidth: undefined, width: 36, drop: 5 },
  ];
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Box flexDirection="column">
        <FigureRow figures={headline(sessions)} />
        <Notes>
          {game !== null && `only ${titleOf(history, game)}`}
          {sessionSpeedNote(total, byDay, afk === 'gsm')}
          {speedNote(total)}
          {midnightHint(history, range, rollover)}
        </Notes>
        {notRead}
      </Box>
      <Pane>
        <Table columns={columns} rows={sessions} list={list} />
      </Pane>
    </Box>
  );
}
