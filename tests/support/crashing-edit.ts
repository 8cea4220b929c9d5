// Makes or undoes one edit, and is killed at the named phase of it.
import { findHome, sourceAt } from '../../src/data/home';
import { Library } from '../../src/data/library';
import { DEFAULT_SETTINGS } from '../../src/data/settings/definitions';
import { applyPlan } from '../../src/edit/apply';
import { planCleanup } from '../../src/features/clean/cleanup';
import { listEdits, undoEdit } from '../../src/edit/undo';

const [fatalPhase, cleanup] = process.argv.slice(2);
const library = new Library(sourceAt(process.env.GSM_TUI_DB, findHome()), DEFAULT_SETTINGS);
const options = { onPhase: (phase) => phase === fatalPhase && process.kill(process.pid, 'SIGKILL') };
if (cleanup) await applyPlan(library, await planCleanup(library, JSON.parse(cleanup)), options);
else await undoEdit(library, (await listEdits(library.source, 1))[0], options);
