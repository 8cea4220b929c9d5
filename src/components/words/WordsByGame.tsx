import { Box } from 'ink';
import type { GameWords, WordListReport } from '../../features/words/reports';
import { titleOf } from '../../core/history';
import { count, NONE, PENDING, percent, rangeLabel } from '../../text/format';
import { useBackend, useSettled, useRange, useSettings, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { bind, defineKeys } from '../keymap';
import { EmptyState, Facts, Pane, useGap, WIDEN_HINT } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { LOWEST_CHART } from '../widgets/Charts';
import { StretchChart } from './WordCharts';

const KEYS = defineKeys('Words by game', { choose: bind('enter', "list this game's words", 'its words') });

const countOrNone = (value: number | null): string => (value === null ? NONE : count(value));

interface WordsByGameProps {
  /** The tab's own figures; these are loaded again whenever they are. */
  report: WordListReport;
  onChoose(game: string): void;
}

/** Each game's words in the range, and how the selected one's new words fell off as it went on. */
export function WordsByGame({ report, onChoose }: WordsByGameProps) {
  const backend = useBackend();
  const history = useSettled();
  const range = useRange();
  const { height } = useSize();
  const gap = useGap();
  const { value: games, error } = useLoad(() => backend.wordsByGame(range), [report, range]);
  const list = useList(games ?? [], { keyOf: ({ game }) => game });
  const { selected } = list;
  useKeys(KEYS, { choose: selected && (() => onChoose(selected.game)) });

  if (!games) return <EmptyState>{error ?? 'Loading…'}</EmptyState>;
  if (!selected) return <EmptyState hint={WIDEN_HINT}>{`No words in ${rangeLabel(range)}.`}</EmptyState>;
  const columns: Column<GameWords>[] = [
    { title: 'Game', minWidth: 18, maxWidth: 44, cell: ({ game }) => titleOf(history, game) },
    { title: 'Words', align: 'right', cell: ({ uniqueWords }) => count(uniqueWords) },
    { title: 'New', align: 'right', cell: ({ newWords }) => count(newWords) },
    { title: 'Per 10k', align: 'right', drop: 1, cell: ({ newWordRate }) => countOrNone(newWordRate) },
  ];
  if (report.knowsAny)
    columns.push({ title: 'Known', align: 'right', cell: ({ wordCoverage }) => percent(wordCoverage) });
  // A game's first stretch has to be read to its end before it has a bar.
  const charted = height >= 2 * LOWEST_CHART && selected.stretches.length > 0;
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Table columns={columns} rows={games} list={list} height={charted ? Math.ceil(height / 2) : height} />
      {charted && (
        <Pane>
          <StretchChart stretches={selected.stretches} note={titleOf(history, selected.game)} />
        </Pane>
      )}
    </Box>
  );
}

/** One row for a game's own pane. */
export function GameWordFacts({ game }: { game: string }) {
  const backend = useBackend();
  const history = useSettled();
  const hideNames = useSettings()['words.hideNames'];
  const { value: games, error: failure } = useLoad(() => backend.wordsOfWholeGames(), [history, hideNames]);
  const words = games?.find((each) => each.game === game);
  if (!games)
    return <Text tone="muted">{failure ?? (games === null ? 'words not yet counted' : `${PENDING} words`)}</Text>;
  if (!words) return null;
  return (
    <Facts>
      <Text>
        <Text tone="strong">{count(words.uniqueWords)}</Text> words
      </Text>
      {`${count(words.newWords)} new`}
      {words.wordCoverage !== null && `${percent(words.wordCoverage)} known`}
      {words.newWordRate !== null && `${count(words.newWordRate)} new per 10k`}
    </Facts>
  );
}
