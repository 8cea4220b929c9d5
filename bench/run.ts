import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import Database from 'better-sqlite3';
import { Command } from 'commander';
import { build } from 'esbuild';
import { BUNDLE, PLAIN_BUNDLE } from '../scripts/bundle-options';
import { generateLibrary } from '../src/data/demo/generate';
import { removeTree } from '../src/data/remove';
import { benchCommands, benchImport } from './commands';
import { environment, type Results, type Subject } from './harness';
import { benchAfkSwitch, benchKeys, benchLaunch, benchLive, benchMemory, benchSearch } from './screens';

const FOUR_YEARS = 1461;
/** Inside the project, so that the bundles find better-sqlite3. */
const BUNDLES = resolve('node_modules/.cache/gsm-tui-bench');

const options = new Command('npm run bench --')
  .description('Measures the built program on Linux, and prints a Markdown table.')
  .option('--db <path...>', 'measure copies of these databases instead of generated ones')
  .option('--only <section...>', 'commands, launch, keys, afk, search, live, memory, soak, import')
  .option('--refreshes <n>', 'how long the soak is', '10000')
  .parse()
  .opts<{ db?: string[]; only?: string[]; refreshes: string }>();

const SECTIONS: Record<string, (subject: Subject, results: Results) => unknown> = {
  commands: benchCommands,
  launch: (subject, results) => benchLaunch(subject, join(BUNDLES, 'one-box.mjs'), results),
  keys: benchKeys,
  afk: benchAfkSwitch,
  search: benchSearch,
  live: benchLive,
  memory: benchMemory,
  soak: (subject, results) => {
    const output = execFileSync(process.execPath, ['--expose-gc', join(BUNDLES, 'soak.mjs'), options.refreshes], {
      env: environment(subject),
    });
    results.set(
      `Live heap at each fifth of ${Number(options.refreshes).toLocaleString('en')} refreshes`,
      output.toString(),
    );
  },
};

const wanted = (section: string): boolean => options.only?.includes(section) ?? true;

async function prepare(scratch: string, from: string | number, position: number): Promise<Subject> {
  const folder = join(scratch, String(position));
  const database = join(folder, 'gsm.db');
  mkdirSync(folder);
  if (typeof from === 'number')
    generateLibrary(database, { lines: from, days: FOUR_YEARS, now: Date.now() / 1000, seed: 1 });
  else await new Database(from, { readonly: true }).backup(database);
  return {
    label: typeof from === 'number' ? `${from.toLocaleString('en')} lines` : basename(from),
    database,
    home: join(folder, 'home'),
    scratch: folder,
  };
}

const scratch = mkdtempSync(join(tmpdir(), 'gsm-tui-bench-'));
try {
  await build({ ...PLAIN_BUNDLE, entryPoints: ['bench/one-box.tsx'], outfile: join(BUNDLES, 'one-box.mjs') });
  await build({ ...BUNDLE, entryPoints: ['bench/soak.tsx'], outfile: join(BUNDLES, 'soak.mjs') });
  const columns = new Map<string, Results>();
  for (const [position, from] of (options.db ?? [100_000, 1_000_000]).entries()) {
    const subject = await prepare(scratch, from, position);
    columns.set(subject.label, new Map());
    for (const [name, run] of Object.entries(SECTIONS).filter(([section]) => wanted(section))) {
      console.error(`${subject.label}: ${name}`);
      await run(subject, columns.get(subject.label)!);
    }
  }
  if (wanted('import')) benchImport(scratch, [...columns.values()].at(-1)!);

  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
  console.log(`| | ${[...columns.keys()].join(' | ')} |\n| --- |${' --: |'.repeat(columns.size)}`);
  for (const row of [...columns.values()].at(-1)!.keys()) {
    console.log(`| ${row} | ${[...columns.values()].map((results) => results.get(row) ?? '').join(' | ')} |`);
  }
} finally {
  removeTree(scratch);
}
