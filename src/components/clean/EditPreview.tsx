import { Box } from 'ink';
import { useState } from 'react';
import type { Preview, Sample } from '../../edit/preview';
import type { RestorePreview } from '../../edit/restore';
import { printable, truncate } from '../../text/cells';
import { count, dateTime } from '../../text/format';
import { effectRows, previewCount, sampleNote } from '../../edit/wording';
import type { EditRequest } from '../../worker/editor';
import { useBackend, useShell, useSize, useStatus } from '../hooks/contexts';
import { RestoreQuestion } from './Backups';
import { useConfirmation } from './use-confirmation';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { ProgressBar } from '../widgets/Bars';
import { EmptyState, Labelled, Pane, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';

function Samples({ samples }: { samples: Sample[] }) {
  const { width } = useSize();
  const list = useList(samples);
  const short = (text: string, share: number): string => truncate(printable(text), Math.floor(width * share));
  const columns: Column<Sample>[] = [
    { drop: 1, cell: ({ time }) => time !== null && <Text tone="muted">{dateTime(time)}</Text> },
    { drop: 2, cell: ({ game }) => <Text tone="muted">{short(game, 0.2)}</Text> },
    { minWidth: 26, maxWidth: 90, cell: ({ text }) => text },
    { cell: (sample) => <Text tone="accent">{short(sampleNote(sample), 0.38)}</Text> },
  ];
  return <Table columns={columns} rows={samples} list={list} />;
}

function Planned({ preview, undoing, ready }: { preview: Preview; undoing: boolean; ready: boolean }) {
  const { height } = useSize();
  const { samples, matched, warnings = [] } = preview;
  const question = undoing ? 'Undo this?' : 'Make this change?';
  const listed = samples.reduce((lines, sample) => lines + (sample.lines ?? 1), 0);
  return (
    <Box flexDirection="column" flexGrow={1} gap={useGap()}>
      <Box flexDirection="column">
        <Paragraph tone="bad" rows={Math.ceil(height * 0.15)}>
          {warnings.join(' ')}
        </Paragraph>
        <Text>
          <Text tone="heading">{previewCount(preview)}</Text>
          {listed < matched && <Text tone="muted">; the first {count(listed)} are listed</Text>}
        </Text>
        {effectRows(preview.effect, undoing).map(([label, text], index) => (
          <Labelled key={index} label={label} width={12}>
            <Text>{text}</Text>
          </Labelled>
        ))}
        <Paragraph tone="warning" rows={Math.floor(height * 0.4)}>
          {preview.notes.join(' ')}
        </Paragraph>
      </Box>
      <Pane>
        <Samples samples={samples} />
      </Pane>
      <Text>
        <Text tone="warning">{ready ? question : ' '}</Text>
        {ready && !undoing && <Text tone="muted"> It can be undone.</Text>}
      </Text>
    </Box>
  );
}

function Looking() {
  return (
    <Box marginTop={1} gap={2}>
      <Text>Looking…</Text>
      <ProgressBar fraction={useStatus().activity?.fraction ?? 0} width={30} />
    </Box>
  );
}

function titleOf(preview: Preview | RestorePreview | undefined, undoing: boolean): string {
  if (!preview) return 'Preview';
  if ('backup' in preview) return `Undo: the restore of ${dateTime(preview.backup.takenAt)}`;
  return `${undoing ? 'Undo: ' : ''}${preview.description}`;
}

/** Shows what an edit would do, and makes it only when confirmed. Every write from the dashboard goes through here. */
export function EditPreview({ request, onDone }: { request: EditRequest; onDone?(): void }) {
  const backend = useBackend();
  const [ticket] = useState(useShell().ticket);
  const { value: preview, error } = useLoad(() => backend.previewEdit(ticket, request), []);
  const undoing = request.kind === 'undo';
  const title = titleOf(preview, undoing);
  // An undo with nothing left to restore still has to be got past, to reach the edit before it.
  const offered = preview !== undefined && (undoing || ('matched' in preview && preview.matched > 0));
  const { ready, writing } = useConfirmation({ title, ticket, offered, onDone });

  if (error) return <EmptyState>{error}</EmptyState>;
  if (writing) return <EmptyState hint="If GSM is writing too, this waits for it.">Writing…</EmptyState>;
  if (!preview) return <Looking />;
  if ('backup' in preview) return <RestoreQuestion preview={preview} ready={ready} />;
  if (!offered) return <EmptyState hint={preview.notes.join(' ')}>Nothing to change.</EmptyState>;
  return <Planned preview={preview} undoing={undoing} ready={ready} />;
}
