import { describe, expect, it } from 'vitest';
import { kanjiReport } from '../../src/features/kanji/report';
import { gameRecord, gameRecords } from '../../src/core/games';
import { groupKanji } from '../../src/features/kanji/rules/lists';
import { speedOf } from '../../src/core/speed';
import { streakOn } from '../../src/features/reports/rules/habits';
import { cli, json } from '../support/cli';
import { day, FakeGsm } from '../support/fake-gsm';

const games = async (gsm, ...args) => (await json(gsm, ['games', ...args])).games;

describe('a status', () => {
  function shelf() {
    const gsm = new FakeGsm().upgrade();
    const rows = {
      a: ['in_progress', '1'],
      b: ['completed', '0'],
      c: ['on_hold', '0'],
      d: ['dropped', '0'],
      e: ['bogus', '1'],
    };
    for (const [place, [id, [status, completed]]] of Object.entries(rows).entries())
      gsm
        .game(id, id, { status, completed, character_count: '9000' })
        .read(`2026-06-19 ${15 - place}:00`, 9, { game_id: id });
    return gsm.game('f', 'f', { status: 'planned' });
  }

  it('overrides `completed` when it is valid, and only a game being read has a finish date', async () => {
    const records = gameRecords(await shelf().history());
    expect(records.map(({ game, finish }) => [game.status, game.completed, finish !== null])).toEqual([
      ['in_progress', false, true],
      ['completed', true, false],
      ['on_hold', false, false],
      ['dropped', false, false],
      ['completed', true, false],
      ['planned', false, false],
    ]);
  });

  it('filters `games`', async () => {
    const gsm = shelf();
    const ids = async (...args) => (await games(gsm, ...args)).map(({ id }) => id).join('');
    expect([await ids(), await ids('--status', 'Finished'), await ids('--status', 'on-hold')]).toEqual([
      'abcdef',
      'be',
      'c',
    ]);
    expect([await ids('--status', 'planned'), await ids('--from', '2026-06-19')]).toEqual(['f', 'abcde']);
    expect((await cli(gsm, ['games', '--status', 'lost'])).code).toBe(2);
  });
});

describe('a third-party row', () => {
  const row = (gsm, date, label, characters, seconds, columns = {}) =>
    gsm.insert('third_party_stats', {
      date,
      label,
      characters_read: String(characters),
      time_read_seconds: String(seconds),
      source: 'exstatic:laptop',
      ...columns,
    });

  it('makes a game of its title, with a speed from the rows that have both characters and time', async () => {
    const gsm = new FakeGsm();
    row(gsm, '2024-01-05', '雨の街', 6000, 3600);
    row(gsm, '2024-01-06', ' 雨の街', 500, 0);
    row(gsm, '2024-01-07', '雨の街', 0, 900);
    expect(await games(gsm)).toMatchObject([
      {
        title: '雨の街',
        imported: true,
        sources: ['exstatic'],
        characters: 6500,
        readingSeconds: 4500,
        charactersPerHour: 6000,
        firstPlayed: '2024-01-05',
        lastPlayed: '2024-01-07',
      },
    ]);
    expect(await games(gsm, '--from', '2024-01-06')).toMatchObject([{ characters: 500, charactersPerHour: null }]);
  });

  it('joins the recorded game of that title, day by day', async () => {
    const gsm = new FakeGsm().game('g1', '夏～空').read('2026-06-15 10:00', 11, { game_id: 'g1' });
    row(gsm, '2024-01-05', '夏〜空', 890, 900);
    row(gsm, '2026-06-15', '夏〜空', 1000, 1000);
    const history = await gsm.history();
    const { game, days, lifetime } = gameRecord(history, 'g1');
    expect([history.games.size, game.imported, speedOf(lifetime)]).toEqual([1, false, 3600]);
    expect(days).toMatchObject([
      { day: day('2024-01-05'), characters: 890 },
      { characters: 1110, thirdPartyCharacters: 1000 },
    ]);
  });

  it('goes by its game_id while that game exists, and brings its lines and session', async () => {
    const gsm = new FakeGsm().upgrade().game('g1', 'A');
    row(gsm, '2026-06-01', 'Another name', 300, 60, { game_id: 'g1', lines_read: '12', source_id: 'abc' });
    row(gsm, '2026-05-01', 'Deleted', 200, 60, { game_id: 'gone' });
    expect(await games(gsm)).toMatchObject([{ id: 'g1', lines: 12, characters: 300 }, { title: 'Deleted' }]);
    expect((await json(gsm, ['stats'])).totals).toMatchObject({ lines: 12, characters: 500, sessions: 1 });
  });

  it('is in no game without a title', async () => {
    const gsm = new FakeGsm();
    for (const label of [null, 'Manual entry', 'ttu']) row(gsm, '2026-06-01', label, 100, 60, { source: 'ttu' });
    expect([await games(gsm), (await json(gsm, ['stats'])).totals.characters]).toEqual([[], 300]);
  });
});

it('shows the lines of a deleted game under their name, and in the game that GSM makes for it next', async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 3, { game_id: 'gone', game_name: '雨の街' });
  expect(await games(gsm)).toMatchObject([{ id: 'gone', title: '雨の街', lines: 3 }]);
  gsm.line('2026-06-14 10:00', 'はい', { game_name: '雨の街' });
  expect(await games(gsm)).toMatchObject([{ id: 'gone', title: '雨の街', lines: 4 }]);
  gsm.game('new', '雨の街').line('2026-06-16 10:00', 'はい', { game_id: 'new' });
  expect(await games(gsm)).toMatchObject([{ id: 'new', title: '雨の街', lines: 5 }]);
});

it.each([
  ['its name', null],
  ['the id of a deleted game', 'gone'],
])('keeps a length that was stored under %s, whatever id the game has later', async (_, id) => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 3, { game_id: id, game_name: '雨の街' });
  await cli(gsm, ['jiten', 'length', '雨の街', '5000']);
  gsm.line('2026-06-16 10:00', 'はい', { game_id: 'gone', game_name: '雨の街' });
  expect(await games(gsm)).toMatchObject([{ id: 'gone', totalCharacters: 5000 }]);
  expect(await games(gsm.game('new', '雨の街'))).toMatchObject([{ id: 'new', totalCharacters: 5000 }]);
});

it.each(['1980-01-01', '2001-01-01', '2027-06-19'])(
  'gives the same forecast with a few lines dated %s',
  async (date) => {
    const gsm = new FakeGsm().game('g1', 'A', { character_count: '100560' }).read('2026-06-19 10:00', 200);
    const before = gameRecord(await gsm.history(), 'g1');
    const after = gameRecord(await gsm.read(`${date} 10:00`, 6).history(), 'g1');
    expect([after.finish, after.lastPlayed]).toEqual([before.finish, before.lastPlayed]);
  },
);

it('counts screenshots, audio and translations apart, also when read back from the cache', async () => {
  const gsm = new FakeGsm().line('2026-06-15 09:00', 'あ', { screenshot_in_anki: 'a.png' });
  gsm.read('2026-06-15 10:00', 2, { audio_in_anki: 'a.mp3' }).read('2026-06-15 11:00', 3, { translation: 'Hello' });
  const counts = { screenshots: 1, audio: 2, translations: 3 };
  expect((await gsm.history()).days).toMatchObject([counts]);
  expect(gsm.library().histories.saved().days).toMatchObject([counts]);
  expect((await json(gsm, ['stats'])).days).toMatchObject([
    { linesWithScreenshots: 1, linesWithAudio: 2, linesWithTranslations: 3 },
  ]);
});

it('gives a streak its day of grace only while that day is today', async () => {
  const history = await new FakeGsm()
    .line('2026-06-10 10:00')
    .line('2026-06-11 10:00')
    .line('2026-06-19 10:00')
    .history();
  const streaks = ['2026-06-11', '2026-06-12', '2026-06-20'].map((date) => streakOn(history, day(date)).current);
  expect(streaks).toEqual([2, 0, 1]);
});

it("orders a range's kanji by their lifetime sightings in every game", async () => {
  const library = new FakeGsm()
    .line('2026-05-01 10:00', '犬犬犬', { game_name: 'B' })
    .line('2026-06-15 10:00', '猫猫犬')
    .library();
  await library.rollup.verify();
  const { counts } = await kanjiReport(library, { from: day('2026-06-01'), to: day('2026-06-30') }, 'A');
  expect(
    groupKanji(counts, 'jōyō', {})
      .at(-1)
      .members.map(({ seen }) => seen),
  ).toMatchObject([
    { kanji: '犬', count: 1, lifetime: 4 },
    { kanji: '猫', count: 2, lifetime: 2 },
  ]);
});
