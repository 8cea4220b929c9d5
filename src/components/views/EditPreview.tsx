import { setImmediate } from 'node:timers/promises';
import { Box } from 'ink';
import { useEffect, useState } from 'react';
import type { Preview, Sample } from '../../edit/plan';
import { printable, truncate } from '../../text/cells';
import { count, dateTime, plural } from '../../text/format';
import { appliedSummary, effectRows, previewCount } from '../../text/preview';
import type { EditRequest } from '../../worker/editor';
import { useBackend, useShell, useSize, useStatus, useVisible } from '../hooks/contexts';
import { useKeys } from '../hooks/use-keys';
import { useLatest } from '../hooks/use-latest';
import { useList } from '../hooks/use-list';
import { useLoad } from '../hooks/use-load';
import { useClose, useView } from '../hooks/use-view';
import { bind, defineKeys } from '../keymap';
import { ProgressBar } from '../widgets/Bars';
import { EmptyState, Labelled, Pane, useGap } from '../widgets/Layout';
import { Table, type Column } from '../widgets/Table';
import { Paragraph, Text } from '../widgets/Text';

const KEYS = defineKeys('A preview', {
  confirm: bind('y', 'make the change', 'confirm'),
  cancel: bind('n', 'leave everything as it is', 'cancel'),
});

function Samples({ samples }: { samples: Sample[] }) {
  const { width } = useSize();
  const list = useList(samples);
  const short = (text: string, share: number): string => truncate(printable(text), Math.floor(width * share));
  const columns: Column<Sample>[] = [
    { drop: 1, cell: ({ time }) => time !== null && <Text tone="muted">{dateTime(time)}</Text> },
    { drop: 2, cell: ({ game }) => <Text tone="muted">{short(game, 0.2)}</Text> },
    { minWidth: 26, maxWidth: 90, cell: ({ text }) => text },
    { cell: ({ note }) => <Text tone="accent">{short(note, 0.38)}</Text> },
  ];
  return <Table columns={columns} rows={samples} list={list} />;
}

function Planned({ preview, undoing }: { preview: Preview; undoing: boolean }) {
  const { height } = useSize();
  const { samples, matched } = preview;
  return (
    <Box flexDirection="column" flexGrow={1} gap={useGap()}>
      <Box flexDirection="column">
        <Text>
          <Text tone="heading">{previewCount(preview)}</Text>
          {samples.length < matched && <Text tone="muted">; the first {count(samples.length)} are listed</Text>}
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
        <Text tone="warning">{undoing ? 'Undo this?' : 'Make this change?'}</Text>
        {!undoing && <Text tone="muted"> It can be undone.</Text>}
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

/** Shows what an edit would do, and makes it only when confirmed. Every write from the dashboard goes through here. */
export function EditPreview({ request, onDone }: { request: EditRequest; onDone?(): void }) {
  const backend = useBackend();
  const shell = useShell();
  const close = useClose();
  const visible = useVisible();
  const [ticket] = useState(shell.ticket);
  const [step, setStep] = useState<'unseen' | 'seen' | 'writing'>('unseen');
  const { value: preview, error } = useLoad(() => backend.previewEdit(ticket, request), []);
  const undoing = request.kind === 'undo';
  const title = preview ? `${undoing ? 'Undo: ' : ''}${preview.description}` : 'Preview';
  useView({ title, modal: true, locked: step === 'writing' });

  // Only once its frame has gone out, so that a key typed ahead confirms nothing.
  const showing = useLatest(visible);
  useEffect(() => {
    if (preview && visible && step === 'unseen')
      shell.track(setImmediate().then(() => showing.current && setStep('seen')));
  }, [preview, visible, step, shell, showing]);
  useEffect(() => () => shell.track(backend.discardEdit()), [backend, shell]);

  async function confirm(confirmed: Preview): Promise<void> {
    setStep('writing');
    const { changed } = await backend.confirmEdit(ticket).finally(close);
    const summary = undoing
      ? `Undone: ${plural(changed, confirmed.noun)} as before.`
      : `${appliedSummary(confirmed, changed)} u undoes it.`;
    shell.say(summary, 'good');
    onDone?.();
  }

  const ready = step === 'seen' && preview !== undefined && preview.matched > 0;
  useKeys(KEYS, { confirm: ready && (() => shell.track(confirm(preview))), cancel: ready && close });

  if (error) return <EmptyState>{error}</EmptyState>;
  if (step === 'writing') return <EmptyState hint="If GSM is writing too, this waits for it.">Writing…</EmptyState>;
  if (!preview) return <Looking />;
  if (preview.matched === 0) return <EmptyState hint={preview.notes.join(' ')}>Nothing to change.</EmptyState>;
  return <Planned preview={preview} undoing={undoing} />;
}
