import { Box } from 'ink';
import type { Day } from '../../core/calendar';
import type { GameDay, Session } from '../../core/day-summary';
import { summaryOn, titleOf } from '../../core/history';
import { leftOutIn } from '../../core/left-out';
import { skippedCharacters, speedOf, type Reading } from '../../core/speed';
import { totalSpeed, totalsIn } from '../../core/totals';
import { clock, count, duration, longDate, speed } from '../../text/format';
import { dayGamesNote, daySessionsNote, speedNote, thirdPartyNote } from '../../text/mismatches';
import { useHistory, useSettings, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { FigureRow } from '../widgets/Figures';
import { EmptyState, Notes, Pane } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { RangeChart } from './RangeChart';
import { EditPreview } from '../clean/EditPreview';
import { LEAVE_OUT_SESSION, NotRead, useLeaveOutSession } from './LeftOutView';
import { LinesView } from './LinesView';
import { skippedColumn } from './verdicts';

const KEYS = defineKeys('A day', {
  open: bind('enter', 'its lines and how each was timed', 'lines'),
  leaveOut: LEAVE_OUT_SESSION,
  delete: bind('x', 'delete the session', 'delete'),
});

const NAME_WIDTHS = { minWidth: 22, maxWidth: 56 };
const readingColumns = (day: Reading): Column<Reading>[] => [
  { title: '   Chars', align: 'right', cell: ({ characters }) => count(characters) },
  ...skippedColumn([day]),
  { title: '   Time', align: 'right', cell: ({ seconds }) => duration(seconds) },
  { title: '   Speed', align: 'right', cell: (reading) => speed(speedOf(reading)) },
  { title: 'Cards', align: 'right', drop: 1, cell: ({ cards }) => count(cards) },
];

const isSession = (row: Reading | undefined): row is Session => row !== undefined && 'start' in row;

/** One day's sessions and games. */
export function DayView({ day }: { day: Day }) {
  const history = useHistory();
  const { open } = useShell();
  const { width, height } = useSize();
  const { afk } = useSettings();
  const leaveOut = useLeaveOutSession();
  const scope = { span: { from: day, to: day }, game: null };
  const totals = totalsIn(history, scope.span);
  const summary = summaryOn(history, day);
  const { sessions = [], games = [] } = summary ?? {};
  const rows: Reading[] = sessions.length > 1 ? [...sessions, summary!] : [...sessions];
  const list = useList(rows, { keyOf: (row) => (isSession(row) ? row.start : 'day') });
  const session = isSession(list.selected) ? list.selected : undefined;
  useView({ title: longDate(day) });
  useKeys(KEYS, {
    open: list.selected && (() => open(<LinesView day={day} session={session} />)),
    leaveOut: session && (() => leaveOut(session)),
    delete:
      session && (() => open(<EditPreview request={{ kind: 'session', start: session.start, end: session.end }} />)),
  });

  if (!summary && totals.characters + totals.seconds === 0)
    return (
      <>
        <NotRead reading={totals} {...scope} />
        <EmptyState>Nothing was read on this day.</EmptyState>
      </>
    );
  const notes = [
    thirdPartyNote(totals),
    speedNote(totals),
    summary && daySessionsNote(summary, afk === 'gsm'),
    summary && dayGamesNote(summary),
  ].filter(Boolean);
  const someNotRead = skippedCharacters(totals) + leftOutIn(history, scope).lines > 0;
  const room = height - 4 - notes.length - Number(someNotRead);
  const gamesHeight = Math.min(games.length + 1, Math.max(2, Math.floor(room / 3)));
  const spare = room - gamesHeight - rows.length - 1;
  const sessionColumn: Column<Reading> = {
    title: 'Session',
    ...NAME_WIDTHS,
    cell: (row) =>
      isSession(row) ? (
        <>
          {`${clock(row.start)}–${clock(row.end)}  `}
          <Text tone="muted">{titleOf(history, row.game)}</Text>
        </>
      ) : (
        'Whole day'
      ),
  };
  const gameColumn: Column<GameDay> = { title: 'Game', ...NAME_WIDTHS, cell: ({ game }) => titleOf(history, game) };
  return (
    <Box flexDirection="column" flexGrow={1} gap={1}>
      <Box flexDirection="column">
        <FigureRow
          figures={[
            { label: 'Characters', value: count(totals.characters) },
            { label: 'Time', value: duration(totals.seconds) },
            { label: 'Speed', value: speed(totalSpeed(totals)) },
            { label: 'Lines', value: count(totals.lines) },
            { label: 'AFK discarded', value: duration(summary?.gaps.discardedSeconds ?? 0) },
          ]}
        />
        <Notes>{notes}</Notes>
        <NotRead reading={totals} {...scope} />
      </Box>
      {summary && (
        <>
          <Table
            columns={[sessionColumn, ...readingColumns(totals)]}
            rows={rows}
            list={list}
            height={room - gamesHeight}
          />
          <Box marginLeft={2}>
            <Table
              columns={[gameColumn, ...readingColumns(totals)]}
              rows={games.toSorted((a, b) => b.characters - a.characters)}
              width={width - 2}
              height={gamesHeight}
            />
          </Box>
          {spare >= 10 && (
            <Pane>
              <RangeChart metric="characters" range={{ unit: 'day', from: day, to: day }} />
            </Pane>
          )}
        </>
      )}
    </Box>
  );
}
