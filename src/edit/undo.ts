import { mkdtempSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { UserError } from '../core/errors';
import { askIfReadable, withDatabase } from '../data/gsm/database';
import { samePath } from '../data/gsm/locate';
import type { Source } from '../data/home';
import { removeTree } from '../data/remove';
import { typedPath } from '../data/typed-path';
import { plural } from '../text/format';
import type { Applied } from './apply';
import { beginWrite, withWriter, type WriteOptions } from './connection';
import { readJournalFile, type JournalEntry } from './journal';
import { backupAt, type Backup } from './kept/backup-files';
import type { LedgerRow } from './kept/ledger';
import { recordMissingRows } from './kept/missing-rows';
import { readShelf, type Shelf } from './kept/shelf';
import type { WritingParts } from './plan';
import { recordedWrite } from './recorded-write';
import { attachEdit, chooseRows, type UndoCounts } from './reversal/reversal';
import { writeBack } from './reversal/write-back';

export interface Undone extends Applied, Pick<UndoCounts, 'skipped'> {
  /** Where the edit's undo record is, if rows were skipped. */
  keptIn: string | null;
}

/** An edit that has been chosen for undoing. */
export interface ChosenEdit extends JournalEntry {
  /** The id of the database's newest edit at the time. If that has changed, the preview is out of date. */
  newestThen?: string;
}

/** What an undo is to do: reverse an edit's rows, or restore the file that a restore replaced. */
export type Undoing = { notes: string[]; discard?(): void } & ({ entry: ChosenEdit } | { replaced: Backup });

const standingEdits = (ledger: readonly LedgerRow[]): LedgerRow[] =>
  ledger.filter(({ kind, undoneAt }) => kind !== 'backup' && !undoneAt);

const chosenEdit = (entry: JournalEntry, ledger: readonly LedgerRow[]): ChosenEdit => ({
  ...entry,
  newestThen: standingEdits(ledger).at(-1)?.id,
});

/** The newest edits of rows that can be undone, newest first. */
export async function listEdits(source: Source, limit: number): Promise<ChosenEdit[]> {
  const { offered, ledger } = await readShelf(source);
  return offered.flatMap(({ entry }) => (entry ? [chosenEdit(entry, ledger)] : [])).slice(0, limit);
}

const unreadable = (path: string, flaw: string): UserError =>
  new UserError(
    flaw === 'newer'
      ? `The undo record ${path} is from a newer gsm-tui; update to undo it.`
      : `The undo record ${path} cannot be read (damaged); move it away to go on without it.`,
  );

/** The newest edit on offer. It says if later ones have lost their files, lest it be undone in mistake for them. */
export function newestUndo({ ledger, offered: [newest], apart }: Shelf): Undoing | null {
  const later = standingEdits(ledger.slice((newest?.position ?? -1) + 1));
  const flawed = apart.find(({ id, kind, entry }) => kind === 'edit' && !entry && later.some((row) => row.id === id));
  if (flawed) throw unreadable(flawed.path, flawed.standing);
  if (!newest) return null;
  const notes =
    later.length > 0 ? [`This passes over ${plural(later.length, 'later edit')} whose file is gone or damaged.`] : [];
  return newest.entry ? { entry: chosenEdit(newest.entry, ledger), notes } : { replaced: newest.backup!, notes };
}

async function missingRowsOf(source: Source, backup: Backup): Promise<Undoing> {
  const folder = mkdtempSync(join(tmpdir(), 'gsm-tui-'));
  const discard = (): void => removeTree(folder);
  try {
    const entry = await withDatabase(source.database, (gsm) =>
      withDatabase(backup.path, (copy) =>
        copy.read(() => recordMissingRows(gsm, copy, backup, join(folder, 'rows.db'))),
      ),
    );
    return {
      entry,
      notes: ['Only the lines and imported rows that are missing come back; nothing is removed.'],
      discard,
    };
  } catch (error) {
    discard();
    throw error;
  }
}

/** An undo file or a backup, by its path or name. One that is not on offer only gives back what is missing. */
export async function namedUndo(source: Source, typed: string): Promise<Undoing> {
  const { ledger, offered, apart } = await readShelf(source);
  const files = [...offered, ...apart];
  const listed =
    files.find(({ path }) => samePath(path, typedPath(typed))) ??
    files.find(({ path, isHere }) => isHere && basename(path) === typed);
  const path = listed?.path ?? typedPath(typed);
  if (!statSync(path, { throwIfNoEntry: false })?.isFile())
    throw new UserError(`There is no file ${path}; \`gsm-tui undo --list\` names those that can be undone.`);
  if (listed?.entry && listed.standing === 'offered') return { entry: chosenEdit(listed.entry, ledger), notes: [] };
  if (askIfReadable(path, () => true)) return missingRowsOf(source, backupAt(path));
  const { entry } = readJournalFile(path);
  if (entry === 'newer') throw unreadable(path, entry);
  if (entry === 'damaged')
    throw new UserError(`${path} is damaged, or neither an undo file nor a backup; see \`gsm-tui undo --list\`.`);
  const notes = ['That edit is not on offer in this database, so only what it took comes back; nothing is removed.'];
  return { entry: { ...entry, putsBackOnly: true }, notes };
}

/** Undoes a previewed edit in the rows that are still as it left them. Its file stays, since a copy may need it. */
export function undoEdit(parts: WritingParts, entry: ChosenEdit, options: WriteOptions = {}): Promise<Undone> {
  return withWriter(parts.source, options, (gsm, limit) =>
    recordedWrite(gsm, parts, options, async ({ ledger, backup, commit }) => {
      const standing = standingEdits(ledger);
      const row = standing.find(({ id }) => id === entry.id);
      if (!entry.putsBackOnly && (!row || standing.at(-1)?.id !== entry.newestThen))
        throw new UserError('Nothing was changed: that is no longer the newest edit; preview the undo again.');
      // What they did during the edit is in its record, and they must not cascade through rows added since.
      gsm.sqlite.pragma('foreign_keys = OFF');
      await beginWrite(gsm, limit, options);
      options.onPhase?.('journaled');
      const edit = attachEdit(gsm, entry);
      const { restorable, skipped } = chooseRows(edit);
      writeBack(edit, parts.now(), limit.isShared);
      commit(row && !entry.putsBackOnly ? [{ ...row, undoneAt: parts.now() }] : []);
      const keptIn = Object.keys(skipped).length > 0 && !entry.putsBackOnly ? entry.path : null;
      return { changed: restorable, skipped, backup, keptIn };
    }),
  );
}

/** Rolls back a write that a crash cut short. Without WAL, SQLite does so only once the file is opened for writing. */
export const recoverDatabase = (source: Source): Promise<void> => withWriter(source, {}, () => undefined);
