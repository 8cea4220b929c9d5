import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Scheduler } from '../../../src/cron/scheduler';
import { withCopy } from '../../../src/features/anki/collection-copy';
import { ankiSync } from '../../../src/features/anki/job';
import { ankiKnowledge } from '../../../src/features/anki/knowledge';
import { ankiBase } from '../../../src/features/anki/profiles';
import { ankiSource } from '../../../src/features/anki/source';
import { thisMachine } from '../../../src/data/gsm/locate';
import { openAsAnki, writeCollection } from '../../support/anki-collection';
import { cli, cliProcess, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { startAnki } from '../../support/mock-anki';
import { later, scratch } from '../../support/scratch';

const MAY = Date.parse('2026-05-01T20:00+09:00');
const answer = (day, ease, ivl, lastIvl, more = {}) => ({
  id: MAY + day * 86_400_000,
  ease,
  ivl,
  lastIvl,
  factor: 2500,
  time: 4000,
  type: 1,
  ...more,
});
const card = (Expression, details) => ({ fields: { Expression }, cards: [{ reviews: [], ...details }] });

function profile(name, notes, schema) {
  const path = join(ankiBase(thisMachine()), name, 'collection.anki2');
  writeCollection(path, typeof notes === 'string' ? [card(notes)] : notes, schema);
  return path;
}

const lastUsedLongAgo = (path) => utimesSync(path, 1e9, 1e9);

async function sync(gsm, settings = {}, more = {}) {
  const library = gsm.library(settings);
  const context = { library, network: { offline: true }, named: true, ...more };
  const run = await new Scheduler(library, [ankiSync]).run('anki_sync', context);
  return { ...run, kanji: (await ankiKnowledge(library)).kanji };
}

/** A GSM whose config names an add-on on this machine. */
async function besideAddOn(word) {
  const anki = await startAnki([card(word)]);
  const gsm = new FakeGsm().config({ anki: { url: anki.url } });
  return { anki, syncOnline: (settings) => sync(gsm, settings, { network: { offline: false } }) };
}

const filesIn = (folder) =>
  readdirSync(folder).map((name) => [name, statSync(join(folder, name)).mtimeMs, readFileSync(join(folder, name))]);
const copiesOf = (gsm) => readdirSync(gsm.library().source.readerFolder).filter((name) => name.includes('collection'));

describe('the figures', () => {
  const NOTES = [
    card('猫', { reviews: [answer(1, 3, 30, 10), answer(2, 4, 0, -60, { type: 3, factor: 0 })] }),
    card('犬', { reviews: [answer(3, 3, 40, 10)], interval: 5 }),
    card('松', { reviews: [answer(4, 3, -86_400, -600, { type: 0 }), answer(5, 1, -600, -86_400, { type: 0 })] }),
    card('竹', { reviews: [answer(6, 0, 25, 3, { type: 4 })], suspended: true }),
    { model: 'Basic', fields: { Front: 'Capital of France?' }, cards: [{ reviews: [answer(7, 3, 90, 30)] }] },
  ];
  const ANKIS = { notes: 4, reviews: 5, retention: 2 / 3, matureCards: 2, profile: 'User 1' };

  it.each([18, 11])('come from a collection in schema %i, offline and with nothing configured', async (schema) => {
    const folder = dirname(profile('User 1', NOTES, schema));
    const before = filesIn(folder);
    const gsm = new FakeGsm();
    expect(await json(gsm, ['anki', '--sync'])).toMatchObject(ANKIS);
    expect(await json(gsm, ['anki', '--range', '2026-05'])).toMatchObject({ matureCards: 3 });
    expect(filesIn(folder)).toEqual(before);
    expect(copiesOf(gsm)).toEqual([]);
    await json(gsm, ['config', 'set', 'anki.suspended', 'false']);
    expect(await json(gsm, ['anki', '--sync'])).toMatchObject({ notes: 3, matureCards: 1 });
  });

  it('are the same through the add-on', async () => {
    const env = { GSM_TUI_ANKI_URL: (await startAnki(NOTES)).url };
    expect(await json(new FakeGsm(), ['anki', '--sync'], { env })).toMatchObject(ANKIS);
  });

  it('come with the note types, in the sync and in doctor', async () => {
    const gsm = new FakeGsm();
    const path = profile('User 1', NOTES);
    expect((await sync(gsm)).detail).toMatch(/Mining: 4, field Expression\. Left out: Basic: 1, no Japanese word/);
    const { stdout } = await cli(gsm, ['doctor']);
    expect(stdout).toContain(path);
    expect(stdout).toMatch(/profile "User 1"[^]*Mining: 4 notes, field Expression\n.*Basic: 1 note left out/);
  });

  it('that version 1 of our copy holds are shown whole, before and after a sync that fails', async () => {
    const gsm = new FakeGsm();
    const { readerFolder } = gsm.library().source;
    mkdirSync(readerFolder, { recursive: true });
    copyFileSync('tests/fixtures/anki-version-1/anki.db', join(readerFolder, 'anki.db'));
    const stored = {
      field: 'Expression',
      notes: 3,
      cards: 1,
      reviews: 4,
      retention: 2 / 3,
      matureWords: 2,
      matureKanji: 4,
    };
    expect(await json(gsm, ['anki'])).toMatchObject(stored);
    expect((await sync(gsm)).status).toBe('skipped');
    expect(await json(gsm, ['anki'])).toMatchObject(stored);
    profile('User 1', NOTES);
    expect(await json(gsm, ['anki', '--sync'])).toMatchObject(ANKIS);
  });
});

it("takes a sentence's bold word to be on a card, and no other word of it", async () => {
  profile('User 1', [{ fields: { Sentence: '図書室で林檎を<b>食べた</b>。' } }]);
  const gsm = new FakeGsm().line('2026-06-15 10:00', '図書室で食べる。');
  await sync(gsm);
  expect((await json(gsm, ['words', '--missing'])).words.map(({ word }) => word)).toEqual(['図書室']);
});

describe('the copy', () => {
  it('has what an open Anki has only logged, and leaves it free to write', async () => {
    const anki = openAsAnki(profile('User 1', '猫'));
    later(() => anki.close());
    anki.exec("UPDATE notes SET flds = '犬'");
    expect((await cliProcess(new FakeGsm(), ['cron', 'run', 'anki_sync'])).stdout).toContain('1 note');
    expect((await sync(new FakeGsm())).kanji).toBe('犬');
    anki.exec("UPDATE notes SET flds = '松'");
  });

  it('is made only of a file that has changed, unless forced', async () => {
    const path = profile('User 1', '猫');
    const gsm = new FakeGsm();
    await sync(gsm);
    expect(await sync(gsm)).toMatchObject({ detail: expect.stringContaining('nothing has changed'), kanji: '猫' });
    expect((await sync(gsm, {}, { force: true })).detail).toContain('read 1 card');
    openAsAnki(path).exec("UPDATE notes SET flds = '犬'").close();
    expect((await sync(gsm)).kanji).toBe('犬');
  });

  it('is refused while the file changes under it', async () => {
    const collection = profile('User 1', '猫');
    let time = 1e9;
    const signal = { throwIfAborted: () => utimesSync(collection, time, time++) };
    const folder = scratch();
    await expect(withCopy({ collection, folder, signal }, async () => 'read')).rejects.toThrow('keeps writing');
    expect(readdirSync(folder)).toEqual([]);
  });

  it('is removed when the sync is cancelled, and after a crash', async () => {
    profile('User 1', '猫');
    const gsm = new FakeGsm();
    const stop = new AbortController();
    const onProgress = () => stop.abort(new Error(copiesOf(gsm).length > 0 ? 'midway' : 'too early'));
    await expect(sync(gsm, {}, { signal: stop.signal, onProgress })).rejects.toThrow('midway');
    expect(copiesOf(gsm)).toEqual([]);
    await sync(gsm);
    const left = join(gsm.library().source.readerFolder, 'anki-collection.tmp');
    writeFileSync(left, '');
    await sync(gsm);
    expect(existsSync(left)).toBe(false);
  });
});

describe('the profile', () => {
  it('is the last used that has Japanese, and is kept to until anki.collection names another', async () => {
    const [older, newer] = [profile('花子', '犬'), profile('太郎', '猫')];
    lastUsedLongAgo(older);
    profile('Geography', 'Paris');
    const gsm = new FakeGsm();
    expect(await sync(gsm)).toMatchObject({ kanji: '猫', detail: expect.stringContaining('profile "太郎"') });
    utimesSync(newer, 1e8, 1e8);
    expect((await sync(gsm)).kanji).toBe('猫');
    for (const given of ['花子', dirname(older), older])
      expect((await sync(gsm, { 'anki.collection': given })).kanji).toBe('犬');
  });

  it('is missed aloud, and not replaced', async () => {
    const folder = dirname(profile('太郎', '猫'));
    const gsm = new FakeGsm();
    await sync(gsm);
    renameSync(folder, `${folder}2`);
    const missed = (detail) => ({ status: 'failed', detail: expect.stringMatching(detail), kanji: '猫' });
    expect(await sync(gsm)).toMatchObject(missed(/"太郎" is not in .*anki.collection to "太郎2"/));
    expect(await sync(gsm, { 'anki.collection': 'Nobody' })).toMatchObject(missed(/no Anki collection at .*Nobody/));
  });

  it.each([
    ['win32', { APPDATA: 'D:\\Data' }, 'D:\\Data\\Anki2'],
    ['darwin', {}, '/h/Library/Application Support/Anki2'],
    ['linux', {}, '/h/.local/share/Anki2'],
    ['linux', { XDG_DATA_HOME: '/data' }, '/data/Anki2'],
    ['linux', { ANKI_BASE: '/anki', XDG_DATA_HOME: '/data' }, '/anki'],
  ])('is looked for where Anki keeps it on %s with %j', (platform, env, base) => {
    expect(ankiBase({ platform, env, home: '/h' })).toBe(base);
  });
});

describe('the add-on', () => {
  it('is asked only with no collection, an address of our own or a search', async () => {
    const { anki, syncOnline } = await besideAddOn('犬');
    expect((await syncOnline()).kanji).toBe('犬');
    profile('User 1', '猫');
    anki.calls.length = 0;
    expect((await syncOnline()).kanji).toBe('猫');
    expect((await syncOnline({ 'anki.enabled': false })).status).toBe('skipped');
    expect(anki.calls).toEqual([]);
    for (const settings of [{ 'anki.url': anki.url }, { 'anki.search': 'deck:Mining' }]) {
      expect((await syncOnline(settings)).kanji).toBe('犬');
      expect((await syncOnline()).kanji).toBe('猫');
    }
  });

  it("is the only source when GSM's config names another machine", () => {
    profile('User 1', '猫');
    const collectionsWith = (url) =>
      ankiSource(new FakeGsm().config({ anki: { url } }).library(), {}, null).collections;
    expect(collectionsWith('http://laptop.invalid:8765')).toEqual([]);
    expect(collectionsWith('http://localhost:8765')).toHaveLength(1);
  });

  it('stands in for a damaged file, which is reported if it cannot', async () => {
    writeFileSync(profile('User 1', '猫'), 'not a database, though long enough to be taken for one');
    const { anki, syncOnline } = await besideAddOn('犬');
    expect((await syncOnline()).kanji).toBe('犬');
    await anki.stop();
    expect(await syncOnline()).toMatchObject({
      status: 'failed',
      detail: expect.stringContaining('anki2 cannot be read'),
    });
  });
});
