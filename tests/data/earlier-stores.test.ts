import { copyFileSync, cpSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { removeFile } from '../../src/data/remove';
import { readMarks } from '../../src/features/words/knowledge';
import { cli, cliProcess, json } from '../support/cli';
import { whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';

const FIXTURE = 'tests/fixtures/earlier-stores';
const TITLES = ['星降る図書館', '雨の停留所', '海辺の郵便局', '猫の手帖', 'こころ'];
const MARKS = { 犬: 'known', 猫: 'ignored', 魚: 'ignored' };

const storeFile = (gsm, store, name = 'store.db') => join(gsm.home, 'stores', store, name);

async function open(name, home) {
  const gsm = Object.assign(new FakeGsm(), { home });
  await whileClosed(gsm, () => copyFileSync(join(FIXTURE, `${name}.db`), gsm.path));
  return gsm;
}

/** A database that no release has seen, with every title under a new id, in the home that the releases left. */
async function upgraded() {
  const gsm = new FakeGsm();
  for (const title of TITLES) gsm.game(`new-${title}`, title).line('2026-06-15 10:00', '猫', { game_name: title });
  cpSync(join(FIXTURE, 'stores'), join(gsm.home, 'stores'), { recursive: true });
  const main = await open('main', gsm.home);
  const label = storeFile(gsm, 'main', 'identity.json');
  const path = process.platform === 'win32' ? main.path.toLowerCase() : main.path;
  const written = JSON.parse(readFileSync(label, 'utf8'));
  writeFileSync(label, JSON.stringify({ ...written, path }));
  utimesSync(label, written.seenAt + 86_400, written.seenAt + 86_400);
  return { gsm, main };
}

const marks = (gsm) => Object.fromEntries(readMarks(gsm.library().store));
const byTitle = async (gsm, field) =>
  Object.fromEntries([...(await gsm.history()).games.values()].map((game) => [game.title, game[field]]));
const lengths = (gsm) => byTitle(gsm, 'totalCharacters');
const jobs = async (gsm) => Object.fromEntries((await json(gsm, ['cron', 'list'])).jobs.map((job) => [job.name, job]));

/** Changes a store as its release would, at `seconds` of the epoch. */
function useAgain(gsm, store, sql, seconds) {
  new Database(storeFile(gsm, store)).exec(sql).close();
  const label = storeFile(gsm, store, 'identity.json');
  writeFileSync(label, JSON.stringify({ ...JSON.parse(readFileSync(label, 'utf8')), seenAt: seconds }));
}

describe('what both releases stored', () => {
  it('gives every database the newest mark of each word', async () => {
    const { gsm, main } = await upgraded();
    expect([marks(gsm), marks(main)]).toEqual([MARKS, MARKS]);
  });

  it('gives a new database the lengths and links of the most recently used store, by title', async () => {
    const { gsm } = await upgraded();
    expect(await lengths(gsm)).toMatchObject({ 星降る図書館: 200_000, こころ: 160_000, 猫の手帖: 90_000 });
  });

  it('keeps an unlink, over an older link and over the link in GSM', async () => {
    const { gsm } = await upgraded();
    await gsm.history();
    await (await open('old', gsm.home)).history();
    gsm.run("UPDATE games SET deck_id = '7' WHERE title_original = '雨の停留所'");
    expect(await byTitle(gsm, 'deckId')).toMatchObject({ 雨の停留所: null, 猫の手帖: 8 });
  });

  it("learns the titles of the first release's ids when their database is opened", async () => {
    const { gsm } = await upgraded();
    expect((await lengths(gsm)).海辺の郵便局).toBeNull();
    const ofOld = await lengths(await open('old', gsm.home));
    expect(ofOld).toEqual({ 星降る図書館: 100_000, 雨の停留所: 400_000, 海辺の郵便局: 50_000 });
    expect(await lengths(gsm)).toMatchObject({ 海辺の郵便局: 50_000, 星降る図書館: 200_000 });
  });

  it("shares which jobs are enabled and Anki's copy, but not when a job last ran", async () => {
    const { gsm, main } = await upgraded();
    expect(await jobs(gsm)).toMatchObject({
      jiten_sync: { enabled: false },
      anki_sync: { enabled: true, lastRun: null },
    });
    expect((await jobs(main)).anki_sync.lastRun).toBeCloseTo(1_798_142_345, -1);
    expect(readFileSync(join(gsm.home, 'reader/anki.db'))).toEqual(readFileSync(storeFile(gsm, 'main', 'anki.db')));
  });

  it('is taken whole by three commands that start together, and its files are left as they were', async () => {
    const { gsm, main } = await upgraded();
    const runs = await Promise.all(['星', '雨', '海'].map((word) => cliProcess(gsm, ['words', 'known', word])));
    expect(runs).toMatchObject(Array(3).fill({ code: 0, stderr: '' }));
    expect(marks(gsm)).toEqual({ ...MARKS, 星: 'known', 雨: 'known', 海: 'known' });
    await cli(main, ['jiten', 'length', 'こころ', '5']);
    await cli(main, ['cron', 'run']);
    for (const store of readdirSync(join(FIXTURE, 'stores')))
      expect(readFileSync(storeFile(gsm, store)).equals(readFileSync(join(FIXTURE, 'stores', store, 'store.db')))).toBe(
        true,
      );
  });
});

describe('after the upgrade', () => {
  it('takes what an earlier release adds, and brings back nothing that was removed or changed', async () => {
    const { gsm } = await upgraded();
    await cli(gsm, ['words', 'unmark', '犬']);
    await cli(gsm, ['jiten', 'length', 'こころ', '0']);
    await cli(gsm, ['cron', 'enable', 'jiten_sync']);
    useAgain(
      gsm,
      'main',
      "INSERT INTO word_marks VALUES ('星', 'known', 5); UPDATE game_lengths SET characters = 7 WHERE game = 'main-stars'",
      2e9,
    );
    expect(marks(gsm)).toEqual({ 猫: 'ignored', 魚: 'ignored', 星: 'known' });
    expect(await lengths(gsm)).toMatchObject({ こころ: null, 星降る図書館: 7 });
    expect((await jobs(gsm)).jiten_sync.enabled).toBe(true);
  });

  it("does not bring back a copy of Anki's that was deleted", async () => {
    const { gsm } = await upgraded();
    marks(gsm);
    removeFile(join(gsm.home, 'reader/anki.db'));
    useAgain(gsm, 'main', 'DELETE FROM cron', 2e9);
    marks(gsm);
    expect(readdirSync(join(gsm.home, 'reader'))).not.toContain('anki.db');
  });
});

it('takes a store at the next start if there was nowhere to copy it at the first', async () => {
  const { gsm } = await upgraded();
  const nowhere = join(gsm.home, 'missing');
  const { stderr } = await cli(gsm, ['stats'], { env: { TMPDIR: nowhere, TEMP: nowhere } });
  expect([stderr, marks(gsm)]).toEqual([expect.stringContaining('may be missing'), MARKS]);
  expect(await lengths(gsm)).toMatchObject({ 星降る図書館: 200_000 });
});

describe('a damaged store', () => {
  it('is named once, stops no other, and fills the gaps when it is mended', async () => {
    const { gsm } = await upgraded();
    writeFileSync(storeFile(gsm, 'main'), 'junk'.repeat(999));
    expect(await cli(gsm, ['stats'])).toMatchObject({
      code: 0,
      stderr: expect.stringContaining(storeFile(gsm, 'main')),
    });
    expect((await cli(gsm, ['jiten', 'length', 'こころ', '5'])).stderr).toBe('');
    expect(marks(gsm)).toEqual({ 猫: 'ignored', 魚: 'ignored' });
    copyFileSync(join(FIXTURE, 'stores/main/store.db'), storeFile(gsm, 'main'));
    expect(marks(gsm)).toEqual(MARKS);
    expect(await lengths(gsm)).toMatchObject({ こころ: 5, 星降る図書館: 200_000 });
  });

  it('gives the tables that can still be read', async () => {
    const { gsm } = await upgraded();
    const sqlite = new Database(storeFile(gsm, 'main'));
    const page = sqlite.prepare("SELECT rootpage FROM sqlite_master WHERE name = 'word_marks'").pluck().get();
    sqlite.close();
    writeFileSync(
      storeFile(gsm, 'main'),
      readFileSync(storeFile(gsm, 'main')).fill(0xff, (page - 1) * 4096, page * 4096),
    );
    expect(gsm.library().notices.join()).toContain('cannot be read whole');
    expect((await lengths(gsm)).星降る図書館).toBe(200_000);
  });
});
