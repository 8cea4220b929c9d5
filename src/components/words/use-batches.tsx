import type { MarkBatch } from '../../features/words/mark-batches';
import { NO_BATCHES, takenBack } from '../../features/words/wording';
import { count, dateTime } from '../../text/format';
import { useBackend, useShell } from '../hooks/contexts';
import { EmptyState } from '../widgets/Layout';
import { Picker } from '../widgets/Picker';
import type { Column } from '../widgets/Table';

const COLUMNS: Column<MarkBatch>[] = [
  { title: 'From', minWidth: 12, maxWidth: 40, cell: ({ source }) => source },
  { title: 'Words', align: 'right', cell: ({ words }) => count(words) },
  { title: 'Marked', drop: 1, cell: ({ markedAt }) => dateTime(markedAt) },
];

/** Gives the function that asks which batch of known words to take back, and does so. */
export function useTakeBack(onChanged: () => void): () => void {
  const backend = useBackend();
  const { open, say, track } = useShell();
  async function takeBack(batch: MarkBatch): Promise<void> {
    await backend.takeBackBatch(batch.id);
    say(takenBack(batch), 'good');
    onChanged();
  }
  async function ask(): Promise<void> {
    open(
      <Picker
        title="Unmark which batch of words?"
        columns={COLUMNS}
        rows={await backend.markBatches()}
        empty={<EmptyState>{NO_BATCHES}</EmptyState>}
        onChoose={(batch) => track(takeBack(batch))}
      />,
    );
  }
  return () => track(ask());
}
