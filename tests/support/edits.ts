import { applyPlan } from '../../src/edit/apply';
import { planCleanup } from '../../src/edit/cleanup';
import { planImport } from '../../src/edit/import/import';
import { listEdits, undoEdit } from '../../src/edit/undo';
import { later } from './scratch';

// Each step opens the library anew, as after a restart.

export async function plan(gsm, cleanup, scope) {
  const planned = await planCleanup(gsm.library(), cleanup, scope);
  later(() => planned.discard());
  return planned;
}

export const apply = (gsm, planned, options) => applyPlan(gsm.library(), planned, options);

export const clean = async (gsm, cleanup, scope) => (await apply(gsm, await plan(gsm, cleanup, scope))).changed;

export const edits = (gsm) => listEdits(gsm.launch().source, Infinity);

export const undo = async (gsm, options) => (await undoEdit(gsm.library(), (await edits(gsm))[0], options)).changed;

export async function importFile(gsm, path, options) {
  const planned = await planImport(gsm.library(), path, options);
  later(() => planned.plan.discard());
  return { imported: (await apply(gsm, planned.plan)).changed, skips: planned.skips, preview: planned.plan.preview };
}
