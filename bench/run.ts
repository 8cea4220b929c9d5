import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { Command, Option } from 'commander';
import { build } from 'esbuild';
import { BUNDLE, PLAIN_BUNDLE } from '../scripts/bundle-options';
import { generateLibrary } from '../src/demo/generate';
import { removeTree } from '../src/data/remove';
import { benchAnki } from './anki';
import { benchEdits, benchRollup, benchSearchCommand, benchWarm } from './commands';
import { benchBesideGsm } from './gsm';
import { environment, type Results, type Subject } from './harness';
import { benchImport } from './import';
import { benchKeys } from './keys';
import { benchNowCommand, benchNowView } from './now';
import { benchEvening, benchLive } from './reading';
import { benchAfkSwitch, benchLaunch, benchMemory, benchSearch } from './screens';
import { benchWords } from './words';

type Section = (subject: Subject, results: Results) => unknown;

const GENERATED = { lines: 1_000_000, days: 1500, seed: 1 };
const SOAK_REFRESHES = 2000;
/** The longest section, `live`, also counts the words of the whole library. */
const SECTION_LIMIT_MS = 600_000;
/** Inside the project, so that the bundles find better-sqlite3. */
const BUNDLES = resolve('node_modules/.cache/gsm-tui-bench');

async function launch(subject: Subject, results: Results): Promise<void> {
  const outfile = join(BUNDLES, 'one-box.mjs');
  await build({ ...PLAIN_BUNDLE, entryPoints: ['bench/one-box.tsx'], outfile });
  await benchLaunch(subject, outfile, results);
}

/** The sections, by what a user is doing. Each heading gets a table. */
const ACTIVITIES: Record<string, Record<string, Section>> = {
  'Starting out': { rollup: benchRollup },
  'Running a command': { warm: benchWarm, now: benchNowCommand },
  'Opening the dashboard': { launch },
  'Reading with the dashboard open': { live: benchLive, evening: benchEvening, 'now-view': benchNowView },
  'Looking around': { keys: benchKeys, afk: benchAfkSwitch, memory: benchMemory },
  Searching: { search: benchSearchCommand, 'search-tab': benchSearch },
  'Words and Anki': { words: benchWords, anki: benchAnki },
  'Cleaning, exporting and importing': { edits: benchEdits, import: benchImport },
  'Beside GSM': { gsm: benchBesideGsm },
};

const ON_REQUEST: Record<string, Section> = {
  async soak(subject, results) {
    const outfile = join(BUNDLES, 'soak.mjs');
    await build({ ...BUNDLE, entryPoints: ['bench/soak.tsx'], outfile });
    const args = ['--expose-gc', outfile, String(SOAK_REFRESHES)];
    const heaps = execFileSync(process.execPath, args, { env: environment(subject), encoding: 'utf8' });
    results.set(`Live heap at each fifth of ${SOAK_REFRESHES.toLocaleString('en')} refreshes`, heaps);
  },
};

const everyActivity = { ...ACTIVITIES, 'Left open for days': ON_REQUEST };
const sectionsOf = (activities: typeof ACTIVITIES): string[] => Object.values(activities).flatMap(Object.keys);
const options = new Command('npm run bench --')
  .description('Measures the built program on Linux, and prints each row of its Markdown tables as it is measured.')
  .option('--db <path>', 'measure a copy of this database instead of a generated million lines')
  .addOption(
    new Option('--only <section...>', 'the sections to run')
      .choices(sectionsOf(everyActivity))
      .default(sectionsOf(ACTIVITIES), 'all but soak'),
  )
  .addOption(new Option('--within <folder>', 'run one section in the scratch folder of a whole run').hideHelp())
  .parse()
  .opts<{ db?: string; only: string[]; within?: string }>();

async function fill(database: string): Promise<void> {
  if (!options.db) return void generateLibrary(database, { ...GENERATED, now: Date.now() / 1000 });
  const original = new Database(options.db, { readonly: true });
  await original.backup(database);
  original.close();
}

const seconds = (milliseconds: number): string => `${Math.round(milliseconds / 1000)} s`;

const subjectIn = (scratch: string): Subject => ({
  database: join(scratch, 'gsm.db'),
  home: join(scratch, 'home'),
  scratch,
});

const results: Results = { set: (row, figure) => console.log(`| ${row} | ${figure} |`) };

/** Runs a section in a process group of its own, so that all of it can be stopped. Says what went wrong, if anything. */
async function runApart(name: string, scratch: string, interrupted: AbortSignal): Promise<string | null> {
  const args = [...process.execArgv, process.argv[1]!, '--only', name, '--within', scratch];
  const child = spawn(process.execPath, args, { stdio: ['ignore', 'inherit', 'inherit'], detached: true });
  const stop = (): void => {
    try {
      process.kill(-child.pid!, 'SIGKILL');
    } catch {
      // Nothing of it is left.
    }
  };
  const limit = setTimeout(stop, SECTION_LIMIT_MS);
  interrupted.addEventListener('abort', stop);
  const started = performance.now();
  const [code] = (await once(child, 'exit')) as [number | null];
  stop();
  clearTimeout(limit);
  interrupted.removeEventListener('abort', stop);
  return code === 0 ? null : `${code === null ? 'stopped' : 'failed'} after ${seconds(performance.now() - started)}`;
}

async function runChosen(scratch: string): Promise<void> {
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  await fill(subjectIn(scratch).database);
  const interruption = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => interruption.abort());
  const spent: string[] = [];
  for (const [activity, sections] of Object.entries(everyActivity)) {
    const chosen = Object.keys(sections).filter((name) => options.only.includes(name));
    if (chosen.length > 0) console.log(`\n## ${activity}\n\n| Work | Result |\n| --- | --: |`);
    for (const name of chosen) {
      const started = performance.now();
      const trouble = await runApart(name, scratch, interruption.signal);
      spent.push(`${name} ${trouble ?? seconds(performance.now() - started)}`);
      if (!trouble) continue;
      results.set(`The rest of \`${name}\``, trouble);
      process.exitCode = 1;
      if (interruption.signal.aborted) return;
    }
  }
  console.log(`\nThis run took ${seconds(performance.now())}: ${spent.join(', ')}.`);
}

if (options.within) {
  const sections = new Map(Object.values(everyActivity).flatMap((activity) => Object.entries(activity)));
  await sections.get(options.only[0]!)!(subjectIn(options.within), results);
  // A connection left open must not hold up the next section.
  process.exit();
} else {
  const scratch = mkdtempSync(join(tmpdir(), 'gsm-tui-bench-'));
  await runChosen(scratch).finally(() => removeTree(scratch));
}
