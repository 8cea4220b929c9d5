import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { defaultDatabase, thisMachine } from '../../src/data/gsm/locate';
import { cli, cliProcess, environmentOf, json, PROGRAM, spawned, UNPRIVILEGED } from '../support/cli';
import { FakeGsm } from '../support/fake-gsm';
import { scratch } from '../support/scratch';

const ONE_SENTENCE = /^gsm-tui: [^\n]+\n$/;

function closedBytes() {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 2000);
  gsm.sqlite.close();
  return readFileSync(gsm.path);
}

describe('a database that cannot be used gets one sentence with its path, and is left untouched', () => {
  const expectRefusal = async (path, cause, options) => {
    const before = existsSync(path) && readFileSync(path);
    const { code, stdout, stderr } = await cli({ home: scratch(), path }, ['stats'], options);
    expect([code, stdout]).toEqual([1, '']);
    expect(stderr).toMatch(ONE_SENTENCE);
    expect([stderr.includes(path), stderr.includes(cause)]).toEqual([true, true]);
    expect(existsSync(path) && readFileSync(path)).toEqual(before);
  };

  it.each([
    ['missing', 'There is no database', () => undefined],
    ['empty', 'not a GSM database', (path) => writeFileSync(path, '')],
    ['text', 'not a SQLite database', (path) => writeFileSync(path, 'hello'.repeat(99))],
    ['foreign', 'not a GSM database', (path) => new Database(path).exec('CREATE TABLE notes (x)').close()],
    ['cut off', 'damaged or cut off', (path) => writeFileSync(path, closedBytes().subarray(0, 100_000))],
  ])('%s', async (_, cause, make) => {
    const path = join(scratch(), 'gsm.db');
    make(path);
    await expectRefusal(path, cause);
  });

  it('locked', async () => {
    const gsm = new FakeGsm({ schema: 'first' }).run('BEGIN EXCLUSIVE');
    expect(await cliProcess(gsm, ['stats'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`${gsm.path} is locked`),
    });
  });

  it.skipIf(process.platform === 'win32').each([
    ['unreadable', 'cannot be read by this user', (path) => chmodSync(path, 0o200)],
    ['in a read-only folder', 'needs to write in its folder', (path) => chmodSync(join(path, '..'), 0o500)],
  ])('%s', async (_, cause, restrict) => {
    const gsm = { home: scratch(), path: join(scratch(), 'gsm.db') };
    writeFileSync(gsm.path, closedBytes());
    restrict(gsm.path);
    const { code, stderr } = await cli(gsm, ['stats'], { wrapper: UNPRIVILEGED });
    chmodSync(join(gsm.path, '..'), 0o700);
    expect([code, stderr.includes(gsm.path), stderr.includes(cause)]).toEqual([1, true, true]);
  });
});

it('says where it looked when there is no database', async () => {
  const { code, stderr } = await cli({ home: scratch(), path: '' }, []);
  expect([code, stderr.includes(defaultDatabase(thisMachine())), stderr.includes('--db')]).toEqual([1, true, true]);
});

it.each([
  ['nonsense'],
  ['--nonsense'],
  ['stats', '--rollover', '5.9'],
  ['stats', '--rollover', '24'],
  ['stats', '--afk', 'magic'],
  ['stats', '--range', 'fortnight'],
  ['stats', '--from', '2026-02-30'],
  ['stats', '--from', '2026-02-02', '--to', '2026-02-01'],
  ['stats', '--json', '--csv'],
  ['search'],
  ['search', '(', '--regex'],
  ['search', 'x', '--limit', 'many'],
  ['cron', 'run', 'nonsense'],
  ['config', 'set', 'afk.minThreshold', '500'],
  ['clean', 'regex', '', '--yes'],
])('exits 2 with one sentence for %s %s %s', async (...args) => {
  const gsm = new FakeGsm().line('2026-06-15 10:00');
  expect(await cli(gsm, args)).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(ONE_SENTENCE) });
  expect(gsm.texts()).toHaveLength(1);
});

it('reports lines without a usable timestamp, and takes 1970 and 2286 in its stride', async () => {
  const gsm = new FakeGsm().line(0).line(9_999_999_999).line(null).read('2026-06-15 10:00', 9);
  const { stdout, stderr } = await cli(gsm, ['stats', '--json']);
  expect(JSON.parse(stdout)).toMatchObject({
    undatedLines: 1,
    days: [{ date: '1970-01-01' }, { date: '2026-06-15' }, { date: '2286-11-21' }],
  });
  expect(stderr).toContain('1 line without a usable timestamp');
});

it('is quiet when its reader goes away', async () => {
  const running = cliProcess(new FakeGsm().read('2026-06-15 10:00', 20_000), ['export']);
  running.child.stdout.once('data', () => running.child.stdout.destroy());
  expect(await running).toMatchObject({ code: 0, stderr: '' });
});

it('tells an old Node what to do', async () => {
  const pretend = "data:text/javascript,Object.defineProperty(process.versions,'node',{value:'18.20.0'})";
  expect(await spawned([process.execPath, '--import', pretend, PROGRAM])).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/^gsm-tui needs Node 20.19 or later.*\n$/),
  });
});

it('tells a Node that better-sqlite3 13 would crash which one to install', async () => {
  const root = scratch();
  const sqlite = join(root, 'node_modules/better-sqlite3');
  cpSync('dist', join(root, 'dist'), { recursive: true });
  cpSync('package.json', join(root, 'package.json'));
  mkdirSync(sqlite, { recursive: true });
  writeFileSync(join(sqlite, 'package.json'), '{"version": "13.2.0"}');
  writeFileSync(join(sqlite, 'index.js'), 'module.exports = function () { process.abort(); };');
  const pretend = "data:text/javascript,Object.defineProperty(process.versions,'napi',{value:'9'})";
  const command = [process.execPath, '--import', pretend, join(root, 'dist/gsm-tui.js'), '--offline', 'stats'];
  const { code, stderr } = await spawned(command, { env: environmentOf(new FakeGsm()) });
  expect([code, ONE_SENTENCE.test(stderr), stderr.includes('install Node 22.14')]).toEqual([1, true, true]);
});

it('tells what to do when better-sqlite3 has no binary', async () => {
  const root = scratch();
  const withoutBinary = {
    recursive: true,
    filter: (path) => !/better-sqlite3[\\/](build|deps|prebuilds|src)/.test(path),
  };
  for (const folder of [
    'dist',
    'package.json',
    'node_modules/better-sqlite3',
    'node_modules/bindings',
    'node_modules/file-uri-to-path',
  ].filter(existsSync)) {
    cpSync(folder, join(root, folder), withoutBinary);
  }
  const { code, stderr } = await spawned([process.execPath, join(root, 'dist/gsm-tui.js'), '--offline', 'stats'], {
    env: environmentOf(new FakeGsm()),
  });
  expect([code, ONE_SENTENCE.test(stderr), stderr.includes('npm rebuild better-sqlite3')]).toEqual([1, true, true]);
});

it('has a doctor that finds a stale second copy, and goes on past a problem', async () => {
  const [live, moved] = [new FakeGsm().line('2026-06-15 10:00'), new FakeGsm().line('2026-01-01 10:00')];
  const usual = defaultDatabase(thisMachine());
  mkdirSync(join(usual, '..'), { recursive: true });
  await live.sqlite.backup(usual);
  const found = await json({ ...live, path: '' }, ['doctor'], { env: { GSM_DATA_DIR: moved.folder } });
  expect(found).toMatchObject({
    database: { path: usual, schema: '2026-07', lines: 1 },
    otherCopies: [{ path: moved.path, stale: true }],
    timeZone: 'Asia/Tokyo',
  });
  const broken = await cli({ ...live, path: join(live.folder, 'gone.db') }, ['doctor']);
  expect([
    broken.code,
    /Problem +There is no database/.test(broken.stdout),
    broken.stdout.includes('Terminal'),
  ]).toEqual([1, true, true]);
});
