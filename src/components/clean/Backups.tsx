import { Box } from 'ink';
import { useState, type ReactNode } from 'react';
import type { Backup } from '../../edit/backup';
import { dateTime } from '../../text/format';
import { backupKind, fileSize, pruningLines, restoreLines, restoreRows } from '../../edit/wording';
import { useBackend, useShell } from '../hooks/contexts';
import { useConfirmation } from './use-confirmation';
import { useLoad } from '../hooks/use-load';
import { EmptyState, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';
import { Picker } from '../widgets/Picker';

const BACKUP_COLUMNS: Column<Backup>[] = [
  { title: 'Taken', cell: ({ takenAt }) => dateTime(takenAt) },
  { title: 'Size', align: 'right', cell: ({ bytes }) => fileSize(bytes) },
  { minWidth: 20, cell: (backup) => <Text tone="muted">{backupKind(backup)}</Text> },
];

const HOLDINGS_COLUMNS: Column<string[]>[] = [
  { cell: ([label]) => <Text tone="muted">{label}</Text> },
  { title: 'Now', align: 'right', cell: (row) => row[1] },
  { title: 'Backup', align: 'right', cell: (row) => row[2] },
];

function Question({
  sentences,
  question,
  children,
}: {
  sentences: string[];
  question: string | false;
  children?: ReactNode;
}) {
  return (
    <Box flexDirection="column" gap={useGap()}>
      {children}
      <Paragraph>{sentences.join(' ')}</Paragraph>
      <Text tone="warning">{question}</Text>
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
  return (
    <Question sentences={restoreLines(preview)} question={ready && 'Restore it? Close GSM first.'}>
      <Table columns={HOLDINGS_COLUMNS} rows={restoreRows(preview)} height={4} />
    </Question>
  );
}

export function BackupPicker({ backups }: { backups: readonly Backup[] }) {
  const { open } = useShell();
  return (
    <Picker
      title="Restore which backup?"
      columns={BACKUP_COLUMNS}
      rows={backups}
      empty={<EmptyState hint="Each day's first edit takes one.">There is no backup yet.</EmptyState>}
      onChoose={(backup) => open(<RestorePreviewView backup={backup} />)}
    />
  );
}

export function PruningPreview({ keep }: { keep: number }) {
  const backend = useBackend();
  const [ticket] = useState(useShell().ticket);
  const { value: pruning, error } = useLoad(() => backend.previewPruning(ticket, keep), []);
  const offered = pruning !== undefined && pruning.bytes > 0;
  const { ready } = useConfirmation({ title: 'Free undo space', ticket, offered });
  if (!offered) return <EmptyState>{error ?? (pruning ? pruningLines(pruning).join(' ') : 'Looking…')}</EmptyState>;
  return <Question sentences={pruningLines(pruning)} question={ready && 'Free it? This cannot be undone.'} />;
}
