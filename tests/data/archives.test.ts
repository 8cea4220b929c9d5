import { deflateSync } from 'node:zlib';
import { expect, it, vi } from 'vitest';
import { STRATEGY_NAMES } from '../../src/afk/strategies';
import { judgedLines } from '../../src/data/rollup/day-lines';
import { kanjiReport } from '../../src/features/kanji/report';
import { gameRecords } from '../../src/core/games';
import { goalStatuses } from '../../src/core/goals';
import { allTime, archivedLinesIn } from '../../src/core/history';
import { cli, json } from '../support/cli';
import { at, day, FakeGsm } from '../support/fake-gsm';

const TEXTS = ['猫が好きだ', '「松の木の下で待っている」', 'はい', '……'];
const text = (index) => TEXTS[index % TEXTS.length];

/** Two games that share days and a session, with cards, media, a pause and goals. */
function twoGames() {
  const gsm = new FakeGsm().upgrade().game('g1', '猫').game('g2', '犬');
  const cat = { game_id: 'g1', game_name: '猫' };
  gsm.read('2026-06-14 23:58', 30, { gap: 7, text, ...cat }).read('2026-06-15 00:03', 10, { game_id: 'g2', text });
  gsm.read('2026-06-15 20:00', 12, { gap: 31, text, ...cat }).pause('2026-06-15 20:01');
  gsm.line('2026-06-20 09:00', '雨', { ...cat, note_ids: '["1","2"]', audio_in_anki: 'a.mp3', translation: 'Rain' });
  return gsm.goals([
    { metricType: 'hours', targetValue: 9, startDate: '2026-06-15T00:01', endDate: '2026-07-01' },
    { metricType: 'characters', targetValue: 900, startDate: '2026-06-01', endDate: '2026-07-01', gameId: 'g1' },
  ]);
}

async function figures(library) {
  const history = await library.histories.fresh();
  return {
    days: history.days,
    games: gameRecords(history).map(({ game, ...record }) => ({ id: game.id, ...record })),
    goals: goalStatuses(history),
    kanji: await kanjiReport(library, allTime(history), null),
    ofDay: await kanjiReport(library, { from: day('2026-06-15'), to: day('2026-06-15') }, 'g1'),
  };
}

it.each(STRATEGY_NAMES)('changes no figure under %s', async (afk) => {
  const gsm = twoGames();
  const library = gsm.library({ afk });
  const before = await figures(library);
  gsm.archive('g1');
  expect(gsm.texts()).toHaveLength(10);
  expect(await figures(library)).toEqual(before);
});

it('keeps the days and the kanji totals under a rollover hour', async () => {
  const gsm = twoGames().read('2026-06-15 03:59', 12, { game_id: 'g1', text });
  const library = gsm.library({ rollover: 4 });
  const counts = ({ days, kanji }) => [days, kanji.counts.map((entry) => [entry.kanji, entry.count])];
  const before = counts(await figures(library));
  gsm.archive('g1');
  expect(counts(await figures(library))).toEqual(before);
});

it('adds a day that is partly archived, and says which lines have no text', async () => {
  const gsm = twoGames().archive('g1').line('2026-06-20 09:00:10', 'あとがき', { game_id: 'g1' });
  const library = gsm.library();
  const { games } = await library.histories.fresh();
  const june15 = { from: day('2026-06-15'), to: day('2026-06-15') };
  expect([
    archivedLinesIn(games, null, null),
    archivedLinesIn(games, june15, 'g1'),
    archivedLinesIn(games, null, 'g2'),
  ]).toEqual([43, 24, 0]);
  expect(library.rollup.archivedLines(june15, null)).toBe(24);
  expect(await judgedLines(library, day('2026-06-20'))).toMatchObject([
    { archived: true, text: '', game: 'g1', cards: 2, gap: 10 },
    { archived: false, text: 'あとがき' },
  ]);
  const paused = (await judgedLines(library, day('2026-06-15'))).filter((line) => line.paused);
  expect(paused).toMatchObject([{ time: at('2026-06-15 20:00:31'), earned: 0 }]);
  expect((await json(gsm, ['games'])).games[0]).toMatchObject({ id: 'g1', lines: 44, archivedLines: 43 });
});

it('is seen whole when it is made during a scan, however old the lines were', async () => {
  const gsm = twoGames();
  for (const rowid of [5000, 10_000]) gsm.line(at('2026-06-20 10:00') + rowid, 'はい', { rowid });
  const library = gsm.library();
  const { days } = await library.histories.fresh();
  gsm.sqlite.exec('VACUUM');
  const archive = vi.fn().mockImplementationOnce(() => gsm.archive('g1'));
  await library.rollup.verify({ onProgress: archive });
  expect(library.histories.current().days).toEqual(days);
  expect(library.histories.current().games.get('g1').archivedLines).toBe(43);
});

it.each([
  ['events', Buffer.from('not zlib'), 52],
  ['events', '', 52],
  ['events', deflateSync('{"lines": 1}'), 52],
  ['events', deflateSync('[[1781900000, -4, 0, 0]]'), 52],
  ['kanji', '{"雨":', 53],
])('has a notice, and reads the rest, when %s is damaged (%#)', async (column, value, lines) => {
  const gsm = twoGames()
    .archive('g1')
    .run(`UPDATE archived_game_days SET ${column} = ? WHERE date = '2026-06-20'`, value);
  await cli(gsm, ['stats']);
  const { code, stdout, stderr } = await cli(gsm, ['stats', '--json']);
  expect([code, JSON.parse(stdout).totals.lines]).toEqual([0, lines]);
  expect(stderr).toContain('The archive of 猫 on 2026-06-20 is damaged');
});
