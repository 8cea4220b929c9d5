import { Box } from 'ink';
import { useState } from 'react';
import type { WordListReport } from '../../features/words/reports';
import { titleOf } from '../../core/history';
import type { Range } from '../../core/range';
import { age, count, percent, rangeLabel } from '../../text/format';
import { leftOut } from '../../features/words/wording';
import { isComplete } from '../../features/words/rules/counted-lines';
import type { WordFilter } from '../../features/words/rules/word-list';
import { useBackend, useSettled, useRange, useSettings, useShell } from '../hooks/contexts';
import { useKeys, useTypeAhead } from '../hooks/use-keys';
import { usePaging } from '../hooks/use-load';
import { bind, defineKeys, MOVE_KEYS } from '../keymap';
import { useGameFilter } from '../games/GamePicker';
import { Prompt } from '../widgets/Prompt';
import { EmptyState, Facts, Pane, useGap, WIDEN_HINT } from '../widgets/Layout';
import { Paragraph, Text } from '../widgets/Text';
import { CountProgress } from './CountProgress';
import { QuickStart } from './QuickStart';
import { useTakeBack } from './use-batches';
import { useWords } from './use-words';
import { GrowthCharts } from './WordCharts';
import { LIST_KEYS, WordList } from './WordList';
import { WordsByGame } from './WordsByGame';

const KEYS = defineKeys('Words', {
  missing: bind('x', 'words to mine: on no card, not marked, and not names', 'to mine'),
  byGame: bind('v', "each game's words", 'by game'),
  chart: bind('c', 'chart new words and the vocabulary curve', 'chart'),
  fresh: bind('n', 'only words first seen in the range or the game'),
  game: bind('f', 'only one game'),
  find: bind('s', 'find a word'),
  names: bind('N', 'hide or show names'),
  kana: bind('K', 'hide or show words only read in kana'),
  marked: bind('e', 'only words marked known or ignored'),
  order: bind('o', 'order by frequency, or by how long ago each was last met'),
  quickStart: bind('Q', 'quick start: say which common words you know'),
  takeBack: bind('U', 'take back a batch of known words'),
});

const FIRST_WORDS = 1000;
const FIND_HINT = 'Part of a word or of its reading; nothing lists every word again.';

type Page = 'list' | 'charts' | 'games';

function nounFor(filter: WordFilter, total: number): string {
  const words = `${filter.new ? 'new ' : ''}${total === 1 ? 'word' : 'words'}`;
  return filter.missing ? `${words} to mine` : filter.marked ? `${words} marked` : words;
}

interface SummaryProps {
  report: WordListReport;
  filter: WordFilter;
  game: string | null;
  find: string;
}

function Summary({ report, filter, game, find }: SummaryProps) {
  const history = useSettled();
  const { now } = useShell();
  const hideNames = useSettings()['words.hideNames'];
  const { total, uniqueWords, newWords, wordCoverage, anki } = report;
  return (
    <Facts>
      <Text>
        <Text tone="strong">{count(total)}</Text> {nounFor(filter, total)}
        {!isComplete(report.progress) && ' so far'}
      </Text>
      {find && <Text tone="accent">with {find}</Text>}
      {game !== null && <Text tone="accent">{titleOf(history, game)}</Text>}
      {total === uniqueWords && newWords < uniqueWords && `${count(newWords)} new`}
      {wordCoverage !== null && `${percent(wordCoverage)} of the text known`}
      {filter.sort === 'last-seen' && <Text tone="accent">longest unmet first</Text>}
      {filter.kana === false && <Text tone="muted">kana words hidden</Text>}
      {hideNames && <Text tone="muted">names hidden</Text>}
      {'syncedAt' in anki && <Text tone="muted">Anki synced {age(now() - anki.syncedAt)}</Text>}
    </Facts>
  );
}

function NoWords({ report, filter, find, range }: Omit<SummaryProps, 'game'> & { range: Range }) {
  if (!isComplete(report.progress)) return <EmptyState>Words appear here as they are counted.</EmptyState>;
  if (find) return <EmptyState hint="Press s to look for another.">{`No word here has ${find}.`}</EmptyState>;
  if (filter.kana === false)
    return <EmptyState hint="Press K to show words in kana.">No word here has a kanji.</EmptyState>;
  if (filter.marked)
    return <EmptyState hint="Press e for every word, where Space and i mark one.">No word here is marked.</EmptyState>;
  if (filter.missing && !filter.new && report.uniqueWords > 0)
    return <EmptyState>Every word here is on a card or marked.</EmptyState>;
  return <EmptyState hint={WIDEN_HINT}>{`No ${nounFor(filter, 0)} in ${rangeLabel(range)}.`}</EmptyState>;
}

/** The most pressing thing that the figures leave out. */
function Caveat({
  report: { progress, wordlessLines, anki, knowsAny },
  filter,
}: Pick<SummaryProps, 'report' | 'filter'>) {
  if (!isComplete(progress)) return <CountProgress progress={progress} />;
  if (filter.missing && 'problem' in anki)
    return (
      <Paragraph tone={knowsAny ? 'muted' : 'warning'} rows={2}>
        {knowsAny ? anki.problem : `Press Q to say which words you know. ${anki.problem}`}
      </Paragraph>
    );
  return wordlessLines > 0 && <Text tone="muted">{leftOut(wordlessLines)}</Text>;
}

export function WordsTab(start: { game?: string }) {
  const backend = useBackend();
  const range = useRange();
  const { open, track } = useShell();
  const hideNames = useSettings()['words.hideNames'];
  const gap = useGap();
  const { game, pick } = useGameFilter('Words of which game?', start.game);
  const [page, setPage] = useState<Page>('list');
  const [filter, setFilter] = useState<WordFilter>({});
  const [find, setFind] = useState('');
  const { limit, more } = usePaging(FIRST_WORDS, [range, game, filter, find]);
  const { report, answered, error, reload } = useWords({ span: range, game, filter, find, limit });

  function refilter(change: WordFilter): void {
    setFilter({ ...filter, ...change });
    setPage('list');
  }
  const takeBack = useTakeBack(reload);
  const quickStart = (): void => open(<QuickStart onChanged={reload} />);
  function toggleMining(): void {
    refilter({ missing: !filter.missing, marked: false });
    if (!filter.missing && report?.quickStartDue && report.total > 0 && isComplete(report.progress)) quickStart();
  }
  function findWord(text: string): void {
    setFind(text.trim());
    setPage('list');
  }
  useTypeAhead(!report && !error, [
    LIST_KEYS.bindings.open,
    KEYS.bindings.missing,
    ...Object.values(MOVE_KEYS.bindings),
  ]);
  useKeys(KEYS, {
    missing: toggleMining,
    order: () => refilter({ sort: filter.sort === 'last-seen' ? 'count' : 'last-seen' }),
    quickStart,
    takeBack,
    marked: () => refilter({ marked: !filter.marked, missing: false }),
    fresh: () => refilter({ new: !filter.new }),
    kana: () => refilter({ kana: filter.kana === false }),
    byGame: () => setPage(page === 'games' ? 'list' : 'games'),
    chart: () => setPage(page === 'charts' ? 'list' : 'charts'),
    game: pick,
    find: () => open(<Prompt title="Find a word" hint={FIND_HINT} allowEmpty onAccept={findWord} />),
    names: () => track(backend.configure({ 'words.hideNames': !hideNames })),
  });

  if (!report || !answered) return <EmptyState>{error ?? 'Loading…'}</EmptyState>;
  const pages = {
    charts: <GrowthCharts days={report.days} />,
    games: <WordsByGame report={report} onChoose={(id) => open(<WordsTab game={id} />)} />,
    list:
      report.total === 0 ? (
        <NoWords report={report} filter={answered.filter} find={answered.find} range={range} />
      ) : (
        <WordList
          report={report}
          game={answered.game}
          mining={Boolean(answered.filter.missing)}
          byLastSeen={answered.filter.sort === 'last-seen'}
          resetOn={JSON.stringify({ ...answered, limit: 0 })}
          onNearEnd={() => report.words.length === limit && more()}
          onMarked={reload}
        />
      ),
  };
  return (
    <Box flexDirection="column" flexGrow={1}>
      <Summary report={report} filter={answered.filter} game={answered.game} find={answered.find} />
      {error ? (
        <Paragraph tone="bad" rows={2}>
          {error}
        </Paragraph>
      ) : (
        <Caveat report={report} filter={answered.filter} />
      )}
      <Pane marginTop={gap}>{pages[page]}</Pane>
    </Box>
  );
}
