import Database from 'better-sqlite3';
import { applyPlan } from '../../src/edit/apply';
import { planCleanup } from '../../src/features/clean/cleanup';
import { planImport } from '../../src/features/transfer/import/import';
import { listEdits, newestUndo, undoEdit } from '../../src/edit/undo';
import { readShelf } from '../../src/edit/kept/shelf';
import { previewUndo } from '../../src/edit/undo-preview';
import { later } from './scratch';

// Each step opens the library anew, as after a restart.

export async function plan(gsm, cleanup, scope) {
  const planned = await planCleanup(gsm.library(), cleanup, scope);
  later(() => planned.discard());
  return planned;
}

export const apply = (gsm, planned, options) => applyPlan(gsm.library(), planned, options);

export const clean = async (gsm, cleanup, scope) => (await apply(gsm, await plan(gsm, cleanup, scope))).changed;

/** Deletes a line on each, which rotates away every backup that may be rotated. */
export async function editOnThreeMoreDays(gsm) {
  for (const id of gsm.column('SELECT id FROM game_lines ORDER BY rowid LIMIT 3')) {
    gsm.now += 86_400;
    await clean(gsm, { kind: 'lines', ids: [id] });
  }
}

export const edits = (gsm) => listEdits(gsm.launch().source, Infinity);

export const undo = async (gsm, options) => (await undoEdit(gsm.library(), (await edits(gsm))[0], options)).changed;

export const undoPreview = async (gsm) => previewUndo(gsm.library(), newestUndo(await readShelf(gsm.launch().source)));

/** Closes GSM for as long as `work` takes. It may change `gsm.path`. */
export async function whileClosed(gsm, work) {
  gsm.sqlite.close();
  try {
    return await work();
  } finally {
    gsm.sqlite = new Database(gsm.path);
    gsm.sqlite.pragma('user_version');
  }
}

/** Only with GSM closed does a game's record go along with its lines. */
export const deleteGame = (gsm, game) => whileClosed(gsm, () => clean(gsm, { kind: 'game', game }));

export async function importFile(gsm, path, options) {
  const planned = await planImport(gsm.library(), path, options);
  later(() => planned.plan.discard());
  return { imported: (await apply(gsm, planned.plan)).changed, skips: planned.skips, preview: planned.plan.preview };
}
