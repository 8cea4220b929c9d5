import { Box } from 'ink';
import { memo, useMemo, useState } from 'react';
import { GAME_STATUSES, STATUS_LABELS, type GameStatus } from '../../stats/game-status';
import { gameRecords, readingIn, type GameRecord } from '../../stats/games';
import { allTime, type History } from '../../stats/history';
import { speedOf } from '../../stats/speed';
import { plural, rangeLabel, speed } from '../../text/format';
import { useHistory, useRange, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { bind, defineKeys } from '../keymap';
import { GameSummary, GameView, StatusPicker } from '../views/GameView';
import { Picker } from '../views/Picker';
import { BarList, type Bar } from '../widgets/Bars';
import { categoryBars } from '../widgets/category-bars';
import { EmptyState, Facts, Pane, Section } from '../widgets/Layout';
import { nextOf } from '../widgets/metrics';
import { difficultyBars, ReaderSpeedChart } from '../widgets/SpeedCharts';
import { Table } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { gameColumns, MARKS, sortedBy, SORTS, type GameRow } from './game-columns';

const KEYS = defineKeys('Games', {
  open: bind('enter', 'open the game', 'open'),
  sort: bind('s', 'sort by the next column', 'sort'),
  reverse: bind('R', 'reverse the order', 'reverse'),
  filter: bind('f', 'only games of one status', 'filter'),
  status: bind('e', "set the game's status", 'status'),
  chart: bind('v', 'start with the next chart', 'chart'),
});

/** From this width the selected game has a pane of its own. */
const WIDE = 126;
const DETAIL_WIDTH = 46;
const LOWEST_CURVE = 7;

function gameBars(history: History): Bar[] {
  return gameRecords(history)
    .filter(({ lifetime }) => speedOf(lifetime) !== null)
    .sort((a, b) => a.days[0]!.day - b.days[0]!.day)
    .map(({ game, lifetime }) => ({ label: game.title, value: speedOf(lifetime)!, text: speed(speedOf(lifetime)) }));
}

/** The charts under the list. One without bars is the curve of speed over all time. */
const CHARTS: { title: string; bars?(history: History): Bar[] }[] = [
  { title: 'Speed by game, in the order read', bars: gameBars },
  { title: 'Speed over all time' },
  { title: 'Your speed by difficulty', bars: difficultyBars },
  { title: 'Your speed by genre', bars: (history) => categoryBars(history, 'genre') },
  { title: 'Your speed by type', bars: (history) => categoryBars(history, 'type') },
];

/** As many charts as fit, starting with the one at `first`. The first keeps its last bars if not all fit. */
const Charts = memo(function Charts({ first }: { first: number }) {
  const history = useHistory();
  const { height } = useSize();
  let room = height;
  const charts = [...CHARTS.slice(first), ...CHARTS.slice(0, first)].map(({ title, bars: barsOf }) => {
    const all = barsOf?.(history);
    const bars = room === height ? all?.slice(-Math.max(1, height - 1)) : all;
    const needed = bars ? bars.length + 1 : Math.min(LOWEST_CURVE, Math.max(5, height));
    if (needed > room || bars?.length === 0) return null;
    room -= needed + 1;
    if (!bars) return <ReaderSpeedChart key={title} range={allTime(history)} />;
    const note = bars.length < all!.length && `${bars.length} of ${all!.length}`;
    return (
      <Section key={title} title={title} note={note}>
        <BarList bars={bars} />
      </Section>
    );
  });
  return (
    <Box flexDirection="column" flexGrow={1} gap={1}>
      {charts}
    </Box>
  );
});

function StatusFilter({ games, onChoose }: { games: GameRecord[]; onChoose(status: GameStatus | null): void }) {
  const having = (status: GameStatus | null): number =>
    games.filter(({ game }) => !status || game.status === status).length;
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

function Tally({ rows, status }: { rows: GameRow[]; status: GameStatus | null }) {
  const range = useRange();
  const played = rows.filter(({ inRange }) => inRange.characters + inRange.lines > 0).length;
  return (
    <Box marginLeft={2} flexDirection="column">
      <Facts>
        <Text tone="muted">{plural(rows.length, 'game')}</Text>
        {status && <Text tone="accent">{STATUS_LABELS[status]}</Text>}
        {MARKS.filter(({ has }) => rows.some(({ record }) => has(record.game))).map(({ glyph, meaning }) => (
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
  const { width, height } = useSize();
  const [order, setOrder] = useState({ title: 'Played', reversed: false });
  const [status, setStatus] = useState<GameStatus | null>(null);
  const [firstChart, setFirstChart] = useState(0);
  const games = useMemo(
    () => gameRecords(history).filter(({ game, days }) => days.length > 0 || game.status === 'planned'),
    [history],
  );
  const rows = useMemo(() => {
    const shown = games.filter(({ game }) => !status || game.status === status);
    return sortedBy(
      shown.map((record) => ({ record, inRange: readingIn(record, range) })),
      order,
    );
  }, [games, status, range, order]);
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
    filter: () => open(<StatusFilter games={games} onChoose={setStatus} />),
    status: record && (() => open(<StatusPicker game={record.game} />)),
    chart: () => setFirstChart((firstChart + 1) % CHARTS.length),
  });

  if (games.length === 0) return <EmptyState hint="A game appears with its first line.">No games yet.</EmptyState>;
  if (!record)
    return (
      <EmptyState hint="Press f to choose another status.">{`No game is marked "${STATUS_LABELS[status!]}".`}</EmptyState>
    );
  const sorted = { title: order.title, descending: (order.title === 'Game') === order.reversed };
  const listHeight = height >= 16 ? Math.ceil(height * 0.55) : height - 1;
  return (
    <Box flexGrow={1} columnGap={2}>
      <Box flexDirection="column" width={listWidth}>
        <Table columns={columns} rows={rows} list={list} sorted={sorted} width={listWidth} height={listHeight} />
        <Tally rows={rows} status={status} />
        <Pane marginTop={Math.min(rows.length + 1, listHeight) + 1 < height ? 1 : 0} marginLeft={2}>
          <Charts first={firstChart} />
        </Pane>
      </Box>
      {wide && (
        <Box
          flexGrow={1}
          paddingLeft={1}
          borderStyle="single"
          borderDimColor
          borderTop={false}
          borderBottom={false}
          borderRight={false}
        >
          <Pane>
            <GameSummary record={record} />
          </Pane>
        </Box>
      )}
    </Box>
  );
}
