import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { GsmDatabase } from '../data/gsm/database';
import { removeDatabase } from '../data/remove';
import { UserError } from '../core/errors';
import { archiveWrites, changeArchive, refuseChangedArchive } from './archives';
import { beginWrite, createDatabase, renameDurably, withWriter, type WriteOptions } from './connection';
import { completeDraft } from './draft';
import { requestGsmRollup, rollupRequest } from './housekeeping';
import { entryPath, journalFolder, removeEntry, sideEffectsPath, type JournalEntry } from './journal';
import { newId } from './kept/ledger';
import type { Plan, WritingParts } from './plan';
import { recordedWrite, tidy } from './recorded-write';
import { recordSideEffects } from './side-effects';
import { attach, columnList, countRows, quoted, type Step } from './step';
import { tablesReached } from './triggers';

export interface Applied {
  /** How many rows were changed: fewer than previewed where some have changed since. */
  changed: number;
  /** The path of the day's backup, if this edit took it. */
  backup: string | null;
}

const rowsOfStep = ({ table, key }: Pick<Step, 'table' | 'key'>, position: number): string =>
  `main.${table} WHERE ${quoted(key)} IN (SELECT _key FROM journal.step_${position}) AND in_time()`;

function stepSql({ table, kind, key, columns }: Step, position: number): string {
  const step = `journal.step_${position}`;
  if (kind === 'delete') return `DELETE FROM ${rowsOfStep({ table, key }, position)}`;
  if (kind === 'insert')
    return `INSERT INTO main.${table} (${columnList([key, ...columns])}) SELECT _key, ${columnList(columns)} FROM ${step} WHERE in_time()`;
  return `UPDATE main.${table} SET (${columnList(columns)}) = (${columnList(columns, 'step.')}) FROM ${step} AS step WHERE ${quoted(key)} = _key AND in_time()`;
}

function runStep(gsm: GsmDatabase, step: Step, position: number): void {
  const { changes } = gsm.sqlite.prepare(stepSql(step, position)).run();
  // A deletion may have been helped along by a trigger, so it is judged by what is left.
  const missed =
    step.kind === 'delete'
      ? countRows(gsm, rowsOfStep(step, position))
      : countRows(gsm, `journal.step_${position}`) - changes;
  if (missed > 0)
    throw new UserError(`Nothing was changed: a trigger on ${step.table} held part of the edit back; make it in GSM.`);
}

function write(gsm: GsmDatabase, { path, steps, archiveChange, madeAt }: JournalEntry): void {
  const archive = archiveChange?.lines ? archiveChange : null;
  const ofArchive = archive ? archiveWrites(gsm, archive) : [];
  const reached = tablesReached(gsm, [...steps, ...ofArchive, ...rollupRequest(gsm)]);
  const watched = new Set([...reached, ...ofArchive.map(({ table }) => table)]);
  attach(gsm.sqlite, path, 'journal');
  // The steps are not ordered by their references, which need hold only once all have run.
  gsm.sqlite.pragma('defer_foreign_keys = ON');
  recordSideEffects(gsm, [...watched], sideEffectsPath(path), () => {
    if (archive) changeArchive(gsm, archive);
    steps.forEach((step, position) => runStep(gsm, step, position));
    requestGsmRollup(gsm, madeAt);
  });
}

/** Makes a confirmed edit in one transaction, after its old rows are safely in the undo journal. */
export async function applyPlan(parts: WritingParts, plan: Plan, options: WriteOptions = {}): Promise<Applied> {
  const { source } = parts;
  if (plan.preview.matched === 0) return { changed: 0, backup: null };
  const isNewDatabase = plan.createsDatabase && !existsSync(source.database);
  if (isNewDatabase) createDatabase(source);
  return withWriter(source, options, (gsm, limit) =>
    recordedWrite(gsm, parts, { ...options, isNewDatabase }, async ({ backup, commit }) => {
      const id = newId();
      const path = entryPath(source.folder, id, parts.now());
      const draft = join(journalFolder(source.folder), 'draft');
      mkdirSync(journalFolder(source.folder), { recursive: true });
      let isWritten = false;
      try {
        removeDatabase(draft);
        plan.copyTo(draft);
        await beginWrite(gsm, limit, options);
        if (plan.archiveChange) refuseChangedArchive(gsm, plan.archiveChange);
        const record = completeDraft(draft, plan, gsm, limit, parts.now());
        if (record.changed === 0) return { changed: 0, backup: null };
        renameDurably(draft, path);
        options.onPhase?.('journaled');
        write(gsm, { ...record, id, path });
        // A commit that reports a failure may still have reached the disk, so from here on the file stays.
        isWritten = true;
        commit([{ id, kind: 'edit', madeAt: record.madeAt }]);
        plan.onApplied.forEach(tidy);
        return { changed: record.changed, backup };
      } finally {
        removeDatabase(draft);
        if (!isWritten) {
          // Windows cannot remove a file that is attached.
          gsm.close();
          tidy(() => removeEntry(path));
        }
      }
    }),
  );
}
