// Starts a first rollup, and dies halfway through it.
import { findHome, sourceAt } from '../../src/data/home';
import { Library } from '../../src/data/library';
import { DEFAULT_SETTINGS } from '../../src/data/settings/definitions';

const library = new Library(sourceAt(process.env.GSM_TUI_DB, findHome()), DEFAULT_SETTINGS);
await library.rollup.verify({ onProgress: (fraction) => fraction >= 0.5 && process.kill(process.pid, 'SIGKILL') });
