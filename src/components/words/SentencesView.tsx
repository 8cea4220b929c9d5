import { Box } from 'ink';
import type { Scope } from '../../core/scope';
import type { Sentence } from '../../features/words/sentences';
import { dayOf } from '../../core/calendar';
import { archivedLinesIn, titleOf } from '../../core/history';
import { contains } from '../../core/range';
import { aroundMatch, printable, truncate } from '../../text/cells';
import { date, plural } from '../../text/format';
import { shownReading } from '../../features/words/wording';
import type { Term } from '../../features/words/rules/term';
import { useBackend, useSettled, useRange, useSettings, useShell, useSize } from '../hooks/contexts';
import { COPY_KEY, useCopyLine } from '../hooks/use-copy-line';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad, usePaging } from '../hooks/use-load';
import { bind, defineKeys } from '../keymap';
import { LinesView } from '../reports/LinesView';
import { EmptyState, Facts, Pane, useGap, WIDEN_HINT } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Text } from '../widgets/Text';
import { Highlighted } from './Sentence';

const KEYS = defineKeys("A word's sentences", {
  open: bind('enter', 'the lines around this one', 'open'),
  copy: COPY_KEY,
});

const FIRST_SENTENCES = 120;

interface SentencesProps extends Pick<Scope, 'game'> {
  term: Term;
  /** The line to list first: the best one to mine. */
  best?: Sentence;
}

/** The lines of the range that hold a word, newest first. */
export function SentencesView({ term, game, best }: SentencesProps) {
  const backend = useBackend();
  const history = useSettled();
  const { today, games } = history;
  const span = useRange();
  const { rollover } = useSettings();
  const { open } = useShell();
  const { width } = useSize();
  const copyLine = useCopyLine();
  const gap = useGap();
  const { limit, more } = usePaging(FIRST_SENTENCES, [span]);
  const { value, error } = useLoad(() => backend.wordSentences(term.id, { span, game }, limit), [history, span, limit]);
  const first = best && contains(span, dayOf(best.time, rollover)) ? best : null;
  const others = value?.hits.filter(({ id }) => id !== first?.id) ?? [];
  const sentences = first ? [first, ...others] : others;
  const list = useList(sentences, {
    keyOf: ({ id }) => id,
    resetOn: span,
    onNearEnd: () => value?.hits.length === limit && more(),
  });
  const { selected } = list;

  function showContext({ id, time, text, match }: Sentence): void {
    const excerpt = aroundMatch(text, match, 2 * width).join('');
    open(<LinesView day={dayOf(time, rollover)} focus={{ id, text: excerpt.replace(/^…/, '') }} />);
  }
  useKeys(KEYS, { open: selected && (() => showContext(selected)), copy: selected && (() => copyLine(selected.id)) });

  if (!value) return <EmptyState>{error ?? 'Loading…'}</EmptyState>;
  const title = (id: string): string => truncate(printable(titleOf(history, id)), Math.floor(width / 6));
  const columns: Column<Sentence>[] = [
    {
      width: 1,
      cell: (sentence) =>
        sentence === first ? <Text tone="good">✓</Text> : sentence.cards > 0 && <Text tone="special">★</Text>,
    },
    { minWidth: 50, cell: (sentence, room) => <Highlighted sentence={sentence} width={room} /> },
    { drop: 1, cell: (sentence) => <Text tone="muted">{title(sentence.game)}</Text> },
    { align: 'right', cell: ({ time }) => <Text tone="muted">{date(dayOf(time, rollover), today)}</Text> },
  ];
  const archived = archivedLinesIn(games, span, game);
  return (
    <Box flexDirection="column" flexGrow={1}>
      <Facts>
        <Text tone="heading">{term.word}</Text>
        {shownReading(term)}
        {plural(value.total, 'line')}
        {game !== null && <Text tone="accent">{titleOf(history, game)}</Text>}
        {first && (
          <Text>
            <Text tone="good">✓</Text>
            <Text tone="muted"> best to mine</Text>
          </Text>
        )}
        {sentences.some(({ cards }) => cards > 0) && (
          <Text>
            <Text tone="special">★</Text>
            <Text tone="muted"> has a card</Text>
          </Text>
        )}
      </Facts>
      {archived > 0 && <Text tone="warning">{plural(archived, 'archived line')} cannot be shown.</Text>}
      <Pane marginTop={gap}>
        {selected ? (
          <Table columns={columns} rows={sentences} list={list} />
        ) : (
          <EmptyState hint={WIDEN_HINT}>No line here holds it.</EmptyState>
        )}
      </Pane>
    </Box>
  );
}
