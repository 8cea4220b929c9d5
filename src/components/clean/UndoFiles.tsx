import { useState } from 'react';
import type { Pruning } from '../../edit/kept/pruning';
import type { UndoFile } from '../../edit/kept/shelf';
import { fileSize, pruningLines, standingReason } from '../../edit/wording';
import { printable, truncate } from '../../text/cells';
import { dateTime } from '../../text/format';
import { useBackend, useShell, useSize } from '../hooks/contexts';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { EmptyState } from '../widgets/Layout';
import { Picker } from '../widgets/Picker';
import { Table, type Column } from '../widgets/Table';
import { wrappedRows } from '../widgets/Scrolling';
import { Text } from '../widgets/Text';
import { Proposal } from './Proposal';
import { EditPreview } from './EditPreview';
import { useConfirmation } from './use-confirmation';

const REASON_WIDTH = 30;

const COLUMNS: Column<UndoFile>[] = [
  { title: 'Made', drop: 1, cell: ({ madeAt }) => <Text tone="muted">{dateTime(madeAt)}</Text> },
  { title: 'Edit', minWidth: 20, maxWidth: 60, cell: ({ description }) => description },
  { title: 'Changed', align: 'right', drop: 2, cell: ({ extent }) => extent },
  { title: 'Size', align: 'right', drop: 3, cell: ({ bytes }) => fileSize(bytes) },
  {
    title: 'Standing',
    cell: (file) => (
      <Text tone={file.standing === 'offered' ? 'good' : 'muted'}>
        {truncate(printable(standingReason(file)), REASON_WIDTH)}
      </Text>
    ),
  },
];

/** The edits on offer, and under them every other file, from which what is missing can be put back. */
export function UndoFilePicker({ files }: { files: readonly UndoFile[] }) {
  const { open } = useShell();
  // Named, the file of a restore would only give back lines. The newest is undone as `u` does it.
  const isNewest = (file: UndoFile): boolean => file === files[0] && file.standing === 'offered';
  return (
    <Picker
      title="Take back which edit?"
      columns={COLUMNS}
      rows={files}
      empty={<EmptyState hint="Each edit leaves a file that undoes it.">There has been no edit yet.</EmptyState>}
      onChoose={(file) =>
        open(<EditPreview request={{ kind: 'undo', file: isNewest(file) ? undefined : file.path }} />)
      }
    />
  );
}

function PruningList({ pruning, ready }: { pruning: Pruning; ready: boolean }) {
  const list = useList(pruning.files);
  const loses = pruning.linesLost + pruning.importedRowsLost + pruning.uncounted > 0;
  const summary = wrappedRows(pruningLines(pruning).join(' '), useSize().width, loses ? 'bad' : undefined);
  return (
    <Proposal summary={summary} question={ready && <Text tone="warning">Forget these? This cannot be undone.</Text>}>
      <Table columns={COLUMNS} rows={pruning.files} list={list} />
    </Proposal>
  );
}

export function PruningPreview({ keep }: { keep: number }) {
  const backend = useBackend();
  const [ticket] = useState(useShell().ticket);
  const { value: pruning, error } = useLoad(() => backend.previewPruning(ticket, keep), []);
  const offered = pruning !== undefined && pruning.files.length > 0;
  const { ready } = useConfirmation({ title: 'Free undo space', ticket, offered });
  if (!offered) return <EmptyState>{error ?? (pruning ? pruningLines(pruning).join(' ') : 'Looking…')}</EmptyState>;
  return <PruningList pruning={pruning} ready={ready} />;
}
