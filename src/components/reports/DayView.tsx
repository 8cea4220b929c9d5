import { Box } from 'ink';
import type { Day } from '../../core/calendar';
import type { GameDay, Session } from '../../core/day-summary';
import { summaryOn, titleOf } from '../../core/history';
import { noReading, speedOf, type Reading } from '../../core/speed';
import { totalSpeed, totalsIn } from '../../core/totals';
import type { StoredEntry } from '../../features/transfer/entries';
import { BY_HAND } from '../../features/transfer/third-party-source';
import { clock, count, duration, longDate, NONE, speed } from '../../text/format';
import { midnightHint } from '../../text/midnight';
import { dayGamesNote, daySessionsNote, speedNote, thirdPartyNote } from '../../text/mismatches';
import type { EditRequest } from '../../worker/editor';
import { useBackend, useHistory, useSettings, useSettled, useShell, useSize } from '../hooks/contexts';
import { useCramped } from '../hooks/use-chart-pages';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { FigureRow } from '../widgets/Figures';
import { EmptyState, Notes, Pane, useMeasured } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { RangeChart } from './RangeChart';
import { EditPreview } from '../clean/EditPreview';
import { LogForm } from '../transfer/LogForm';
import { LEAVE_OUT_SESSION, NotRead, useLeaveOutSession } from './LeftOutView';
import { LinesView } from './LinesView';
import { skippedColumn } from './verdicts';

const KEYS = defineKeys('A day', {
  open: bind('enter', 'its lines and how each was timed', 'lines'),
  leaveOut: LEAVE_OUT_SESSION,
  change: bind('c', 'change a logged or imported entry', 'change'),
  delete: bind('x', 'delete the session or the entry', 'delete'),
});

/** The rows that the table of sessions and that of games need between them. */
const ROOM_FOR_GAMES = 6;
const NAME_WIDTHS = { minWidth: 22, maxWidth: 56 };
const readingColumns = (day: Reading): Column<Reading>[] => [
  {
    title: '   Chars',
    align: 'right',
    cell: (row) => (isEntry(row) && !row.characters ? NONE : count(row.characters)),
  },
  ...skippedColumn([day]),
  {
    title: '   Time',
    align: 'right',
    drop: 1,
    cell: (row) => (isEntry(row) && !row.seconds ? NONE : duration(row.seconds)),
  },
  { title: '   Speed', align: 'right', cell: (reading) => speed(speedOf(reading)) },
  { title: 'Cards', align: 'right', drop: 2, cell: (row) => (isEntry(row) ? '' : count(row.cards)) },
];

const isSession = (row: Reading | undefined): row is Session => row !== undefined && 'start' in row;

/** A logged or imported entry, as a row among the sessions. */
type EntryRow = Reading & { entry: StoredEntry };

const isEntry = (row: Reading | undefined): row is EntryRow => row !== undefined && 'entry' in row;

function entryRow(entry: StoredEntry): EntryRow {
  const { characters, seconds } = entry;
  return { ...noReading(), characters, timedCharacters: characters, seconds, timedRows: 1, entry };
}

const keyOf = (row: Reading): unknown => (isSession(row) ? row.start : isEntry(row) ? row.entry.id : 'day');

/** As wide as a session's times. */
const sourceLabel = ({ source }: StoredEntry): string =>
  (source === BY_HAND ? 'logged' : source || 'imported').padEnd(11);

/** One day's sessions, entries and games. */
export function DayView({ day }: { day: Day }) {
  const history = useHistory();
  const { open } = useShell();
  const { width, height } = useSize();
  const { afk, rollover } = useSettings();
  const backend = useBackend();
  const { value: entries = [], error } = useLoad(() => backend.entriesOn(day), [day, useSettled()]);
  const gap = Number(!useCramped());
  const [headline, headlineSize] = useMeasured();
  const leaveOut = useLeaveOutSession();
  const scope = { span: { from: day, to: day }, game: null };
  const totals = totalsIn(history, scope.span);
  const summary = summaryOn(history, day);
  const { sessions = [], games = [] } = summary ?? {};
  const rows: Reading[] = [...sessions, ...(sessions.length > 1 ? [summary!] : []), ...entries.map(entryRow)];
  const list = useList(rows, { keyOf });
  const entry = isEntry(list.selected) ? list.selected.entry : undefined;
  const session = isSession(list.selected) ? list.selected : undefined;
  const deletion: EditRequest | undefined = entry
    ? { kind: 'entries', ids: [entry.id] }
    : session && { kind: 'session', start: session.start, end: session.end };
  useView({ title: longDate(day) });
  useKeys(KEYS, {
    open: list.selected && !entry && (() => open(<LinesView day={day} session={session} />)),
    leaveOut: session && (() => leaveOut(session)),
    change: entry && (() => open(<LogForm changing={entry} />)),
    delete: deletion && (() => open(<EditPreview request={deletion} />)),
  });

  if (rows.length === 0 && totals.characters + totals.seconds === 0)
    return (
      <>
        <NotRead reading={totals} {...scope} />
        <EmptyState>Nothing was read on this day.</EmptyState>
      </>
    );
  const notes = [
    error,
    thirdPartyNote(totals),
    speedNote(totals),
    summary && daySessionsNote(summary, afk === 'gsm'),
    summary && dayGamesNote(summary),
    midnightHint(history, scope.span, rollover),
  ].filter(Boolean);
  const below = height - (headlineSize?.height ?? 0) - gap;
  const withGames = summary !== undefined && below >= ROOM_FOR_GAMES;
  const room = below - (withGames ? gap : 0);
  const gamesHeight = withGames ? Math.min(games.length + 1, Math.max(2, Math.floor(room / 3))) : 0;
  const spare = room - gamesHeight - rows.length - 1;
  const named = (label: string, title: string) => (
    <>
      {`${label}  `}
      <Text tone="muted">{title}</Text>
    </>
  );
  const sessionColumn: Column<Reading> = {
    title: entries.length === 0 ? 'Session' : summary ? 'Session or entry' : 'Entry',
    ...NAME_WIDTHS,
    cell(row) {
      if (isSession(row)) return named(`${clock(row.start)}–${clock(row.end)}`, titleOf(history, row.game));
      if (isEntry(row)) return named(sourceLabel(row.entry), row.entry.title);
      return entries.length === 0 ? 'Whole day' : 'All sessions';
    },
  };
  const gameColumn: Column<GameDay> = { title: 'Game', ...NAME_WIDTHS, cell: ({ game }) => titleOf(history, game) };
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Box ref={headline} flexDirection="column" flexShrink={0}>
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
      {rows.length > 0 && (
        <Table
          columns={[sessionColumn, ...readingColumns(totals)]}
          rows={rows}
          list={list}
          height={room - gamesHeight}
        />
      )}
      {withGames && (
        <>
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
