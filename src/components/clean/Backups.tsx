import { Box } from 'ink';
import { useState } from 'react';
import type { Backup } from '../../edit/kept/backup-files';
import type { RestorePreview } from '../../edit/restore';
import { dateTime } from '../../text/format';
import { backupKind, backupReason, fileSize, restoreLines, restoreRows } from '../../edit/wording';
import { useBackend, useShell, useSize } from '../hooks/contexts';
import { useConfirmation } from './use-confirmation';
import { useLoad } from '../hooks/use-load';
import { EmptyState, Pane, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Scrolling, wrappedRows } from '../widgets/Scrolling';
import { Text } from '../widgets/Text';
import { Picker } from '../widgets/Picker';

const TABLE_ROWS = 4;

/** What a restore, or the undo of one, would do. */
export function RestoreQuestion({ preview, ready }: { preview: RestorePreview; ready: boolean }) {
  const columns: Column<string[]>[] = [
    { cell: ([label]) => <Text tone="muted">{label}</Text> },
    { title: 'Now', align: 'right', cell: (row) => row[1] },
    { title: preview.undoing ? 'After' : 'Backup', align: 'right', cell: (row) => row[2] },
  ];
  const { width, height } = useSize();
  const gap = useGap();
  const sentences = wrappedRows(restoreLines(preview).join(' '), width);
  return (
    <Box flexDirection="column" gap={gap}>
      <Table columns={columns} rows={restoreRows(preview)} height={TABLE_ROWS} />
      <Pane flexGrow={0} height={Math.min(sentences.length, height - TABLE_ROWS - 1 - 2 * gap)}>
        <Scrolling columns={[sentences]} />
      </Pane>
      <Text tone="warning">{ready && `${preview.undoing ? 'Undo this?' : 'Restore it?'} Close GSM first.`}</Text>
    </Box>
  );
}

function RestorePreviewView({ backup }: { backup: Backup }) {
  const backend = useBackend();
  const [ticket] = useState(useShell().ticket);
  const { value: preview, error } = useLoad(() => backend.previewRestore(ticket, backup), []);
  const title = `Restore the backup of ${dateTime(backup.takenAt)}`;
  const { ready, writing } = useConfirmation({ title, ticket, offered: preview !== undefined });
  if (error) return <EmptyState>{error}</EmptyState>;
  if (!preview || writing) return <EmptyState>{writing ? 'Restoring…' : 'Checking the backup…'}</EmptyState>;
  return <RestoreQuestion preview={preview} ready={ready} />;
}

/** The database's own backups, and under them the others, each with the reason. */
export function BackupPicker({ own, apart }: { own: readonly Backup[]; apart: readonly Backup[] }) {
  const { open } = useShell();
  const columns: Column<Backup>[] = [
    { title: 'Taken', cell: ({ takenAt }) => dateTime(takenAt) },
    { title: 'Size', align: 'right', drop: 1, cell: ({ bytes }) => fileSize(bytes) },
    {
      minWidth: 20,
      cell: (backup) =>
        own.includes(backup) ? (
          <Text tone="muted">{backupKind(backup)}</Text>
        ) : (
          <Text tone="warning">{backupReason(backup)}</Text>
        ),
    },
  ];
  return (
    <Picker
      title="Restore which backup?"
      columns={columns}
      rows={[...own, ...apart]}
      empty={<EmptyState hint="Each day's first edit takes one.">There is no backup yet.</EmptyState>}
      onChoose={(backup) => open(<RestorePreviewView backup={backup} />)}
    />
  );
}
