import { copyFileSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { defaultDatabase, thisMachine } from '../../src/data/gsm/locate';
import { readLinks, saveLength } from '../../src/data/store/links';
import { applyPlan } from '../../src/edit/apply';
import { planCleanup } from '../../src/features/clean/cleanup';
import { apply, clean, edits, plan, undo, whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';
import { later, scratch } from '../support/scratch';

async function edited(options) {
  const gsm = new FakeGsm(options).read('2026-06-15 10:00', 30).read('2026-06-16 10:00', 5, { game_name: 'B' });
  saveLength(gsm.library().store, { id: 'A', storedIds: [] }, 1000);
  await clean(gsm, { kind: 'game', game: 'B' });
  return gsm;
}

const kept = async (gsm) => ({
  length: readLinks(gsm.library().store).lengths.get('A'),
  edits: (await edits(gsm)).length,
});
const EVERYTHING = { length: 1000, edits: 1 };

function relocate(gsm, path, how) {
  mkdirSync(dirname(path), { recursive: true });
  return whileClosed(gsm, () => {
    how(gsm.path, path);
    gsm.path = path;
  });
}

/** Its lines have the ids of any other fake's. */
function replaceByStranger(gsm, lines = 40) {
  const stranger = new FakeGsm().read('2025-01-01 10:00', lines, { game_name: 'C', text: '他人' });
  stranger.sqlite.close();
  return whileClosed(gsm, () => copyFileSync(stranger.path, gsm.path));
}

describe('a database keeps its store', () => {
  it.each([
    ['grows', (gsm) => gsm.read('2026-06-17 10:00', 500)],
    ['is vacuumed', (gsm) => gsm.run('DELETE FROM game_lines WHERE rowid % 3').run('VACUUM')],
    ['has all its text changed', (gsm) => gsm.run("UPDATE game_lines SET line_text = 'x'")],
    ['loses every line in GSM', (gsm) => gsm.run('DELETE FROM game_lines').read('2026-06-17 10:00', 2)],
    ['is moved', (gsm) => relocate(gsm, join(scratch(), 'gsm.db'), renameSync)],
  ])('when it %s', async (_, change) => {
    const gsm = await edited();
    await change(gsm);
    expect(await kept(gsm)).toEqual(EVERYTHING);
  });

  it('when all of it is archived and the sync log is emptied', async () => {
    const gsm = (await edited()).upgrade().run("UPDATE game_lines SET game_id = 'a'");
    await kept(gsm);
    expect(await kept(gsm.archive('a').run('DELETE FROM sync_game_line_changes'))).toEqual(EVERYTHING);
  });

  it('when an edit takes its last line and there is no sync log', async () => {
    const gsm = await edited({ schema: 'first' });
    await clean(gsm, { kind: 'game', game: 'A' });
    expect(await undo(gsm.line(Date.now() / 1000 + 1))).toBe(30);
  });

  it('when GSM moves its folder and leaves the old file behind', async () => {
    const gsm = await edited();
    const old = defaultDatabase(thisMachine());
    await relocate(gsm, old, renameSync);
    await kept(gsm);
    const dataDir = scratch();
    const pointer = join(thisMachine().home, '.config/GameSentenceMiner/data_dir.json');
    mkdirSync(dirname(pointer), { recursive: true });
    writeFileSync(pointer, JSON.stringify({ version: 2, dataDir }));
    await relocate(gsm, join(dataDir, 'gsm.db'), copyFileSync);
    expect(await kept(gsm)).toEqual(EVERYTHING);
    gsm.path = old;
    expect((await kept(gsm)).edits).toBe(0);
  });

  it('without being written to', async () => {
    const gsm = await edited();
    gsm.sqlite.close();
    const bytes = readFileSync(gsm.path);
    expect([await kept(gsm), readFileSync(gsm.path).equals(bytes)]).toEqual([EVERYTHING, true]);
  });
});

it('gives a copy the links but not the undo, which stays with the original', async () => {
  const gsm = await edited();
  const original = gsm.path;
  await relocate(gsm, join(scratch(), 'copy.db'), copyFileSync);
  expect(await kept(gsm)).toEqual({ length: 1000, edits: 0 });
  gsm.path = original;
  expect(await kept(gsm)).toEqual(EVERYTHING);
});

it.each(['GSM_PROFILE_DIR', 'GSM_DATA_DIR'])('leaves the undo with the original when %s names a copy', async (name) => {
  const gsm = await edited();
  await relocate(gsm, defaultDatabase(thisMachine()), renameSync);
  await kept(gsm);
  process.env[name] = scratch();
  await relocate(gsm, join(process.env[name], 'gsm.db'), copyFileSync);
  expect(await kept(gsm)).toEqual({ length: 1000, edits: 0 });
});

describe('a stranger at the same path', () => {
  it.each([40, 0])('with %i lines gets nothing, and the first database is known when it returns', async (lines) => {
    const gsm = await edited();
    const aside = join(scratch(), 'aside.db');
    await whileClosed(gsm, () => copyFileSync(gsm.path, aside));
    await replaceByStranger(gsm, lines);
    expect(await kept(gsm)).toEqual({ length: undefined, edits: 0 });
    await whileClosed(gsm, () => copyFileSync(aside, gsm.path));
    expect(await kept(gsm)).toEqual(EVERYTHING);
  });

  it('gets nothing from one that had only imported rows, and none left', async () => {
    const gsm = new FakeGsm().insert('third_party_stats', { date: '2026-05-01', characters_read: '5', label: '本' });
    await clean(gsm, { kind: 'game', game: [...(await gsm.history()).games.keys()][0] });
    expect(await edits(gsm)).toHaveLength(1);
    await replaceByStranger(gsm);
    expect(await edits(gsm)).toEqual([]);
  });

  it('gets a backup of its own that day', async () => {
    const gsm = await edited();
    await replaceByStranger(gsm);
    expect((await apply(gsm, await plan(gsm, { kind: 'game', game: 'C' }))).backup).toMatch(/gsm-2026-06-20\.db$/);
  });

  it('is not edited by a dashboard that was open before it came', async () => {
    const gsm = await edited();
    const library = gsm.library();
    await replaceByStranger(gsm);
    const planned = await planCleanup(library, { kind: 'game', game: 'C' });
    later(() => planned.discard());
    await expect(applyPlan(library, planned)).rejects.toThrow('replaced by another database');
  });
});
