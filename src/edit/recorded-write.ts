import { codeOf, UserError } from '../core/errors';
import type { GsmDatabase } from '../data/gsm/database';
import type { WriteOptions } from './connection';
import { backupRow, removeBackup } from './kept/backup-files';
import { backUpOncePerDay, rotateBackups } from './kept/backups';
import { ledgerOf } from './kept/earlier-edits';
import { enterInLedger, type LedgerRow } from './kept/ledger';
import type { WritingParts } from './plan';

export interface RecordedWrite {
  /** The edits that the database has had before this one. */
  ledger: LedgerRow[];
  /** The path of the day's backup, if this write took it. */
  backup: string | null;
  /** Notes these rows in the database's table of edits, within the open transaction, and commits that. */
  commit(rows: LedgerRow[]): void;
}

/** Tidies up files. A failure is ignored: it costs only space, and must not hide how the write went. */
export function tidy(work: () => void): void {
  try {
    work();
  } catch {
    // The file stays, and is listed.
  }
}

/** Whether a commit that failed so may have taken effect: all of it was written, and the disk failed afterwards. */
const isUncertain = (error: unknown): boolean => /^SQLITE_IOERR(?!_WRITE)/.test(codeOf(error));

/** Runs a write with the day's backup taken. An older backup goes only once the write has committed. */
export async function recordedWrite<T>(
  gsm: GsmDatabase,
  parts: WritingParts,
  { onPhase, isNewDatabase }: WriteOptions & { isNewDatabase?: boolean },
  work: (write: RecordedWrite) => Promise<T>,
): Promise<T> {
  const ledger = ledgerOf(gsm, parts.source);
  const backup = isNewDatabase ? null : await backUpOncePerDay(gsm, parts, ledger);
  let outcome = 'unchanged' as 'unchanged' | 'uncertain' | 'committed';
  function commit(rows: LedgerRow[]): void {
    enterInLedger(gsm.sqlite, [...ledger, ...(backup ? [backupRow(backup)] : []), ...rows]);
    onPhase?.('written');
    try {
      gsm.sqlite.exec('COMMIT');
    } catch (error) {
      if (!isUncertain(error)) throw error;
      outcome = 'uncertain';
      throw new UserError(
        `The disk failed (${codeOf(error)}) as the change was saved, so it was made either whole or not at all; \`gsm-tui undo --list\` shows which.`,
      );
    }
    outcome = 'committed';
    onPhase?.('committed');
  }
  try {
    return await work({ ledger, backup: backup?.path ?? null, commit });
  } finally {
    if (backup && outcome === 'committed') tidy(() => rotateBackups(parts.source, ledger));
    if (backup && outcome === 'unchanged') tidy(() => removeBackup(backup.path));
  }
}
