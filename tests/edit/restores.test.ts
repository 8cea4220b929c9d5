import { closeSync, openSync, unlinkSync, writeFileSync, writeSync } from 'node:fs';
import { expect, it } from 'vitest';
import { planPruning, pruneUndo } from '../../src/edit/kept/pruning';
import { cli, cliProcess, json } from '../support/cli';
import { clean, editOnThreeMoreDays, edits, undo, whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';

const deleting = (line) => ({ kind: 'lines', ids: [`line-${line}`] });
const confirm = (gsm, ...command) => whileClosed(gsm, () => json(gsm, [...command, '--yes']));

/** One line deleted yesterday and a game today, and then today's backup restored. */
async function restored() {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 6).read('2026-06-16 10:00', 3, { game_name: 'B' });
  await clean(gsm, deleting(1));
  gsm.now += 86_400;
  await clean(gsm, { kind: 'game', game: 'B' });
  return { gsm, ...(await confirm(gsm, 'backups', 'restore')) };
}

async function damageIndex(gsm) {
  const [page] = gsm.column("SELECT rootpage FROM sqlite_master WHERE name = 'sqlite_autoindex_game_lines_1'");
  const size = gsm.sqlite.pragma('page_size', { simple: true });
  await whileClosed(gsm, () => {
    const file = openSync(gsm.path, 'r+');
    writeSync(file, Buffer.alloc(size, 0xff), 0, size, (page - 1) * size);
    closeSync(file);
  });
}

it('takes back a restore, then the edits under it, and keeps the lines recorded since', async () => {
  const { gsm } = await restored();
  gsm.line('2026-06-21 13:00', '新しい');
  expect((await cliProcess(gsm, ['undo', '--yes'])).stderr).toMatch(/has .* open; close it/);
  const { kept, present } = await confirm(gsm, 'undo');
  expect([present.linesNotInBackup, gsm.texts().length]).toEqual([4, 5]);
  expect([await undo(gsm), await undo(gsm), await edits(gsm)]).toEqual([3, 1, []]);
  expect((await json(gsm, ['undo', '--list'])).edits).toEqual([]);
  expect([(await confirm(gsm, 'undo', kept)).changed, gsm.texts().length]).toEqual([1, 10]);
  expect((await confirm(gsm, 'undo', kept)).changed).toBe(0);
});

it.each([
  ['gone', unlinkSync],
  ['damaged', (path) => writeFileSync(path, 'no database')],
])('passes over a restore whose kept file is %s', async (_, spoil) => {
  const { gsm, kept } = await restored();
  spoil(kept);
  expect(await json(gsm, ['undo', '--yes'])).toMatchObject({
    changed: 1,
    notes: [expect.stringMatching(/passes over/)],
  });
});

it('prunes a kept file with a count of what only it has, but not the edit that the restore took back', async () => {
  const { gsm } = await restored();
  await confirm(gsm.line('2026-06-21 13:00'), 'backups', 'restore');
  expect((await json(gsm, ['undo', '--prune'])).matched).toBe(0);
  expect((await cli(gsm, ['undo', '--prune', '--keep', '0', '--yes'])).stdout).toContain(
    '2 lines would be gone for good',
  );
  expect((await json(gsm, ['undo', '--list'])).apart).toMatchObject([{ changed: 3, standing: 'absent' }]);
});

it('prunes only what it listed, and not if that has come to cost more', async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 6);
  const { source } = gsm.launch();
  await clean(gsm, deleting(1));
  const listed = await planPruning(source, 0);
  await clean(gsm, deleting(2));
  await pruneUndo(source, listed);
  expect(await undo(gsm)).toBe(1);
  const harmless = await planPruning(source, 5);
  gsm.run("DELETE FROM game_lines WHERE id = 'line-2'");
  await expect(pruneUndo(source, harmless)).rejects.toThrow('lose more than the preview said');
});

it('refuses to edit a database with a damaged index, so that its sound backup stays', async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 6);
  await clean(gsm, deleting(1));
  await damageIndex(gsm);
  const { code, stderr } = await cli(gsm, ['log', '本', '--characters', '100', '--yes']);
  expect([code, stderr]).toEqual([1, expect.stringMatching(/is damaged.*gsm-tui backups restore/)]);
  expect((await json(gsm, ['backups'])).backups).toHaveLength(1);
  await confirm(gsm, 'backups', 'restore');
  expect(gsm.sqlite.pragma('integrity_check', { simple: true })).toBe('ok');
});

it('never rotates away a backup that is newer than the one restored over a damaged file', async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 6);
  await clean(gsm, deleting(1));
  gsm.line('2026-06-21 10:00').now += 86_400;
  await clean(gsm, deleting(2));
  await damageIndex(gsm);
  await confirm(gsm, 'backups', 'restore', '2026-06-20');
  await editOnThreeMoreDays(gsm);
  await confirm(gsm, 'undo', (await json(gsm, ['backups'])).apart[0].path);
  expect(gsm.column("SELECT id FROM game_lines WHERE id = 'line-7'")).toHaveLength(1);
});

it.runIf(process.platform !== 'win32').each([0, 8, 100])(
  'says that the disk is full when a restore has %i blocks',
  async (blocks) => {
    const gsm = new FakeGsm().read('2026-06-15 10:00', 600);
    await clean(gsm, deleting(1));
    const wrapper = ['sh', '-c', `ulimit -f ${blocks}; exec "$@"`, 'sh'];
    const { stderr } = await whileClosed(gsm, () => cli(gsm, ['backups', 'restore', '--yes'], { wrapper }));
    expect([stderr, gsm.texts().length]).toEqual([expect.stringMatching(/disk is full/), 599]);
  },
);
