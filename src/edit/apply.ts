import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { removeDatabase } from '../data/remove';
import { backUpOncePerDay } from './backup';
import { beginWrite, createDatabase, withWriter, type WriteOptions } from './connection';
import { completeDraft } from './draft';
import { publish } from './durable';
import { requestGsmRollup } from './gsm-rollups';
import { journalFolder, nextEntryPath, setInDoubt, settleJournal } from './journal';
import { refuseLongEditWhileRecording } from './long-edit';
import type { WritingParts } from './parts';
import type { Plan } from './plan';
import { columnList, quoted, type Step } from './step';

export interface Applied {
  /** Fewer than previewed where rows have changed since. */
  changed: number;
  /** Set if this edit took the day's backup. */
  backup: string | null;
}

function stepSql({ table, kind, key, columns }: Step, position: number): string {
  const step = `journal.step_${position}`;
  if (kind === 'delete') return `DELETE FROM main.${table} WHERE ${quoted(key)} IN (SELECT _key FROM ${step})`;
  if (kind === 'insert')
    return `INSERT INTO main.${table} (${columnList([key, ...columns])}) SELECT _key, ${columnList(columns)} FROM ${step}`;
  return `UPDATE main.${table} SET (${columnList(columns)}) = (${columnList(columns, 'step.')}) FROM ${step} AS step WHERE ${quoted(key)} = _key`;
}

/** Once gsm.db has committed, the edit stands. A failure to tidy up is settled by the next write. */
export function afterCommit(tidy: () => void): void {
  try {
    tidy();
  } catch {
    // The entry stays in doubt, and the rows decide.
  }
}

/** Makes a confirmed edit in one transaction, after its old rows are safely in the undo journal. */
export async function applyPlan(parts: WritingParts, plan: Plan, options: WriteOptions = {}): Promise<Applied> {
  const { source } = parts;
  if (plan.preview.matched === 0) return { changed: 0, backup: null };
  const isNew = plan.createsDatabase && !existsSync(source.database);
  if (isNew) createDatabase(source);
  return withWriter(source, options, async (gsm) => {
    refuseLongEditWhileRecording(gsm, plan.steps, plan.preview.matched, parts.now());
    const backup = isNew ? null : await backUpOncePerDay(gsm, source.folder, parts.today);
    const draft = join(journalFolder(source.folder), 'draft');
    mkdirSync(journalFolder(source.folder), { recursive: true });
    const removeDraft = (): void => removeDatabase(draft);
    try {
      removeDraft();
      plan.copyTo(draft);
      await beginWrite(gsm, options);
      settleJournal(gsm, source.folder);
      const { steps, changed } = completeDraft(draft, plan, gsm, parts.now());
      if (changed === 0) return { changed, backup };
      const entry = nextEntryPath(source.folder);
      publish(draft, entry);
      options.onStage?.('journaled');
      gsm.sqlite.prepare('ATTACH ? AS journal').run(entry);
      steps.forEach((step, position) => gsm.sqlite.exec(stepSql(step, position)));
      requestGsmRollup(gsm, parts.now());
      options.onStage?.('written');
      gsm.sqlite.exec('COMMIT');
      options.onStage?.('committed');
      afterCommit(() => setInDoubt(entry, false));
      return { changed, backup };
    } finally {
      removeDraft();
    }
  });
}
