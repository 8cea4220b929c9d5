import { Box } from 'ink';
import { useMemo, useState } from 'react';
import { byDifficulty } from '../../core/difficulty';
import { GAME_STATUSES, STATUS_LABELS, type GameStatus } from '../../core/game-status';
import { gameRecords, isListed, readingIn, standingOn, type GameRecord } from '../../core/games';
import { isOvertaken } from '../../core/totals';
import { backlogTitleOf } from '../../features/backlog/rules/plan';
import { useAddToBacklog } from '../backlog/use-backlog';
import { date, plural, rangeLabel } from '../../text/format';
import { speedNote } from '../../text/mismatches';
import { useHistory, useRange, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { bind, defineKeys } from '../keymap';
import { GameSummary, GameView, StatusPicker } from './GameView';
import { Picker } from '../widgets/Picker';
import { EmptyState, Facts, Pane } from '../widgets/Layout';
import { nextOf } from '../widgets/metrics';
import { SpeedByDifficulty } from '../widgets/SpeedCharts';
import { Table } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { gameColumns, BADGES, sortedBy, SORTS, type GameRow } from './game-columns';
import { GAME_CHARTS, GameCharts } from './GameCharts';

const KEYS = defineKeys('Games', {
  open: bind('enter', 'open the game', 'open'),
  sort: bind('s', 'sort by the next column', 'sort'),
  reverse: bind('R', 'reverse the order', 'reverse'),
  filter: bind('f', 'only games of one status', 'filter'),
  status: bind('e', "set the game's status", 'status'),
  keep: bind('+', 'keep the game in the backlog', 'to backlog'),
  chart: bind('v', 'start with the next chart', 'chart'),
});

/** From this width the selected game has a pane of its own. */
const WIDE = 126;
const DETAIL_WIDTH = 46;
/** Every cursor move redraws it, so it is no taller than it needs to be. */
const DETAIL_HEIGHT = 21;

function StatusFilter({ onChoose }: { onChoose(status: GameStatus | null): void }) {
  const games = gameRecords(useHistory());
  const having = (status: GameStatus | null): number => games.filter((record) => isListed(record, status)).length;
  return (
    <Picker
      title="Show which games?"
      rows={[null, ...GAME_STATUSES]}
      columns={[
        { cell: (status) => (status ? STATUS_LABELS[status] : 'all') },
        { align: 'right', cell: (status) => <Text tone="muted">{having(status)}</Text> },
      ]}
      onChoose={onChoose}
    />
  );
}

function Tally({ rows, selected, status }: { rows: GameRow[]; selected: GameRow; status: GameStatus | null }) {
  const history = useHistory();
  const range = useRange();
  const note = speedNote(selected.lifetime);
  const played = rows.filter(({ inRange }) => inRange.characters + inRange.lines > 0).length;
  return (
    <Box marginLeft={2} flexDirection="column">
      <Facts>
        <Text tone="muted">{plural(rows.length, 'game')}</Text>
        {status && <Text tone="accent">{STATUS_LABELS[status]}</Text>}
        {isOvertaken(history, range) && (
          <Text tone="warning">as on {date(range.to, history.today)}; Left is from now</Text>
        )}
        {note && <Text tone="muted">{note}</Text>}
        {BADGES.filter(({ has }) => rows.some(({ record }) => has(record.game))).map(({ glyph, meaning }) => (
          <Text key={glyph}>
            <Text tone="special">{glyph}</Text>
            <Text tone="muted"> {meaning}</Text>
          </Text>
        ))}
        {range.unit !== 'all' && (
          <Text tone="muted">
            {played} read in {rangeLabel(range)}
          </Text>
        )}
      </Facts>
    </Box>
  );
}

export function GamesTab() {
  const history = useHistory();
  const range = useRange();
  const { open } = useShell();
  const addToBacklog = useAddToBacklog();
  const { width, height } = useSize();
  const [order, setOrder] = useState({ title: 'Played', reversed: false });
  const [status, setStatus] = useState<GameStatus | null>(null);
  const [firstChart, setFirstChart] = useState(0);
  const rows = useMemo(() => {
    const rowOf = (record: GameRecord): GameRow => {
      const { lifetime, progress } = standingOn(record, range.to, history.today);
      return { record, lifetime, progress, inRange: readingIn(record, range) };
    };
    return sortedBy(
      gameRecords(history)
        .filter((record) => isListed(record, status))
        .map(rowOf),
      order,
    );
  }, [history, status, range, order]);
  const list = useList(rows, { keyOf: ({ record }) => record.game.id, resetOn: order });
  const record = list.selected?.record;
  const wide = width >= WIDE;
  const listWidth = wide ? width - DETAIL_WIDTH - 4 : width;
  const columns = useMemo(() => gameColumns(rows, range, history.today, listWidth), [rows, range, history, listWidth]);
  const sorts = Object.keys(SORTS).filter((title) => title !== 'Range' || range.unit !== 'all');
  useKeys(KEYS, {
    open: record && (() => open(<GameView id={record.game.id} />)),
    sort: () => setOrder({ title: nextOf(sorts, order.title), reversed: false }),
    reverse: () => setOrder({ ...order, reversed: !order.reversed }),
    filter: () => open(<StatusFilter onChoose={setStatus} />),
    status: record && (() => open(<StatusPicker game={record.game} />)),
    keep: record && (() => addToBacklog(backlogTitleOf(record.game))),
    chart: () => setFirstChart((firstChart + 1) % GAME_CHARTS.length),
  });

  if (!record && !status) return <EmptyState hint="A game appears with its first line.">No games yet.</EmptyState>;
  if (!record)
    return (
      <EmptyState hint="Press f to choose another status.">{`No game is marked "${STATUS_LABELS[status!]}".`}</EmptyState>
    );
  // Under the game's speed goes a chart without dates, since another curve would seem to share them.
  const difficultyAside = wide && height >= DETAIL_HEIGHT + 9 && byDifficulty(history).length > 0;
  const sorted = { title: order.title, descending: (order.title === 'Game') === order.reversed };
  const listHeight = height >= 16 ? Math.ceil(height * 0.55) : height - 1;
  return (
    <Box flexGrow={1} columnGap={2}>
      <Box flexDirection="column" width={listWidth}>
        <Table columns={columns} rows={rows} list={list} sorted={sorted} width={listWidth} height={listHeight} />
        <Tally rows={rows} selected={list.selected!} status={status} />
        <Pane marginTop={Math.min(rows.length + 1, listHeight) + 1 < height ? 1 : 0} marginLeft={2}>
          <GameCharts first={firstChart} withDifficulty={!difficultyAside} />
        </Pane>
      </Box>
      {wide && (
        <Box
          flexGrow={1}
          flexDirection="column"
          paddingLeft={1}
          borderStyle="single"
          borderDimColor
          borderTop={false}
          borderBottom={false}
          borderRight={false}
        >
          <Pane flexGrow={difficultyAside ? 0 : 1} height={difficultyAside ? DETAIL_HEIGHT : 0}>
            <GameSummary record={record} then={isOvertaken(history, range) ? range.to : undefined} />
          </Pane>
          {difficultyAside && (
            <Pane marginTop={1}>
              <SpeedByDifficulty />
            </Pane>
          )}
        </Box>
      )}
    </Box>
  );
}
