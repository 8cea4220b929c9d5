import { Box } from 'ink';
import { useState, type ReactNode } from 'react';
import { EVERYTHING, type Scope } from '../../core/scope';
import type { Preview } from '../../edit/preview';
import type { RestorePreview } from '../../edit/restore';
import type { RunPlace } from '../../edit/runs';
import { wrap } from '../../text/cells';
import { count, dateTime, dotted, spanLabel } from '../../text/format';
import { effectRows, previewCount } from '../../edit/wording';
import type { EditRequest, ShownPreview } from '../../worker/editor';
import { useBackend, useSettled, useShell, useSize, useStatus } from '../hooks/contexts';
import { RestoreQuestion } from './Backups';
import { useConfirmation } from './use-confirmation';
import { RunList, Samples } from './Changes';
import { useLoad } from '../hooks/use-load';
import { ProgressBar } from '../widgets/Bars';
import { EmptyState } from '../widgets/Layout';
import { wrappedRows } from '../widgets/Scrolling';
import { Text, widthOf } from '../widgets/Text';
import { Proposal } from './Proposal';

/** The edits that go through lines and pick some, any of which the reader may know better about. */
const TICKED_KINDS: EditRequest['kind'][] = ['duplicates', 'regex', 'strip', 'replace', 'suspects', 'repair'];

const LABEL_WIDTH = 12;
/** What the header may keep for itself, however long the title. */
const BESIDE_TITLE = 6;

interface PlannedProps {
  title: string;
  preview: ShownPreview;
  undoing: boolean;
  ready: boolean;
  /** The range and game that it keeps to. */
  scope: string;
  /** The list of changes. */
  children: ReactNode;
}

function Planned({ title, preview, undoing, ready, scope, children }: PlannedProps) {
  const { width } = useSize();
  const { samples, matched, runs, warnings = [] } = preview;
  const hasLeftOut = useSettled().leftOut !== undefined && preview.effect.affectedDays > 0;
  const question = undoing ? 'Undo this?' : 'Make this change?';
  const listed = runs
    ? matched - runs.unlistedLines
    : samples.reduce((lines, sample) => lines + (sample.lines ?? 1), 0);
  const detail = (scope && ` · ${scope}`) + (listed < matched ? `; the first ${count(listed)} are listed` : '');
  const amount = previewCount(preview);
  const heading = [<Text tone="heading">{amount}</Text>, <Text tone="muted">{detail}</Text>];
  const effects = effectRows(preview.effect, undoing).flatMap(([label, text]) =>
    wrap(text, width - LABEL_WIDTH).map((row, index) => [
      <Text tone="muted">{(index === 0 ? label : '').padEnd(LABEL_WIDTH)}</Text>,
      row,
    ]),
  );
  const summary = [
    // The header has cut it short.
    ...(widthOf(title) > width - BESIDE_TITLE ? wrappedRows(title, width, 'strong') : []),
    ...wrappedRows(warnings.join(' '), width, 'bad'),
    ...(widthOf(heading) <= width ? [heading] : wrappedRows(amount + detail, width, 'heading')),
    ...effects,
    ...(hasLeftOut ? wrappedRows('These count the lines that you have left out, as GSM does.', width, 'muted') : []),
    ...wrappedRows(preview.notes.join(' '), width, 'warning'),
  ];
  const asking = [<Text tone="warning">{question}</Text>, !undoing && <Text tone="muted"> It can be undone.</Text>];
  return (
    <Proposal summary={summary} question={ready && asking}>
      {children}
    </Proposal>
  );
}

function Looking() {
  return (
    <Box marginTop={1} gap={2}>
      <Text>Looking…</Text>
      <ProgressBar fraction={useStatus().activity?.fraction ?? 0} width={24} />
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
  const shell = useShell();
  const { games } = useSettled();
  // Each change of the ticks has the edit worked out again, so that what is confirmed is exactly what is shown.
  const [{ ticket, unticked }, setTicks] = useState(() => ({ ticket: shell.ticket(), unticked: [] as RunPlace[] }));
  const asked = TICKED_KINDS.includes(request.kind) ? { ...request, unticked } : request;
  const { value: preview, error, loading } = useLoad(() => backend.previewEdit(ticket, asked), [ticket]);
  const undoing = request.kind === 'undo';
  const title = titleOf(preview, undoing);
  // An undo with nothing left to restore still has to be got past, to reach the edit before it.
  const offered = preview !== undefined && !loading && (undoing || ('matched' in preview && preview.matched > 0));
  const { ready, writing } = useConfirmation({ title, ticket, offered, onDone });

  if (error) return <EmptyState>{error}</EmptyState>;
  if (writing) return <EmptyState hint="If GSM is writing too, this waits for it.">Writing…</EmptyState>;
  if (!preview) return <Looking />;
  if ('backup' in preview) return <RestoreQuestion preview={preview} ready={ready} />;
  const { runs, samples, matched, notes } = preview;
  const { span, game } = runs ? (request as Partial<Scope>) : EVERYTHING;
  const scope = dotted(span && spanLabel(span), game && games.get(game)?.title);
  if (!undoing && matched === 0 && !runs?.listed.length)
    return <EmptyState hint={notes.join(' ')}>{`Nothing to change${scope && ` in ${scope}`}.`}</EmptyState>;
  return (
    <Planned title={title} preview={preview} undoing={undoing} ready={ready} scope={scope}>
      {runs ? (
        <RunList
          runs={runs}
          unticked={unticked}
          onTick={(places) => setTicks({ ticket: shell.ticket(), unticked: places })}
        />
      ) : (
        <Samples samples={samples} />
      )}
    </Planned>
  );
}
