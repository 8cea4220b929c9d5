import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { defaultDatabase, thisMachine } from '../../src/data/gsm/locate';
import { cli, cliProcess, json } from '../support/cli';
import { apply, clean, editOnThreeMoreDays, edits, plan, undo, whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';
import { scratch } from '../support/scratch';

const reader = () => new FakeGsm().read('2026-06-15 10:00', 30).read('2026-06-16 10:00', 5, { game_name: 'B' });

async function edited() {
  const gsm = reader();
  await clean(gsm, { kind: 'game', game: 'B' });
  return gsm;
}

const kept = async (gsm) => ({
  edits: (await edits(gsm)).length,
  backups: (await json(gsm, ['backups'])).backups.length,
});
const EVERYTHING = { edits: 1, backups: 1 };
const hasTable = (gsm) => gsm.column("SELECT 1 FROM sqlite_master WHERE name = 'gsm_tui_edits'").length > 0;

function relocate(gsm, path, how) {
  mkdirSync(dirname(path), { recursive: true });
  return whileClosed(gsm, () => how(gsm.path, (gsm.path = path)));
}

async function copyOf(gsm) {
  const copy = Object.assign(new FakeGsm(), { home: gsm.home });
  await whileClosed(gsm, () => whileClosed(copy, () => copyFileSync(gsm.path, copy.path)));
  return copy;
}

describe('undo and backups stay with a database', () => {
  it.each([
    ['is vacuumed', (gsm) => gsm.run('DELETE FROM game_lines WHERE rowid % 3').run('VACUUM')],
    ['loses every line in GSM', (gsm) => gsm.run('DELETE FROM game_lines').run('DELETE FROM sync_game_line_changes')],
    ['is moved', (gsm) => relocate(gsm, join(scratch(), 'gsm.db'), renameSync)],
    ['is copied, as GSM moves it', (gsm) => relocate(gsm, join(scratch(), 'gsm.db'), copyFileSync)],
    [
      "is moved onto a new profile's empty file",
      async (gsm) => {
        const profile = Object.assign(new FakeGsm(), { home: gsm.home });
        await json(profile, ['stats']);
        profile.sqlite.close();
        await relocate(gsm, profile.path, renameSync);
      },
    ],
    [
      'is away while a copy and its backup are looked at',
      async (gsm) => {
        const [copy, { backups }] = [await copyOf(gsm), await json(gsm, ['backups'])];
        await whileClosed(gsm, async () => {
          renameSync(gsm.path, `${gsm.path}.away`);
          for (const path of [copy.path, backups[0].path]) await json(gsm, ['stats', '--db', path]);
          expect((await json(gsm, ['backups', 'restore'])).restored.lines).toBe(35);
          renameSync(`${gsm.path}.away`, gsm.path);
        });
      },
    ],
  ])('that %s', async (_, change) => {
    const gsm = await edited();
    await change(gsm);
    expect([await kept(gsm), await undo(gsm)]).toEqual([EVERYTHING, 5]);
  });
});

it('makes its table at the first confirmed edit, whose preview alone mentions it', async () => {
  const gsm = reader();
  for (const command of [['stats'], ['undo', '--list'], ['undo', '--yes'], ['undo', '--prune', '--yes'], ['backups']])
    await json(gsm, command);
  expect([(await json(gsm, ['clean', 'game', 'B'])).notes.join(), hasTable(gsm)]).toEqual([
    expect.stringContaining('gsm_tui_edits'),
    false,
  ]);
  await json(gsm, ['clean', 'game', 'B', '--yes']);
  expect((await cli(gsm, ['stats'])).stderr).toBe('');
  expect([(await json(gsm, ['clean', 'game', 'A'])).notes.join(), hasTable(gsm)]).toEqual([
    expect.not.stringContaining('gsm_tui_edits'),
    true,
  ]);
});

it('lets a copy undo what its original has undone, and keeps their later edits apart when they swap places', async () => {
  const gsm = await edited();
  const copy = await copyOf(gsm);
  await undo(gsm);
  await clean(gsm, { kind: 'lines', ids: ['line-1', 'line-2'] });
  const [here, there] = [gsm.path, copy.path];
  await relocate(gsm, `${here}.moving`, renameSync);
  await relocate(copy, here, renameSync);
  await relocate(gsm, there, renameSync);
  expect([await undo(copy), await edits(copy), await undo(gsm), await edits(gsm)]).toEqual([5, [], 2, []]);
});

it("never prunes or rotates its original's files from a copy, unless they are named", async () => {
  const gsm = await edited();
  const copy = await copyOf(gsm);
  expect((await json(copy, ['undo', '--prune', '--keep', '0', '--yes'])).matched).toBe(0);
  for (const line of [1, 2, 3, 4]) {
    copy.now += 86_400;
    await clean(copy, { kind: 'lines', ids: [`line-${line}`] });
  }
  expect(await kept(gsm)).toEqual(EVERYTHING);
  const [{ path }] = await edits(gsm);
  expect(await json(copy, ['undo', '--prune', path, '--yes'])).toMatchObject({ changed: 1, linesLost: 5 });
  expect((await cli(copy, ['undo', '--prune', gsm.path, '--yes'])).stderr).toContain('is none of the files');
  expect([existsSync(path), existsSync(gsm.path)]).toEqual([false, true]);
});

it('gives a stranger at the same path nothing but a list, and a backup of its own', async () => {
  const gsm = await edited();
  const [original, stranger] = [await copyOf(gsm), new FakeGsm().read('2025-01-01 10:00', 40, { game_name: 'C' })];
  const become = (other) => whileClosed(other, () => whileClosed(gsm, () => copyFileSync(other.path, gsm.path)));
  await become(stranger);
  expect(await json(gsm, ['undo', '--list'])).toMatchObject({ edits: [], apart: [{ reason: 'not in this database' }] });
  expect(await json(gsm, ['backups'])).toMatchObject({
    backups: [],
    earlierDatabases: [{ name: 'gsm-2026-06-20.db' }],
  });
  expect((await apply(gsm, await plan(gsm, { kind: 'game', game: 'C' }))).backup).toMatch(/gsm-2026-06-20-2\.db$/);
  expect((await json(gsm, ['undo', '--prune', '--keep', '0', '--yes'])).changed).toBe(1);
  await editOnThreeMoreDays(gsm.read('2026-06-17 10:00', 3));
  await become(original);
  expect(await kept(gsm)).toEqual(EVERYTHING);
});

it('gives three commands that start together one folder', async () => {
  const gsm = reader();
  await Promise.all([1, 2, 3].map(() => cliProcess(gsm, ['stats'])));
  expect(readdirSync(join(gsm.home, 'databases'))).toHaveLength(1);
});

it("lists and restores the backups of a database that is missing from GSM's folder, and keeps its log", async () => {
  const gsm = reader();
  await relocate(gsm, defaultDatabase(thisMachine()), renameSync);
  await clean(gsm, { kind: 'game', game: 'B' });
  const unnamed = { ...gsm, path: '' };
  const log = readFileSync(`${gsm.path}-wal`);
  await whileClosed(gsm, async () => {
    renameSync(gsm.path, `${gsm.path}.away`);
    writeFileSync(`${gsm.path}-wal`, log);
    expect((await json(unnamed, ['backups'])).backups).toHaveLength(1);
    await json(unnamed, ['backups', 'restore', '--yes']);
  });
  expect([gsm.texts().length, readdirSync(dirname(gsm.path)).join()]).toEqual([
    35,
    expect.stringContaining('-wal.orphaned'),
  ]);
});

it.runIf(process.platform !== 'win32')('leaves GSM able to write after reading a read-only database', async () => {
  const gsm = reader();
  gsm.sqlite.close();
  chmodSync(gsm.path, 0o444);
  await cliProcess(gsm, ['stats']);
  expect(['-wal', '-shm'].map((suffix) => statSync(gsm.path + suffix).mode & 0o200)).toEqual([0o200, 0o200]);
});
