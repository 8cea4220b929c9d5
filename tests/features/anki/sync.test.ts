import { once } from 'node:events';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { JOBS } from '../../../src/worker/jobs';
import { Scheduler } from '../../../src/cron/scheduler';
import { ankiKnowledge } from '../../../src/features/anki/knowledge';
import { readKanjiDictionary } from '../../../src/features/kanji/report';
import { ankiGap } from '../../../src/core/kanji';
import { groupKanji } from '../../../src/features/kanji/rules/lists';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { startAnki } from '../../support/mock-anki';
import { later } from '../../support/scratch';

const word = (Expression, more = {}) => ({ fields: { Expression, Sentence: '例文' }, ...more });
const read = (kanji) => [...kanji].map((each) => ({ kanji: each, count: 1, firstSeen: 0, lastSeen: 0 }));

async function sync(gsm, anki, settings = {}, named = true) {
  const library = gsm.library(settings);
  const run = await new Scheduler(library, JOBS).run('anki_sync', { library, network: { ankiUrl: anki.url }, named });
  return { ...run, known: await ankiKnowledge(library) };
}

describe('the sync', () => {
  it('reads untagged notes in slices, skipping deleted ones, with actions that only read', async () => {
    const anki = await startAnki([word('猫'), word('犬', { deleted: true }), ...Array(600).fill(word('松'))]);
    expect((await sync(new FakeGsm(), anki)).known).toMatchObject({ kanji: '猫松', notes: 601, source: 'anki' });
    expect(anki.idsAsked('notesInfo').length).toBe(601);
    expect(anki.calls.filter(({ action }) => action === 'notesInfo')).toHaveLength(3);
    expect(anki.calls.every(({ headers }) => headers['content-length'] && !headers.origin)).toBe(true);
  });

  it("takes address, field and note type from GSM's config, and lets settings override them", async () => {
    const anki = await startAnki(
      [
        { fields: { 'Target Word': '猫', Front: '表' }, model: 'Mining' },
        { fields: { 'Target Word': '犬' }, model: 'Other', cards: [{ reviews: [], suspended: true }] },
      ],
      { key: 'k' },
    );
    const gsm = new FakeGsm().config({ anki: { url: anki.url, word: { name: 'Target Word' }, note_type: 'Mining' } });
    const kanjiWith = async (settings) => (await sync(gsm, {}, { 'anki.key': 'k', ...settings })).known.kanji;
    expect(await kanjiWith({})).toBe('猫');
    expect(await kanjiWith({ 'anki.noteType': '*' })).toBe('猫犬');
    expect(await kanjiWith({ 'anki.noteType': '*', 'anki.suspended': false })).toBe('猫');
    expect(await kanjiWith({ 'anki.field': 'Front', 'anki.search': 'deck:A or deck:B' })).toBe('表');
    expect(anki.calls.findLast(({ action }) => action === 'findNotes').params.query).toBe('deck:* (deck:A or deck:B)');
  });

  it.each([
    [[word('猫')], { key: 'secret' }, /refused the API key/],
    [[], {}, /No Anki note was found/],
    [
      [{ fields: { Front: 'Capital of France?' }, model: 'Basic' }],
      {},
      /No Anki note holds a Japanese word \(Basic: 1/,
    ],
  ])('says why there is no data, instead of calling every kanji missing (%#)', async (notes, options, reason) => {
    const { status, known } = await sync(new FakeGsm(), await startAnki(notes, options));
    expect([status, known]).toEqual(['failed', { problem: expect.stringMatching(reason) }]);
  });

  it('waits while no profile is open', async () => {
    const anki = await startAnki([word('猫')], { error: 'collection is not available' });
    expect(await sync(new FakeGsm(), anki)).toMatchObject({
      status: 'skipped',
      detail: expect.stringContaining('no profile open'),
    });
  });

  it.each([[[]], [['getActiveProfile']]])('keeps to its profile, through an add-on that lacks %j', async (lacks) => {
    const gsm = new FakeGsm();
    const [notes, options] = [[word('猫')], { profile: '太郎', lacks }];
    const anki = await startAnki(notes, options);
    expect((await sync(gsm, anki)).detail).toContain('profile "太郎"');
    options.profile = '花子';
    notes[0] = word('犬', { mod: 5 });
    expect(await sync(gsm, anki)).toMatchObject({
      status: 'skipped',
      detail: expect.stringContaining('"花子" open; open "太郎"'),
      known: { kanji: '猫' },
    });
    expect((await sync(gsm, anki, { 'anki.collection': '花子' })).known.kanji).toBe('犬');
  });

  it('says so when a reply is too large', async () => {
    const megabyte = Buffer.alloc(2 ** 20, ' ');
    const server = createServer((_, response) => Readable.from(Array(130).fill(megabyte)).pipe(response));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    later(() => server.close());
    const { detail } = await sync(new FakeGsm(), { url: `http://127.0.0.1:${server.address().port}` });
    expect(detail).toContain('too large');
  });

  it('keeps its result with Anki closed, which is a failure only when asked for by name', async () => {
    const gsm = new FakeGsm();
    const anki = await startAnki([word('猫')]);
    await sync(gsm, anki);
    await anki.stop();
    gsm.now += 86_400;
    expect(await sync(gsm, anki, {}, false)).toMatchObject({ status: 'skipped', known: { kanji: '猫' } });
    expect(await sync(gsm, anki)).toMatchObject({
      status: 'failed',
      detail: expect.stringContaining('open it'),
      known: { kanji: '猫' },
    });
  });
});

it("falls back on GSM's cache", async () => {
  const gsm = new FakeGsm().run(
    'CREATE TABLE anki_notes (note_id TEXT, model_name TEXT, fields_json TEXT, tags TEXT, synced_at TEXT)',
  );
  gsm.insert('anki_notes', {
    fields_json: '{"Expression":{"value":"<b>図書室</b>"}}',
    tags: '[]',
    synced_at: '1700000000.5',
  });
  expect(await ankiKnowledge(gsm.library())).toMatchObject({
    kanji: '図書室',
    source: 'gsm',
    syncedAt: 1_700_000_000.5,
  });
});

it('measures coverage by what was both read and mined, crediting variant forms', () => {
  expect(ankiGap(read('日'), '月火').coverage).toBe(0);
  expect(ankiGap(read('叱日'), '𠮟')).toEqual({ missing: read('日'), coverage: 0.5 });
});

it('groups by list, crediting variant forms and keeping what is on no list', () => {
  const [joyo, other] = groupKanji(read('叱日𩶗'), 'jōyō', readKanjiDictionary());
  expect([joyo.seen, joyo.total, other.members.map(({ kanji }) => kanji)]).toEqual([2, 2136, ['𩶗']]);
  expect(groupKanji(read('日'), 'grade', readKanjiDictionary())[0]).toMatchObject({
    name: 'Grade 1',
    seen: 1,
    total: 80,
  });
});

it('lists missing kanji on the command line, most read first, only once there is data', async () => {
  const gsm = new FakeGsm().line('2026-06-15 10:00', '猫猫猫犬松松');
  expect(await cli(gsm, ['kanji', '--missing'])).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('No Anki data yet'),
  });
  await json(gsm, ['cron', 'run', 'anki_sync'], { env: { GSM_TUI_ANKI_URL: (await startAnki([word('猫')])).url } });
  const { kanji, coverage } = await json(gsm, ['kanji', '--missing']);
  expect(kanji).toMatchObject([
    { kanji: '松', count: 2 },
    { kanji: '犬', count: 1 },
  ]);
  expect(coverage).toBeCloseTo(1 / 3);
});
