import { Box } from 'ink';
import type { WordBand } from '../../features/words/rules/quick-start';
import { cellWidth } from '../../text/cells';
import { count, percent, plural } from '../../text/format';
import { useBackend, useShell } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { useClose, useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { EmptyState, Facts, Pane, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';

const KEYS = defineKeys('Quick start', {
  accept: bind('enter', 'mark every word down to this row as known', 'I know everything down to here'),
});

const GUIDE = 'Your words, commonest first. Go down for as long as you know them.';

/** As many whole words as fit. */
function fitting(words: readonly string[], cells: number): string {
  let shown = words.length;
  while (shown > 1 && cellWidth(words.slice(0, shown).join('  ')) > cells) shown--;
  return words.slice(0, shown).join('  ');
}

/** Lets a reader say in a minute which of their commonest words they know. */
export function QuickStart({ onChanged }: { onChanged(): void }) {
  const backend = useBackend();
  const { say, track } = useShell();
  const close = useClose();
  const gap = useGap();
  const { value: bands, error } = useLoad(() => backend.quickStart().finally(onChanged), []);
  const list = useList(bands ?? []);
  const { selected } = list;
  useView({ title: 'Which words do you already know?' });

  async function accept({ through }: WordBand): Promise<void> {
    close();
    const marked = await backend.knowCommonest(through);
    say(`${plural(marked, 'word')} marked known; U takes them back.`, 'good');
    onChanged();
  }
  useKeys(KEYS, { accept: selected && (() => track(accept(selected))) });

  if (!bands) return <EmptyState>{error ?? 'Loading…'}</EmptyState>;
  if (!selected) return <EmptyState>Every word counted so far is on a card or marked.</EmptyState>;
  const isKnown = ({ through }: WordBand): boolean => through <= selected.through;
  const columns: Column<WordBand>[] = [
    { width: 1, cell: (band) => isKnown(band) && <Text tone="good">✓</Text> },
    { title: 'Top', align: 'right', cell: ({ through }) => <Text tone="muted">{count(through)}</Text> },
    { title: 'Words such as', minWidth: 20, cell: ({ sample }, room) => fitting(sample, room) },
    {
      title: 'Of the text',
      align: 'right',
      drop: 1,
      cell: (band) => <Text tone={isKnown(band) ? 'good' : 'muted'}>{percent(band.coverage)}</Text>,
    },
  ];
  return (
    <Box flexDirection="column" flexGrow={1} gap={gap}>
      <Paragraph tone="muted">{GUIDE}</Paragraph>
      <Pane>
        <Table columns={columns} rows={bands} list={list} />
      </Pane>
      <Facts>
        <Text>
          Enter marks <Text tone="strong">{plural(selected.through, 'word')}</Text> known
        </Text>
        {`you would know ${percent(selected.coverage)} of the text`}
        <Text tone="muted">Esc marks none</Text>
      </Facts>
    </Box>
  );
}
