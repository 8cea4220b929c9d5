import {
  copyFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { canonicalPath } from '../../src/data/folders';
import { json } from '../support/cli';
import { clean, editOnThreeMoreDays, edits, undo, whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';
import { scratch } from '../support/scratch';

const FIXTURE = 'tests/fixtures/second-release';
const LABEL = JSON.parse(readFileSync(join(FIXTURE, 'store/identity.json'), 'utf8'));
const BACKUP_TAKEN = 1_798_143_673;

function installStore(gsm, name = 'store', label = {}) {
  const folder = join(gsm.home, 'stores', name);
  cpSync(join(FIXTURE, 'store'), folder, { recursive: true });
  writeFileSync(join(folder, 'identity.json'), JSON.stringify({ ...LABEL, path: canonicalPath(gsm.path), ...label }));
  utimesSync(join(folder, 'backups/gsm-2026-12-25.db'), BACKUP_TAKEN, BACKUP_TAKEN);
  return folder;
}

async function asLeft() {
  const gsm = new FakeGsm();
  await whileClosed(gsm, () => copyFileSync(join(FIXTURE, 'gsm.db'), gsm.path));
  return { gsm, folder: installStore(gsm) };
}

const contentOf = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((file) => file.isFile())
    .map(({ parentPath, name }) => [name, readFileSync(join(parentPath, name), 'base64')]);

it('offers its edits and backup, lists the retired one apart, and undoes them without touching a file', async () => {
  const { gsm, folder } = await asLeft();
  const before = contentOf(folder);
  expect(await json(gsm, ['undo', '--list'])).toMatchObject({
    edits: [{ changed: 1 }, { changed: 5 }],
    apart: [{ changed: 2, standing: 'retired' }],
  });
  expect((await json(gsm, ['backups'])).backups).toMatchObject([{ name: 'gsm-2026-12-25.db' }]);
  expect([await undo(gsm), await undo(gsm), await edits(gsm)]).toEqual([1, 5, []]);
  expect([gsm.texts().length, gsm.column('SELECT count(*) FROM notes'), contentOf(folder)]).toEqual([20, [20], before]);
});

it('lets them follow the database from its first write on', async () => {
  const { gsm } = await asLeft();
  await clean(gsm, { kind: 'lines', ids: ['rain-0'] });
  await whileClosed(gsm, () => renameSync(gsm.path, (gsm.path = join(scratch(), 'gsm.db'))));
  expect([(await edits(gsm)).length, (await json(gsm, ['backups'])).backups.length]).toEqual([3, 2]);
});

it('never rotates its backup away, as the database at its path may be an older copy', async () => {
  const { gsm, folder } = await asLeft();
  gsm.now = BACKUP_TAKEN;
  for (const id of gsm.column('SELECT id FROM game_lines LIMIT 4')) {
    gsm.now += 86_400;
    await clean(gsm, { kind: 'lines', ids: [id] });
  }
  expect(readdirSync(join(folder, 'backups'))).toEqual(['gsm-2026-12-25.db']);
  expect((await json(gsm, ['backups'])).backups).toHaveLength(4);
});

it('offers nothing to a database that its sample shows to be another, nor from an older store at the path', async () => {
  const stranger = new FakeGsm().read('2026-06-15 10:00', 3);
  installStore(stranger);
  expect(await json(stranger, ['undo', '--list'])).toMatchObject({ edits: [], apart: { length: 3 } });
  const { gsm } = await asLeft();
  installStore(gsm, 'older', { seenAt: 1 });
  expect(await json(gsm, ['backups'])).toMatchObject({ backups: { length: 1 }, apart: { length: 1 } });
});

it('takes back a restore of its backup, and then offers its edits again', async () => {
  const { gsm } = await asLeft();
  await whileClosed(gsm, () => json(gsm, ['backups', 'restore', '--yes']));
  expect([gsm.texts().length, await edits(gsm)]).toEqual([20, []]);
  await whileClosed(gsm, () => json(gsm, ['undo', '--yes']));
  expect([gsm.texts().length, await undo(gsm), await undo(gsm)]).toEqual([15, 1, 5]);
});

it('prunes a retired file only when it is named, and puts back what it has until then', async () => {
  const { gsm } = await asLeft();
  expect(await json(gsm, ['undo', '--prune', '--keep', '0', '--yes'])).toMatchObject({ changed: 2, linesLost: 5 });
  const [{ path }] = (await json(gsm, ['undo', '--list'])).apart;
  gsm.run("DELETE FROM game_lines WHERE id = 'stars-1'");
  expect(await json(gsm, ['undo', path, '--yes'])).toMatchObject({ changed: 1 });
});

it('never rotates away a backup that is newer than the one restored in place of a missing file', async () => {
  const { gsm, folder } = await asLeft();
  const newer = join(folder, 'backups/gsm-2026-12-26.db');
  copyFileSync(join(FIXTURE, 'gsm.db'), newer);
  utimesSync(newer, BACKUP_TAKEN + 86_400, BACKUP_TAKEN + 86_400);
  await whileClosed(gsm, () => {
    renameSync(gsm.path, `${gsm.path}.away`);
    return json(gsm, ['backups', 'restore', '2026-12-25', '--yes']);
  });
  gsm.now = BACKUP_TAKEN + 86_400;
  await editOnThreeMoreDays(gsm);
  expect(existsSync(newer)).toBe(true);
});
