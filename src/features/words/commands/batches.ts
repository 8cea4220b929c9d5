import { withLibrary } from '../../../command/context';
import type { GlobalOptions, Invocation } from '../../../command/invocation';
import { print, table } from '../../../command/output';
import { UserError } from '../../../core/errors';
import { count, dateTime } from '../../../text/format';
import { wholeNumber } from '../../../text/typed-numbers';
import { readBatches, takeBackBatch } from '../mark-batches';
import { NO_BATCHES, takenBack } from '../wording';

/** `typed` is a batch's id, or `last`. */
export function takeBack(typed: string, options: GlobalOptions): Promise<void> {
  const id = typed === 'last' ? null : wholeNumber(typed, '--batch', 1);
  return withLibrary(options, ({ library: { store } }) => {
    const batch = readBatches(store).find((each) => id === null || each.id === id);
    if (!batch) throw new UserError(id ? `There is no batch ${id}; \`gsm-tui words batches\` lists them.` : NO_BATCHES);
    const words = takeBackBatch(store, batch.id);
    return print(options, {
      json: () => ({ batch: batch.id, words, mark: null }),
      text: () => [takenBack(batch)],
    });
  });
}

export function run({ options }: Invocation): Promise<void> {
  return withLibrary(options, ({ library }) => {
    const batches = readBatches(library.store);
    const rows = batches.map(({ id, markedAt, words, source }) => [
      String(id),
      dateTime(markedAt),
      count(words),
      source,
    ]);
    return print(options, {
      json: () => ({ batches }),
      csv: () => ({ columns: ['id', 'source', 'markedAt', 'words'], rows: batches }),
      text: () => (rows.length > 0 ? table('r l1 r t', [['Batch', 'Marked', 'Words', 'From'], ...rows]) : [NO_BATCHES]),
    });
  });
}
