// Runs the packed product on Windows Node, under Wine and a Japanese user name. Wine has no real console, so the
// screens are drawn by `screenshot`.
import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { buildSync } from 'esbuild';
import { GSM_TABLES } from '../../src/data/gsm/schema';
import { removeTree } from '../../src/data/remove';
import { writeCollection } from '../../tests/support/anki-collection';
import { WindowsNode } from './wine';
import { Workshop } from './workshop';

const LINES = 600;
/** `雨の日に本を読んだ。` counts as nine. */
const CHARACTERS = LINES * 9;

process.env.TZ = 'Asia/Tokyo';
const workshop = new Workshop();
const app = join(workshop.folder, 'app');
const windows = new WindowsNode(workshop);
const gsmFolder = join(windows.home, 'AppData', 'Roaming', 'GameSentenceMiner');
const windowsPath = (path: string): string => `C:\\${path.split('/drive_c/')[1]!.replaceAll('/', '\\')}`;
const linuxPath = (path: string): string => join(windows.home, '../..', path.slice('C:'.length).replaceAll('\\', '/'));

async function ask<Answer>(...args: string[]): Promise<Answer> {
  const program = `Z:${app}/node_modules/gsm-tui/dist/gsm-tui.js`;
  const { code, stdout, stderr } = await windows.run([program, '--offline', '--json', ...args]);
  assert.equal(code, 0, `gsm-tui ${args.join(' ')}: ${stderr}`);
  return JSON.parse(stdout) as Answer;
}

type Totals = Record<'lines' | 'characters', number>;
const totals = async (...args: string[]): Promise<Totals> => (await ask<{ totals: Totals }>('stats', ...args)).totals;
const changed = async (...args: string[]): Promise<number> =>
  (await ask<{ changed: number }>(...args, '--yes')).changed;

function createLibrary(): void {
  mkdirSync(gsmFolder, { recursive: true });
  const gsm = new Database(join(gsmFolder, 'gsm.db')).exec(`${GSM_TABLES} PRAGMA journal_mode = WAL`);
  const record = gsm.prepare("INSERT INTO game_lines (id, game_name, line_text, timestamp) VALUES (?, '雨の日', ?, ?)");
  const start = Date.now() / 1000 - 3 * 86_400;
  for (let line = 0; line < LINES; line++)
    record.run(`line-${line}`, line % 6 === 0 ? '雪の日に本を読んだ。' : '雨の日に本を読んだ。', start + line * 7);
  gsm.close();
}

const CHECKS: Record<string, () => Promise<void>> = {
  async 'finds the database unaided, and reports'() {
    const { platform, database } = await ask<{ platform: string; database: { path: string } }>('doctor');
    assert.deepEqual([platform, database.path], ['win32 x64', windowsPath(join(gsmFolder, 'gsm.db'))]);
    assert.equal((await totals()).characters, CHARACTERS);
  },

  async 'takes paths as Windows hands them over'() {
    for (const path of ['%APPDATA%\\GameSentenceMiner', `${windowsPath(gsmFolder)}"`])
      assert.equal((await totals('--db', path)).lines, LINES);
    await ask('export', '~\\行.csv');
    assert.equal((await ask<{ alreadyPresent: number }>('import', '~\\行.csv')).alreadyPresent, LINES);
  },

  async 'draws a screen, and counts words'() {
    await ask('screenshot', '~\\画面.svg', '--tab', 'games');
    assert.match(readFileSync(join(windows.home, '画面.svg'), 'utf8'), /雨/);
    const { words } = await ask<{ words: { word: string; count: number }[] }>('words');
    assert.equal(words.find(({ word }) => word === '読む')?.count, LINES);
  },

  async 'edits and undoes'() {
    assert.equal(await changed('clean', 'regex', '雪'), LINES / 6);
    assert.equal((await totals()).lines, LINES - LINES / 6);
    assert.equal(await changed('undo'), LINES / 6);
    assert.equal((await totals()).characters, CHARACTERS);
    assert.deepEqual((await ask<{ edits: unknown[] }>('undo', '--list')).edits, []);
  },

  async 'rebuilds a damaged cache'() {
    const folder = join(linuxPath((await ask<{ store: string }>('doctor')).store), 'cache');
    const caches = readdirSync(folder).filter((name) => name.endsWith('.db'));
    assert.ok(caches.length > 0);
    for (const name of caches) writeFileSync(join(folder, name), 'not a database, by any means');
    assert.deepEqual((await ask<{ notices: string[] }>('doctor')).notices, []);
    assert.equal((await totals()).characters, CHARACTERS);
  },

  async 'reads, edits and undoes beside a writer'() {
    buildSync({ entryPoints: ['scripts/checks/windows-writer.ts'], outfile: join(app, 'writer.mjs') });
    const writer = windows.run([`Z:${app}/writer.mjs`]);
    try {
      let seen = LINES;
      for (let looks = 0; looks < 20 && seen === LINES; looks++) seen = (await totals()).lines;
      assert.equal(await changed('clean', 'regex', '雪'), LINES / 6);
      assert.equal(await changed('undo'), LINES / 6);
      assert.ok(seen > LINES && (await totals()).lines > seen);
      assert.ok(existsSync(join(gsmFolder, 'gsm.db-wal')));
    } finally {
      writeFileSync(join(gsmFolder, 'stop'), '');
    }
    const { code, stdout, stderr } = await writer;
    assert.equal(code, 0, stderr);
    assert.equal((await totals()).lines, LINES + Number(stdout));
  },

  async "copies Anki's collection beside a writer that holds its lock"() {
    const base = join(windows.home, 'AppData', 'Roaming', 'Anki2');
    writeCollection(join(base, '読者', 'collection.anki2'), [{ fields: { Expression: '猫' } }]);
    buildSync({ entryPoints: ['scripts/checks/windows-anki.ts'], outfile: join(app, 'anki.mjs') });
    const sync = async (): Promise<number> => (await ask<{ notes: number }>('anki', '--sync')).notes;
    const anki = windows.run([`Z:${app}/anki.mjs`]);
    try {
      let seen = 1;
      for (let looks = 0; looks < 20 && seen < 4; looks++) seen = await sync();
      assert.ok(seen >= 4 && existsSync(join(base, '読者', 'collection.anki2-wal')));
    } finally {
      writeFileSync(join(base, 'stop'), '');
    }
    const { code, stdout, stderr } = await anki;
    assert.equal(code, 0, stderr);
    assert.equal(await sync(), 1 + Number(stdout));
    assert.deepEqual(readdirSync(join(base, '読者')), ['collection.anki2']);
  },
};

try {
  // Named, since npm would choose by the Node that runs this script.
  const packages = [workshop.pack(), 'better-sqlite3@13'];
  workshop.run('npm', ['install', '--loglevel=error', '--ignore-scripts', '--prefix', app, ...packages]);
  createLibrary();
  // An argument chooses the checks whose names hold it.
  for (const [name, check] of Object.entries(CHECKS).filter(([name]) => name.includes(process.argv[2] ?? ''))) {
    await check();
    console.log(`On Windows Node, it ${name}.`);
  }
} finally {
  windows.stop();
  removeTree(workshop.folder);
}
