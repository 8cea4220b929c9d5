import { copyFileSync, cpSync, mkdirSync, renameSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, it } from 'vitest';
import { digest } from '../../src/data/digest';
import { json } from '../support/cli';
import { edits, undo, whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';

const FIXTURE = 'tests/fixtures/first-release';
const BEFORE_EDITS = join(FIXTURE, 'store/backups/gsm-2026-12-21.db');

async function gsmFrom(file) {
  const gsm = new FakeGsm();
  await whileClosed(gsm, () => copyFileSync(file, gsm.path));
  return gsm;
}

/** The first release named a store after its database's path. */
function installStore(gsm) {
  const folder = join(
    gsm.home,
    'stores',
    digest(process.platform === 'win32' ? gsm.path.toLowerCase() : gsm.path).slice(0, 12),
  );
  mkdirSync(folder, { recursive: true });
  cpSync(join(FIXTURE, 'store'), folder, { recursive: true });
  copyFileSync(join(FIXTURE, 'settings.json'), join(gsm.home, 'settings.json'));
  return folder;
}

async function asLeft() {
  const gsm = await gsmFrom(join(FIXTURE, 'gsm.db'));
  return { gsm, folder: installStore(gsm) };
}

const lengths = async (gsm) =>
  Object.fromEntries([...(await gsm.history()).games.values()].map((game) => [game.id, game.totalCharacters]));

it("opens the settings, links, typed lengths, job states and Anki's kanji", async () => {
  const { gsm } = await asLeft();
  expect(JSON.stringify(await json(gsm, ['config', 'list']))).toMatch(/ema.*3000.*Expression/);
  expect(await lengths(gsm)).toMatchObject({ stars: 400_000, cats: 120_000 });
  const stored = (sql) => gsm.library().store.sqlite.prepare(sql).raw().all();
  expect(stored('SELECT game, deck_id FROM jiten_links ORDER BY 1')).toEqual([
    ['rain', null],
    ['stars', 7],
  ]);
  expect((await json(gsm, ['cron', 'list'])).jobs).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ name: 'jiten_sync', enabled: false, lastRun: null }),
      expect.objectContaining({ name: 'anki_sync', enabled: true, lastRun: 1_797_821_770.175 }),
    ]),
  );
  expect(stored("SELECT json ->> 'kanji' FROM anki")).toEqual([['星猫']]);
});

it('undoes each of its edits, back to the library as it was', async () => {
  const { gsm } = await asLeft();
  const changed = [];
  for (let edit = 0; edit < 6; edit++) changed.push((await json(gsm, ['undo', '--yes'])).changed);
  expect([changed, await edits(gsm)]).toEqual([[5, 1, 2, 2, 5, 5], []]);
  expect(gsm.dump()).toEqual((await gsmFrom(BEFORE_EDITS)).dump());
});

it('gives the lines of an undone merge a game, though theirs was deleted', async () => {
  const { gsm } = await asLeft();
  await undo(gsm.run("DELETE FROM games WHERE id = 'demo'"));
  expect(gsm.column("SELECT title_original FROM games WHERE id = 'demo'")).toEqual(['体験版']);
});

it('offers no edit to a stranger', async () => {
  const stranger = new FakeGsm().read('2026-06-15 10:00', 3);
  installStore(stranger);
  expect(await edits(stranger)).toEqual([]);
});

it('lists apart the files of a database that was moved before it was first edited, and takes them by name', async () => {
  const { gsm, folder } = await asLeft();
  await whileClosed(gsm, () => renameSync(gsm.path, (gsm.path = join(gsm.folder, 'moved.db'))));
  expect((await json(gsm, ['undo', '--list'])).apart).toHaveLength(6);
  expect((await json(gsm, ['backups'])).apart).toHaveLength(1);
  expect((await json(gsm, ['undo', join(folder, 'undo/00000002.db'), '--yes'])).changed).toBe(5);
});

it.each(['copy.db', 'copy/gsm.db'])(
  'gives no undo to %s beside the original, though it is opened first',
  async (name) => {
    const { gsm } = await asLeft();
    const original = gsm.path;
    gsm.path = join(gsm.folder, name);
    mkdirSync(dirname(gsm.path), { recursive: true });
    copyFileSync(original, gsm.path);
    expect([(await lengths(gsm)).cats, await edits(gsm)]).toEqual([120_000, []]);
    gsm.path = original;
    expect(await edits(gsm)).toHaveLength(6);
  },
);
