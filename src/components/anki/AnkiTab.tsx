import { Box } from 'ink';
import type { AnkiPart, AnkiRow } from '../../features/anki/rules/report';
import { cardRate, perReview, syncFacts, UNTAGGED } from '../../features/anki/wording';
import { count, duration, share } from '../../text/format';
import { useBackend, useSettled, useRange, useShell, useSize, useStatus } from '../hooks/contexts';
import { useChartPages } from '../hooks/use-chart-pages';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { bind, defineKeys } from '../keymap';
import { GameView } from '../games/GameView';
import { ProgressBar } from '../widgets/Bars';
import { FigureRow, type Figure } from '../widgets/Figures';
import { EmptyState, Facts, Pane, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { AnkiCharts, CURVES } from './AnkiCharts';

const KEYS = defineKeys('Anki', {
  chart: bind('v', 'start with the next chart', 'chart'),
  sync: bind('s', 'fetch what has changed in Anki', 'sync'),
  open: bind('enter', 'open the game', 'game'),
});

/** Below this width the headline figures go by shorter names. */
const ROOMY = 72;
const SHARE_BAR = 25;

function nameOf(part: AnkiPart): string {
  if (part === 'all') return 'All cards';
  return part === 'untagged' ? UNTAGGED : part.title;
}

const columnsFor = (allReviews: number): Column<AnkiRow>[] => [
  { title: 'Game', minWidth: 18, maxWidth: 44, cell: ({ part }) => nameOf(part) },
  { title: 'Notes', align: 'right', cell: ({ notes }) => count(notes) },
  { title: 'Per 10k', align: 'right', drop: 3, cell: ({ cardsPer10k }) => cardRate(cardsPer10k) },
  { title: 'Reviews', align: 'right', cell: ({ reviews }) => count(reviews) },
  {
    title: 'Share of reviews',
    width: SHARE_BAR,
    drop: 6,
    cell: ({ reviews }) => <ProgressBar fraction={reviews / (allReviews || 1)} width={SHARE_BAR} />,
  },
  { title: 'Retention', align: 'right', cell: ({ retention }) => share(retention) },
  { title: 'Time', align: 'right', drop: 5, cell: ({ reviewSeconds }) => duration(reviewSeconds) },
  { title: 'Each', align: 'right', drop: 2, cell: ({ secondsPerReview }) => perReview(secondsPerReview) },
  { title: 'Mature', align: 'right', drop: 1, cell: ({ matureWords }) => count(matureWords) },
  { title: 'Kanji', align: 'right', drop: 4, cell: ({ matureKanji }) => count(matureKanji) },
];

function headline(row: AnkiRow, roomy: boolean): Figure[] {
  return [
    { label: 'Reviews', value: count(row.reviews) },
    { label: 'Retention', value: share(row.retention) },
    { label: roomy ? 'Per review' : 'Each', value: perReview(row.secondsPerReview) },
    { label: 'Mature words', value: count(row.matureWords) },
    { label: roomy ? 'Mature kanji' : 'Kanji', value: count(row.matureKanji) },
    { label: roomy ? 'Cards per 10k' : 'Cards/10k', value: cardRate(row.cardsPer10k) },
  ];
}

export function AnkiTab() {
  const backend = useBackend();
  const history = useSettled();
  const range = useRange();
  const { open, say, track, now } = useShell();
  const { width, height } = useSize();
  const gap = useGap();
  const syncError = useStatus().jobs.find(({ name }) => name === 'anki_sync')?.error;
  const { chart, showsChart, showsFigures, next } = useChartPages(CURVES.length);
  const { value: table, error } = useLoad(() => backend.ankiTable(range), [history, range]);
  const rows = table && 'rows' in table ? table.rows : [];
  const list = useList(rows, { keyOf: ({ part }) => JSON.stringify(part) });
  const { selected } = list;
  const gameId = typeof selected?.part === 'object' ? selected.part.id : null;
  useKeys(KEYS, {
    chart: selected && next,
    sync: () =>
      track(backend.runJob('anki_sync').then(({ status, detail }) => say(detail, status === 'done' ? 'good' : 'bad'))),
    open: gameId !== null && (() => open(<GameView id={gameId} />)),
  });

  if (table && 'problem' in table) return <EmptyState hint="Or press s to sync now.">{table.problem}</EmptyState>;
  if (!table || !selected) return <EmptyState>{error ?? 'Reading your cards…'}</EmptyState>;
  const charts = (
    <Pane>
      <AnkiCharts part={selected.part} first={chart} />
    </Pane>
  );
  if (!showsFigures) return charts;
  const tableHeight = showsChart ? Math.ceil(height / 3) : height - 4;
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <FigureRow figures={headline(selected, width >= ROOMY)} />
      <Box flexDirection="column" flexShrink={0}>
        <Table columns={columnsFor(rows[0]!.reviews)} rows={rows} list={list} height={tableHeight} />
        <Box marginLeft={2} flexDirection="column">
          <Facts>
            {syncError && <Text tone="warning">sync failed</Text>}
            {syncFacts(table, now()).map((fact) => (
              <Text key={fact} tone="muted">
                {fact}
              </Text>
            ))}
          </Facts>
        </Box>
      </Box>
      {showsChart && charts}
    </Box>
  );
}
