import { Box } from 'ink';
import type { WordListReport } from '../../features/words/reports';
import type { BestSentence } from '../../features/words/sentences';
import { count, PENDING, relativeDate } from '../../text/format';
import { senses, shownReading, WORD_STATUS_LABELS } from '../../features/words/wording';
import type { ExplainedWord } from '../../features/words/meanings';
import type { WordMark } from '../../features/words/rules/word-list';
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
const WIDE = 130;
const LIST_WIDTH = 84;
/** Sentences are asked for in blocks of this many words, around the selection: more than a screen holds. */
const BLOCK = 100;

interface BestSentences {
  byWord?: ReadonlyMap<string, BestSentence>;
  loading: boolean;
}

function useBestSentences(words: readonly ExplainedWord[], index: number, game: string | null): BestSentences {
  const backend = useBackend();
  const span = useRange();
  const block = Math.floor(index / BLOCK);
  const wanted = (): string[] => words.slice(Math.max(0, block - 1) * BLOCK, (block + 2) * BLOCK).map(({ id }) => id);
  const { value, loading } = useLoad(() => backend.bestSentences(wanted(), { span, game }), [words, block]);
  return { byWord: value, loading };
}

interface RowsProps {
  words: readonly ExplainedWord[];
  list: List<ExplainedWord>;
  /** If given, each row shows its sentence. */
  sentences: BestSentences | null;
  byLastSeen: boolean;
}

function Rows({ words, list, sentences, byLastSeen }: RowsProps) {
  const { today } = useSettled();
  const word: Column<ExplainedWord> = { title: 'Word', width: 10, cell: (row) => row.word };
  const reading: Column<ExplainedWord> = { title: 'Reading', width: 12, cell: shownReading };
  const lines: Column<ExplainedWord> = {
    title: 'Lines',
    width: Math.max(5, count(words.reduce((most, row) => Math.max(most, row.count), 0)).length),
    align: 'right',
    cell: (row) => count(row.count),
  };
  const seen: Column<ExplainedWord> = {
    title: byLastSeen ? 'Last seen' : 'First seen',
    width: 11,
    align: 'right',
    cell: (row) => relativeDate(byLastSeen ? row.lastSeen : row.firstSeen, today),
  };
  const meaningCells = Math.floor(useSize().width / 4);
  const mining: Column<ExplainedWord>[] = [
    word,
    { ...reading, drop: 2 },
    { title: 'Meanings', width: meaningCells, drop: 1, cell: (row) => senses(row.meanings, meaningCells) },
    byLastSeen ? seen : lines,
    {
      title: 'Best sentence',
      minWidth: 32,
      cell: (row, room) => {
        const best = sentences?.byWord?.get(row.id);
        return best ? (
          <Highlighted sentence={best} width={room} />
        ) : (
          sentences?.loading && <Text tone="muted">{PENDING}</Text>
        );
      },
    },
  ];
  const plain: Column<ExplainedWord>[] = [
    word,
    { ...reading, drop: 2 },
    {
      title: 'Meanings',
      minWidth: 12,
      cell: (row, room) => senses(row.meanings, room) || <Text tone="muted">{row.partOfSpeech}</Text>,
    },
    { ...lines, drop: 1 },
    { ...seen, drop: byLastSeen ? 1 : 3 },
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
  word: ExplainedWord;
  rank: number;
  best?: BestSentence;
  knowsAny: boolean;
}) {
  const { width } = useSize();
  return (
    <Box flexDirection="column" height={3} flexShrink={0}>
      <Facts>
        <Text tone="heading">{word.word}</Text>
        {shownReading(word)}
        <Text tone="muted">{word.partOfSpeech}</Text>
        <Text tone="muted">#{count(rank)}</Text>
        {word.spellings.length > 1 && <Text tone="muted">also {word.spellings.slice(1, 4).join(' ')}</Text>}
        {best && knowsAny && <Difficulty unknownWords={best.unknownWords} />}
      </Facts>
      <Text>{senses(word.meanings, width) || <Text tone="muted">No meaning to show.</Text>}</Text>
      {best && <Highlighted sentence={best} width={width} />}
    </Box>
  );
}

interface WordListProps {
  /** Must hold at least one word. */
  report: WordListReport;
  game: string | null;
  mining: boolean;
  byLastSeen: boolean;
  /** The selection starts again when this changes. */
  resetOn: string;
  onNearEnd(): void;
  onMarked(): void;
}

export function WordList({ report, game, mining, byLastSeen, resetOn, onNearEnd, onMarked }: WordListProps) {
  const backend = useBackend();
  const { open, say, track } = useShell();
  const { width } = useSize();
  const span = useRange();
  const gap = useGap();
  const { words } = report;
  const list = useList(words, { keyOf: ({ id }) => id, resetOn, onNearEnd });
  const selected = list.selected!;
  const sentences = useBestSentences(words, list.index, game);
  const best = sentences.byWord?.get(selected.id);

  function toggle(mark: WordMark): void {
    const { id, word, status } = selected;
    const outcome = status === mark ? `${word} is unmarked.` : `${word} is marked ${mark}; e lists marked words.`;
    list.select(list.index + 1);
    track(
      backend
        .markWord(id, status === mark ? null : mark, span)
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
          <Rows words={words} list={list} sentences={mining ? sentences : null} byLastSeen={byLastSeen} />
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
