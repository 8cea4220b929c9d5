import { describe, expect, it } from 'vitest';
import { saveLink } from '../../src/data/store/links';
import { readMarks } from '../../src/features/words/knowledge';
import { cli, cliProcess, json } from '../support/cli';
import { FakeGsm } from '../support/fake-gsm';

const DECK = { id: 7, title: 'こゝろ', characters: 160_000, genres: [] };

const withGame = (id, title, scene = title) =>
  new FakeGsm()
    .game(id, title, { obs_scene_name: scene })
    .read('2026-06-15 10:00', 3, { game_id: id, game_name: scene });
const beside = (gsm, other) => Object.assign(other, { home: gsm.home });

const setLength = (gsm, title, characters) => json(gsm, ['jiten', 'length', title, String(characters)]);
const edit = (gsm, ...args) => json(gsm, [...args, '--yes']);
const log = (gsm, title, date = '2026-06-10') => edit(gsm, 'log', title, '--characters', '1000', '--date', date);
const link = async (gsm, id) => saveLink(gsm.library().store, (await gsm.history()).games.get(id), DECK);
const lengths = async (gsm) =>
  Object.fromEntries([...(await gsm.history()).games.values()].map((game) => [game.title, game.totalCharacters]));

describe('marks', () => {
  it('made before the first line are kept, and hold for another database', async () => {
    const gsm = new FakeGsm();
    await json(gsm, ['words', 'known', '猫']);
    gsm.goals([]).read('2026-06-15 10:00', 3);
    for (const each of [gsm, beside(gsm, withGame('b', 'B'))])
      expect([...readMarks(each.library().store)]).toEqual([['猫', 'known']]);
  });

  it('from three commands that start together are all kept', async () => {
    const gsm = withGame('a', 'A');
    const runs = await Promise.all(['猫', '犬', '魚'].map((word) => cliProcess(gsm, ['words', 'known', word])));
    expect(runs).toMatchObject(Array(3).fill({ code: 0, stderr: '' }));
    expect(readMarks(gsm.library().store).size).toBe(3);
  });

  it("change another process's stamp", async () => {
    const gsm = withGame('a', 'A');
    const { store } = gsm.library();
    const before = store.changeStamp();
    await cli(gsm, ['stats']);
    expect(store.changeStamp()).toBe(before);
    await cli(gsm, ['words', 'known', '猫']);
    expect(store.changeStamp()).not.toBe(before);
  });
});

describe('a length', () => {
  it('is one for all databases, however they spell the title', async () => {
    const gsm = withGame('a', 'Ever17');
    const other = beside(gsm, withGame('b', 'ＥＶＥＲ １７'));
    await setLength(gsm, 'a', 500);
    expect(Object.values(await lengths(other))).toEqual([500]);
    await setLength(other, 'b', 600);
    expect(await lengths(gsm)).toEqual({ Ever17: 600 });
    await setLength(gsm, 'a', 0);
    expect(Object.values(await lengths(other))).toEqual([null]);
  });

  it('is not lent to a game that shares only a scene, nor to its namesake in the same database', async () => {
    const gsm = withGame('first', 'A', 'Game').game('twin', 'a');
    await setLength(gsm, 'first', 500);
    expect(await lengths(gsm)).toEqual({ A: 500, a: null });
    expect(await lengths(beside(gsm, withGame('b', 'B', 'Game')))).toEqual({ B: null });
  });

  it('stays when GSM unlinks the game, and when it links it again under a new id', async () => {
    const gsm = withGame('a', '星降る図書館', 'stars.exe');
    await setLength(gsm, 'a', 500);
    gsm.run('UPDATE game_lines SET game_id = NULL').run('DELETE FROM games');
    expect(await lengths(gsm)).toEqual({ 'stars.exe': 500 });
    gsm.game('b', 'stars.exe');
    expect(await lengths(gsm)).toEqual({ 'stars.exe': 500 });
  });

  it('follows a logged book through renames and their undo', async () => {
    const gsm = new FakeGsm();
    await log(gsm, 'こころ');
    await setLength(gsm, 'こころ', 500);
    await edit(gsm, 'clean', 'rename', 'こころ', '門');
    await edit(gsm, 'clean', 'rename', '門', '草枕');
    expect(await lengths(gsm)).toEqual({ 草枕: 500 });
    expect((await setLength(gsm, 'こころ', 600)).game.title).toBe('草枕');
    await edit(gsm, 'undo');
    expect(await lengths(gsm)).toEqual({ 門: 600 });
    await edit(gsm, 'undo');
    await log(gsm, '門');
    expect(await lengths(gsm)).toEqual({ こころ: 600, 門: null });
  });

  it('typed after a rename stays when that is undone', async () => {
    const gsm = new FakeGsm();
    await log(gsm, 'こころ');
    await edit(gsm, 'clean', 'rename', 'こころ', '門');
    await setLength(gsm, '門', 500);
    await edit(gsm, 'undo');
    expect(await lengths(gsm)).toEqual({ こころ: 500 });
  });

  it('of a logged book that was then finished stays, and can be removed', async () => {
    const gsm = new FakeGsm();
    await log(gsm, 'こころ');
    await setLength(gsm, 'こころ', 500);
    await edit(gsm, 'clean', 'finish', 'こころ');
    expect(await lengths(gsm)).toEqual({ こころ: 500 });
    await setLength(gsm, 'こころ', 0);
    expect(await lengths(gsm)).toEqual({ こころ: null });
  });
});

describe('a merge', () => {
  async function merged(columns) {
    const gsm = withGame('a', '体験版').game('b', '製品版', columns).read('2026-06-16 10:00', 3, { game_id: 'b' });
    await setLength(gsm, 'a', 500);
    await edit(gsm, 'clean', 'merge', 'a', 'b');
    return gsm;
  }

  it('passes a length on until it is undone, though the old scene records again', async () => {
    const gsm = await merged();
    gsm.line('2026-06-18 10:00', '猫', { game_id: 'a' });
    expect((await lengths(gsm)).製品版).toBe(500);
    await edit(gsm, 'undo');
    expect(await lengths(gsm)).toEqual({ 体験版: 500, 製品版: null });
  });

  it('leaves each game its own length', async () => {
    const gsm = await merged({ character_count: '9000' });
    expect((await lengths(gsm)).製品版).toBe(9000);
    await setLength(gsm, 'b', 600);
    await edit(gsm, 'undo');
    expect(await lengths(gsm)).toEqual({ 体験版: 500, 製品版: 600 });
  });

  it("passes a logged book's link on, and its title as an alias", async () => {
    const gsm = withGame('a', '心');
    await log(gsm, 'こころ');
    await link(gsm, 'こころ');
    await edit(gsm, 'clean', 'merge', 'こころ', 'a');
    expect([...(await gsm.history()).games.values()]).toMatchObject([{ title: '心', deckId: 7, aliases: ['こころ'] }]);
  });
});

it.each([
  [['rename', 'こころ', '心'], '心'],
  [['finish', 'こころ'], 'こゝろ'],
])('a logged book keeps its link after clean %j', async (args, title) => {
  const gsm = new FakeGsm();
  await log(gsm, 'こころ');
  await link(gsm, 'こころ');
  await edit(gsm, 'clean', ...args);
  expect(await lengths(gsm)).toEqual({ [title]: 160_000 });
});

it('a title that was renamed away can be given to another game', async () => {
  const gsm = withGame('a', 'A', 'a.exe').game('b', 'B');
  await edit(gsm, 'clean', 'rename', 'a', 'C');
  await edit(gsm, 'clean', 'rename', 'b', 'A');
  expect((await setLength(gsm, 'A', 5)).game.id).toBe('b');
});

it('a job is disabled for every database', async () => {
  const gsm = withGame('a', 'A');
  await cli(gsm, ['cron', 'disable', 'jiten_sync']);
  const { jobs } = await json(beside(gsm, withGame('b', 'B')), ['cron', 'list']);
  expect(jobs.filter(({ enabled }) => !enabled)).toMatchObject([{ name: 'jiten_sync' }]);
});
