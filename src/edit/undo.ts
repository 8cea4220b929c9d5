import { withDatabase } from '../data/gsm/database';
import type { Source } from '../data/home';
import { isStoreOf } from '../data/identity/stores';
import { UserError } from '../core/errors';
import { afterCommit, commit, type Applied } from './apply';
import { backUpOncePerDay } from './backup';
import { beginWrite, withWriter, type WriteOptions } from './connection';
import { removeEntry, retireEntry, setInDoubt, type JournalEntry } from './journal';
import { refuseLongEditWhileRecording } from './long-edit';
import type { WritingParts } from './plan';
import { attachEdit, chooseRows, type UndoCounts } from './reversal/reversal';
import { settleJournal, undoableEntries } from './reversal/standing';
import { writeBack } from './reversal/write-back';

export interface Undone extends Applied, Pick<UndoCounts, 'skipped'> {
  /** Where the edit's undo record is kept, if rows were skipped. */
  keptIn: string | null;
}

/** The newest edits that can be undone, newest first. */
export function listEdits(source: Source, limit: number): Promise<JournalEntry[]> {
  return withDatabase(source.database, (gsm) => {
    const entries: JournalEntry[] = [];
    if (!isStoreOf(gsm, source.folder)) return entries;
    for (const entry of undoableEntries(source)) if (entries.push(entry) === limit) break;
    return entries;
  });
}

/** Undoes a previewed edit, which must still be the newest, in the rows that are still as it left them. */
export function undoEdit(
  parts: WritingParts,
  previewed: Pick<JournalEntry, 'path' | 'madeAt'>,
  options: WriteOptions = {},
): Promise<Undone> {
  const { source } = parts;
  return withWriter(source, options, async (gsm) => {
    const backup = await backUpOncePerDay(gsm, source.folder, parts.today);
    // What they did during the edit is in its record, and they must not cascade through rows added since.
    gsm.sqlite.pragma('foreign_keys = OFF');
    await beginWrite(gsm, options);
    const entry = settleJournal(source);
    if (entry?.path !== previewed.path || entry.madeAt !== previewed.madeAt) {
      throw new UserError('Nothing was changed: that is no longer the newest edit; preview the undo again.');
    }
    refuseLongEditWhileRecording(gsm, entry.steps, entry.changed - (entry.archiveChange?.lines ?? 0), parts.now());
    setInDoubt(entry.path, true);
    options.onPhase?.('journaled');
    const edit = attachEdit(gsm, entry);
    const { restorable, skipped } = chooseRows(edit);
    writeBack(edit, parts.now());
    commit(gsm, source, options);
    const undone: Undone = { changed: restorable, skipped, backup, keptIn: null };
    afterCommit(() => {
      // Windows cannot move a file that is attached.
      gsm.close();
      if (Object.keys(skipped).length > 0) undone.keptIn = retireEntry(entry);
      else removeEntry(entry.path);
    });
    return undone;
  });
}

/** Rolls back a write that a crash cut short. Without WAL, SQLite does so only once the file is opened for writing. */
export const recoverDatabase = (source: Source): Promise<void> => withWriter(source, {}, () => undefined);
