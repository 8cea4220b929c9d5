import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { AnkiFile } from '../../../src/features/anki/anki-file';
import { ankiApi } from '../../../src/worker/api/anki';
import { allTime } from '../../../src/core/history';
import { JOBS } from '../../../src/worker/jobs';
import { Scheduler } from '../../../src/cron/scheduler';
import { ankiCollection, ankiKnowledge } from '../../../src/features/anki/knowledge';
import { ankiStudy } from '../../../src/features/anki/study';
import { cli, json } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { startAnki } from '../../support/mock-anki';

const ms = (tokyoTime) => Date.parse(`${tokyoTime.replace(' ', 'T')}+09:00`);
const answer = (local, ease, ivl, more = {}) => ({
  id: ms(local),
  ease,
  ivl,
  lastIvl: 1,
  time: 4000,
  type: 1,
  ...more,
});
const note = (made, Expression, tags, ...reviews) => ({
  id: ms(made),
  fields: { Expression },
  tags,
  cards: [{ reviews }],
});
const many = (count) =>
  Array.from({ length: count }, () => ({
    fields: { Expression: '猫' },
    cards: [{ reviews: [answer('2026-06-01 09:00', 3, 2)] }],
  }));

function sync(library, anki, more = {}) {
  anki.calls.length = 0;
  return new Scheduler(library, JOBS).run('anki_sync', {
    library,
    network: { ankiUrl: anki.url },
    named: true,
    ...more,
  });
}

const spellings = async (library) => (await ankiCollection(library)).notes.flatMap((word) => word.spellings);
const fetched = (anki) => ({ notes: anki.idsAsked('notesInfo'), cards: anki.idsAsked('getReviewsOfCards') });

describe('a later sync', () => {
  it('fetches only what was added, edited or reviewed, and drops what was deleted', async () => {
    const notes = many(4);
    const anki = await startAnki(notes);
    const library = new FakeGsm().library();
    await sync(library, anki);
    await sync(library, anki);
    expect(fetched(anki)).toEqual({ notes: [], cards: [] });

    Object.assign(notes[0], { fields: { Expression: '犬' }, mod: 5 });
    notes[1].cards[0].reviews.push(answer('2026-06-10 09:00', 3, 21));
    notes[2].cards.push({ reviews: [], interval: 40 });
    notes[3] = { id: 9, fields: { Expression: '松' } };
    await sync(library, anki);
    expect(fetched(anki)).toEqual({ notes: [1, 9, 3], cards: [20, 31, 90] });
    const { notes: saved } = await ankiCollection(library);
    expect(saved.map(({ spellings, cards }) => spellings + cards.some(({ interval }) => interval >= 21))).toEqual([
      '犬false',
      '猫true',
      '猫true',
      '松false',
    ]);

    await sync(library, anki, { force: true });
    expect(fetched(anki).notes).toHaveLength(4);
  });

  it('takes a review without going through the notes, but sees an edited or a deleted one', async () => {
    const notes = many(3);
    const anki = await startAnki(notes);
    const library = new FakeGsm().library();
    await sync(library, anki);
    const goThrough = vi.spyOn(AnkiFile.prototype, 'fetched');
    onTestFinished(() => goThrough.mockRestore());
    const mature = async () => (await ankiCollection(library)).notes.map(({ cards }) => cards[0].interval >= 21);
    notes[1].cards[0].reviews.push(answer('2026-06-10 09:00', 3, 21));
    await sync(library, anki);
    expect(await mature()).toEqual([false, true, false]);
    expect(goThrough).not.toHaveBeenCalled();
    Object.assign(notes[0], { fields: { Expression: '犬' }, mod: 5 });
    await sync(library, anki);
    expect((await ankiCollection(library)).notes[0].spellings).toEqual(['犬']);
    notes.pop();
    await sync(library, anki);
    expect(await mature()).toEqual([false, true]);
  });

  it('carries on where one was cut short, which showed nothing by halves', async () => {
    let allowed = 1;
    const onCall = ({ action }) => {
      if (action === 'getReviewsOfCards' && allowed-- === 0) throw new Error('collection is not available');
    };
    const anki = await startAnki(many(300), { onCall });
    const library = new FakeGsm().library();
    expect(await sync(library, anki)).toMatchObject({ status: 'skipped' });
    expect(await ankiCollection(library)).toEqual({ problem: expect.stringContaining('No Anki data yet') });
    await sync(library, anki);
    expect([fetched(anki).notes.length, fetched(anki).cards.length]).toEqual([0, 50]);
    expect(await spellings(library)).toHaveLength(300);
  });

  it('follows a change of word field, and keeps the last result when no note is left', async () => {
    const anki = await startAnki([{ fields: { Expression: '猫', Hint: '犬' } }]);
    const gsm = new FakeGsm();
    await sync(gsm.library(), anki);
    const library = gsm.library({ 'anki.field': 'Expression, hint' });
    await sync(library, anki);
    expect(await sync(gsm.library({ 'anki.noteType': 'Other' }), anki)).toMatchObject({ status: 'failed' });
    expect(await spellings(library)).toEqual(['猫', '犬']);
    expect((await ankiKnowledge(library)).kanji).toBe('猫犬');
  });

  it('replaces a damaged copy', async () => {
    const anki = await startAnki(many(2));
    const library = new FakeGsm().library();
    await sync(library, anki);
    writeFileSync(
      join(library.source.readerFolder, 'anki.db'),
      'not a database, though long enough to be taken for one',
    );
    expect(await ankiCollection(library)).toEqual({ problem: expect.stringContaining('anki --sync') });
    await sync(library, anki);
    expect(await spellings(library)).toEqual(['猫', '猫']);
  });

  it('reaches a screen that remembered the one before', async () => {
    const notes = many(1);
    const anki = await startAnki(notes);
    const library = new FakeGsm().library();
    const study = (games) => ankiStudy(library, games);
    await sync(library, anki);
    const first = await study(new Map());
    expect(await study(new Map())).toBe(first);
    notes[0].cards[0].reviews.push(answer('2026-06-10 09:00', 3, 5));
    await sync(library, anki);
    expect((await study(new Map())).ledger.all.filter((day) => day.reviews > 0)).toHaveLength(2);
  });
});

it.each([
  [['notesModTime', 'cardsModTime'], /fetched 1 note and 1 review/],
  [['notesModTime', 'cardsModTime', 'getReviewsOfCards'], /update AnkiConnect/],
])('still sees an edit through an add-on without %j', async (lacks, detail) => {
  const notes = many(1);
  const anki = await startAnki(notes, { lacks });
  const library = new FakeGsm().library();
  await sync(library, anki);
  notes[0].fields.Expression = '犬';
  expect(await sync(library, anki)).toMatchObject({ status: 'done', detail: expect.stringMatching(detail) });
  expect(await spellings(library)).toEqual(['犬']);
});

describe('the figures', () => {
  const NOTES = [
    note(
      '2026-05-01 20:00',
      '図書室',
      ['GSM', 'Game::PaperMoon'],
      answer('2026-05-02 09:00', 1, -600, { type: 0, lastIvl: 0 }),
      answer('2026-05-03 09:00', 3, 3),
      answer('2026-05-20 09:00', 3, 100, { time: 10_000 }),
    ),
    note(
      '2026-05-01 20:01',
      '図形',
      ['game::papermoon::chapter2'],
      answer('2026-05-10 09:00', 4, 21),
      answer('2026-06-01 02:00', 1, -600),
      answer('2026-06-02 09:00', 0, 5, { type: 4, time: 0 }),
    ),
    note('2026-06-05 20:00', '<b>図書室</b>', ['Game::Gone'], answer('2026-06-06 09:00', 3, 30)),
    note(
      '2025-01-01 20:00',
      '猫',
      ['core'],
      answer('2025-02-01 09:00', 3, 60),
      answer('2025-02-02 09:00', 1, 0, { type: 3, factor: 0, lastIvl: -60 }),
    ),
  ];

  async function synced(notes = NOTES, config = {}) {
    const gsm = new FakeGsm().game('moon', 'Paper Moon').config(config);
    gsm.read('2026-05-01 19:00', 500, { game_id: 'moon', game_name: 'Paper Moon' });
    const anki = await startAnki(notes);
    await sync(gsm.library(), anki);
    return { gsm, anki };
  }

  it('count answers, test only learned cards, and hold a word or kanji once', async () => {
    const report = await json((await synced()).gsm, ['anki']);
    expect(report).toMatchObject({ source: 'anki', notes: 4, cards: 3, reviews: 8, retention: 5 / 6 });
    expect(report).toMatchObject({ secondsPerReview: 38 / 8, matureWords: 2, matureKanji: 4, cardsPer10k: 6 });
    expect(report.games).toMatchObject([
      { game: 'Paper Moon', gameId: 'moon', cards: 2, reviews: 5, retention: 3 / 4, secondsPerReview: 26 / 5 },
      { game: 'Gone', gameId: null, cards: 1, reviews: 1, matureWords: 1, cardsPer10k: null },
    ]);
    expect(report.games[0]).toMatchObject({ matureWords: 1, matureKanji: 3, cardsPer10k: 4 });
    expect(report.untagged).toMatchObject({ notes: 1, reviews: 2, matureWords: 1 });
    const month = (from) => report.periods.find((period) => period.from === from);
    expect(month('2026-05-01')).toMatchObject({ notes: 2, reviews: 4, matureWords: 3, matureKanji: 5 });
    expect(month('2026-06-01')).toMatchObject({ notes: 1, reviews: 2, matureWords: 2, matureKanji: 4 });
  });

  it.each([
    ['games and untagged notes', NOTES, ['Paper Moon', 'Gone', '']],
    ['only untagged notes', NOTES.slice(3), ['']],
    ['only games', NOTES.slice(0, 3), ['Paper Moon', 'Gone']],
  ])('of %s make the same rows on screen as in the command, and the rows add up', async (_, notes, titles) => {
    const { gsm } = await synced(notes);
    const library = gsm.library();
    const history = await library.histories.fresh();
    const screen = ankiApi({ library, publisher: { shownHistory: async () => history } });
    const [all, ...parts] = (await screen.ankiTable(allTime(history))).rows;
    const printed = (await cli(gsm, ['anki', '--csv'])).stdout.trim().split(/\r?\n/).slice(1);
    expect(parts.map(({ part }) => part.title ?? '')).toEqual(titles);
    expect(printed.map((row) => row.split(',').slice(0, 5).join())).toEqual(
      parts.map(({ part, notes, cards, reviews }) => [part.title, part.id, notes, cards, reviews].join()),
    );
    expect(parts.reduce((sum, { reviews }) => sum + reviews, 0)).toBe(all.reviews);
  });

  it("take a range's reviews whenever their notes were made, by the reading day", async () => {
    const { gsm } = await synced();
    const june = ['anki', '--range', '2026-06', '--game', 'paper'];
    expect(await json(gsm, june)).toMatchObject({ notes: 0, reviews: 1, retention: 0, games: [{ gameId: 'moon' }] });
    await json(gsm, ['config', 'set', 'rollover', '4']);
    expect(await json(gsm, june)).toMatchObject({ reviews: 0, retention: null, secondsPerReview: null, games: [] });
  });

  it.each([
    ['Mined::From', 'Mined::From::PaperMoon'],
    ['', 'PaperMoon'],
  ])('find the game under the parent tag %j', async (parent_tag, tag) => {
    const { gsm } = await synced([note('2026-05-01 20:00', '猫', ['GSM', tag])], { anki: { parent_tag } });
    expect((await json(gsm, ['anki'])).games).toMatchObject([{ gameId: 'moon', cards: 1 }]);
  });

  it('are shown with their date when Anki is closed, and ask for nothing unless told to sync', async () => {
    const { gsm, anki } = await synced();
    const env = { GSM_TUI_ANKI_URL: anki.url };
    anki.calls.length = 0;
    expect((await cli(gsm, ['anki', '--csv'], { env })).stdout).toMatch(
      /game,gameId,.*\r?\nPaper Moon,moon,2,2,5,0.75,/m,
    );
    expect(anki.calls).toEqual([]);
    await anki.stop();
    expect(await cli(gsm, ['anki', '--sync'], { env })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Anki cannot be reached'),
      stdout: expect.stringMatching(/synced 2026-06-20 12:00[^]*Retention +83\.3%[^]*No game tag/),
    });
  });

  it("come from GSM's copy before any sync, comparing its intervals as numbers", async () => {
    const gsm = new FakeGsm();
    gsm.sqlite.exec(`
      CREATE TABLE anki_notes (note_id TEXT, fields_json TEXT, tags TEXT, synced_at TEXT);
      CREATE TABLE anki_cards (card_id TEXT, note_id TEXT, interval TEXT);
      CREATE TABLE anki_reviews (card_id TEXT, review_time TEXT, ease TEXT, interval TEXT, last_interval TEXT, time_taken TEXT);
      INSERT INTO anki_notes VALUES (1, '{"Expression":{"value":"猫"}}', '["Game::\\u732b"]', 1780000000),
        (2, '{"Expression":{"value":"図書"}}', '[]', 1780000000);
      INSERT INTO anki_cards VALUES (11, 1, 3), (12, 2, 100);
      INSERT INTO anki_reviews VALUES (11, 1770000000000, 1, 3, -600, 2000), (12, 1770000000001, 3, 100, 40, 4000);`);
    expect(await json(gsm, ['anki'])).toMatchObject({
      source: 'gsm',
      reviews: 2,
      retention: 1,
      secondsPerReview: 3,
      matureKanji: 2,
      games: [{ game: '猫', cards: 1, matureWords: 0 }],
    });
  });

  it('are refused with the next step when there is no data', async () => {
    expect(await cli(new FakeGsm(), ['anki'])).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/No Anki data yet.*anki --sync/),
    });
  });
});

it('keeps showing the kanji that release 0.1 stored, until a sync brings the rest', async () => {
  const library = new FakeGsm().library();
  const stored = '{"kanji":"猫松","notes":2,"field":"Expression","syncedAt":1780000000.5,"source":"anki"}';
  library.store.save('INSERT INTO anki VALUES (1, ?)', stored);
  expect(await ankiKnowledge(library)).toEqual(JSON.parse(stored));
  expect(await ankiCollection(library)).toEqual({ problem: expect.stringContaining('Only the kanji') });
});
