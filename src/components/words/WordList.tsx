import { Box } from 'ink';
import type { WordListReport } from '../../features/words/reports';
import type { BestSentence } from '../../features/words/sentences';
import { count, relativeDate } from '../../text/format';
import { shownReading, WORD_STATUS_LABELS } from '../../features/words/wording';
import type { ListedWord, WordMark } from '../../features/words/rules/word-list';
import { useBackend, useSettled, useRange, useShell, useSize } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList, type List } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { bind, defineKeys } from '../keymap';
import type { Tone } from '../theme';
import { Facts, Pane, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { Difficulty, Highlighted } from './Sentence';
import { SentencesView } from './SentencesView';
import { GrowthCharts } from './WordCharts';

export const LIST_KEYS = defineKeys('A list of words', {
  open: bind('enter', 'its sentences', 'lines'),
  known: bind('space', 'mark the word known, or unmark it', 'known'),
  ignore: bind('i', 'ignore the word, or unmark it', 'ignore'),
});

const STATUS_TONES = { card: 'special', known: 'good', ignored: 'muted' } satisfies Record<string, Tone>;
/** From this width the charts stand beside the list. */
const WIDE = 120;
const LIST_WIDTH = 74;
/** Sentences are asked for in blocks of this many words, around the selection: more than a screen holds. */
const BLOCK = 100;

type BestSentences = ReadonlyMap<string, BestSentence>;

function useBestSentences(words: readonly ListedWord[], index: number, game: string | null): BestSentences {
  const backend = useBackend();
  const span = useRange();
  const block = Math.floor(index / BLOCK);
  const wanted = (): string[] =>
    words.slice(Math.max(0, block - 1) * BLOCK, (block + 2) * BLOCK).map(({ word }) => word);
  return useLoad(() => backend.bestSentences(wanted(), { span, game }), [words, block]).value ?? new Map();
}

interface RowsProps {
  words: readonly ListedWord[];
  list: List<ListedWord>;
  /** If given, each row shows its sentence. */
  sentences: BestSentences | null;
}

function Rows({ words, list, sentences }: RowsProps) {
  const { today } = useSettled();
  const word: Column<ListedWord> = { title: 'Word', width: 12, cell: (row) => row.word };
  const reading: Column<ListedWord> = { title: 'Reading', width: 14, cell: shownReading };
  const lines: Column<ListedWord> = {
    title: 'Lines',
    width: Math.max(5, count(words[0]!.count).length),
    align: 'right',
    cell: (row) => count(row.count),
  };
  const mining: Column<ListedWord>[] = [
    word,
    { ...reading, drop: 1 },
    lines,
    {
      title: 'Best sentence',
      minWidth: 36,
      cell: (row, room) => sentences?.has(row.word) && <Highlighted sentence={sentences.get(row.word)!} width={room} />,
    },
  ];
  const plain: Column<ListedWord>[] = [
    word,
    { ...reading, width: undefined, minWidth: 12, maxWidth: 20 },
    { title: 'Kind', width: 12, drop: 1, cell: (row) => <Text tone="muted">{row.partOfSpeech}</Text> },
    lines,
    { title: 'First seen', width: 11, align: 'right', cell: (row) => relativeDate(row.firstSeen, today) },
    { width: 9, cell: ({ status }) => status && <Text tone={STATUS_TONES[status]}>{WORD_STATUS_LABELS[status]}</Text> },
  ];
  return <Table columns={sentences ? mining : plain} rows={words} list={list} />;
}

function Details({
  word,
  rank,
  best,
  knowsAny,
}: {
  word: ListedWord;
  rank: number;
  best?: BestSentence;
  knowsAny: boolean;
}) {
  const { width } = useSize();
  return (
    <Box flexDirection="column" height={2} flexShrink={0}>
      <Facts>
        <Text tone="heading">{word.word}</Text>
        {shownReading(word)}
        <Text tone="muted">{word.partOfSpeech}</Text>
        <Text tone="muted">#{count(rank)}</Text>
        {best && knowsAny && <Difficulty unknownWords={best.unknownWords} />}
      </Facts>
      {best && <Highlighted sentence={best} width={width} />}
    </Box>
  );
}

interface WordListProps {
  /** Must hold at least one word. */
  report: WordListReport;
  game: string | null;
  mining: boolean;
  /** The selection starts again when this changes. */
  resetOn: string;
  onNearEnd(): void;
  onMarked(): void;
}

export function WordList({ report, game, mining, resetOn, onNearEnd, onMarked }: WordListProps) {
  const backend = useBackend();
  const { open, say, track } = useShell();
  const { width } = useSize();
  const gap = useGap();
  const { words } = report;
  const list = useList(words, { keyOf: ({ word }) => word, resetOn, onNearEnd });
  const selected = list.selected!;
  const sentences = useBestSentences(words, list.index, game);
  const best = sentences.get(selected.word);

  function toggle(mark: WordMark): void {
    const { word, status } = selected;
    const outcome = status === mark ? `${word} is unmarked.` : `${word} is marked ${mark}; e lists marked words.`;
    list.select(list.index + 1);
    track(
      backend
        .markWord(word, status === mark ? null : mark)
        .then(() => say(outcome, 'good'))
        .then(onMarked),
    );
  }
  useKeys(LIST_KEYS, {
    open: () => open(<SentencesView term={selected} game={game} best={best} />),
    known: () => toggle('known'),
    ignore: () => toggle('ignored'),
  });

  const charted = width >= WIDE && !mining;
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Box flexGrow={1} columnGap={3}>
        <Pane {...(charted && { flexGrow: 0, width: LIST_WIDTH })}>
          <Rows words={words} list={list} sentences={mining ? sentences : null} />
        </Pane>
        {charted && (
          <Pane>
            <GrowthCharts days={report.days} />
          </Pane>
        )}
      </Box>
      <Details word={selected} rank={list.index + 1} best={best} knowsAny={report.knowsAny} />
    </Box>
  );
}
