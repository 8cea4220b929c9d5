import { expect, it } from 'vitest';
import { goalStatuses } from '../../src/core/goals';
import { goalOutlook } from '../../src/text/phrases';
import { json } from '../support/cli';
import { at, day, FakeGsm } from '../support/fake-gsm';

// It is noon on Saturday 20 June in Tokyo, and a line has ten characters.
const current = () => new FakeGsm().upgrade();

async function statusOf(gsm, goal, { settings, goalSettings } = {}) {
  gsm.run('DELETE FROM goals').goals([{ metricType: 'characters', targetValue: 1000, ...goal }], goalSettings);
  return goalStatuses(await gsm.history(settings)).at(-1);
}

it.each([
  ['2026-06-15T10:00', '2026-06-15T10:01', 60],
  ['2026-06-15T01:00:00.000Z', '2026-06-15T01:01:00.001Z', 70],
  ['2026-06-14T20:00:30-05:00', '2026-06-15', 80],
  ['2026-06-15', '2026-06-15T10:00:10', 20],
  ['1970-01-01', '2026-06-15T10:00:10', 20],
])('counts from %s up to but not including %s', async (startDate, endDate, characters) => {
  const gsm = current().read('2026-06-15 09:59:50', 11).line('2026-06-15 23:59:59').line('2026-06-16 00:00');
  expect(await statusOf(gsm, { startDate, endDate })).toMatchObject({ progress: characters, state: 'missed' });
});

it('times a session across midnight as GSM does, and by the day under another strategy', async () => {
  const gsm = current().read('2026-06-15 23:59:05', 12).pause('2026-06-16 00:00:06');
  const goal = { metricType: 'hours', startDate: '2026-06-15T23:59:10', endDate: '2026-06-30' };
  expect((await statusOf(gsm, goal)).progress * 3600).toBeCloseTo(90);
  expect((await statusOf(gsm, goal, { settings: { afk: 'fixed' } })).progress * 3600).toBeCloseTo(84);
});

it('counts a game, its cards and the games played', async () => {
  const gsm = current().game('g1', 'A').game('g2', 'B').line('2026-06-15 09:00', 'あ', { game_name: 'C' });
  gsm.read('2026-06-15 11:00', 2, { note_ids: '["1"]' }).read('2026-06-15 12:00', 3, { game_name: 'B' });
  const progress = async (goal) => (await statusOf(gsm, { startDate: '2026-06-15T10:00', ...goal })).progress;
  expect([
    await progress({ gameId: 'g2' }),
    await progress({ metricType: 'cards' }),
    await progress({ metricType: 'games' }),
  ]).toEqual([30, 2, 2]);
});

it('counts an import only for a whole day that has passed', async () => {
  const gsm = current();
  for (const date of [15, 16, 19, 20])
    gsm.insert('third_party_stats', { date: `2026-06-${date}`, characters_read: String(date) });
  expect((await statusOf(gsm, { startDate: '2026-06-15T00:01', endDate: '2026-06-30' })).progress).toBe(16 + 19);
  expect((await statusOf(gsm, { startDate: '2026-06-15T00:00', endDate: '2026-06-30' })).progress).toBe(15 + 16 + 19);
});

it("gives today its part of the window's rest", async () => {
  const gsm = current().read('2026-06-19 20:00', 10).read('2026-06-20 08:00', 3).line('2026-06-20 13:00');
  const running = { startDate: '2026-06-19T18:00', endDate: '2026-06-21T12:00' };
  expect(await statusOf(gsm, running)).toMatchObject({ progress: 130, today: { quota: 600, done: 30 } });
  expect((await statusOf(gsm, { ...running, startDate: '2026-06-20T06:00' })).today.quota).toBe(600);
  expect((await statusOf(gsm, running, { goalSettings: { easyDays: { saturday: 0 } } })).today.quota).toBe(0);
});

it('projects from this moment, as GSM does', async () => {
  const gsm = current().read('2026-06-19 20:00', 30);
  const { projected } = await statusOf(gsm, { startDate: '2026-06-19T18:00', endDate: '2026-06-22T00:00' });
  expect(projected).toBe(300 + 10 * 1.5);
});

it('starts and ends at its hour', async () => {
  const gsm = current();
  const goal = { startDate: '2026-06-20T12:30', endDate: '2026-06-20T18:00' };
  const upcoming = await statusOf(gsm, goal);
  expect([upcoming.today, goalOutlook(upcoming, day('2026-06-20'))]).toEqual([
    null,
    'starts 20 Jun 12:30 · due 20 Jun 18:00',
  ]);
  gsm.now = at('2026-06-20 18:00');
  expect(await statusOf(gsm, goal)).toMatchObject({ state: 'missed', today: null });
});

it('never times a daily goal', async () => {
  const gsm = current().line('2026-06-20 08:00');
  expect((await statusOf(gsm, { metricType: 'characters_static', startDate: '2026-06-20T10:00' })).progress).toBe(10);
});

it('lists the goals whose period meets the range', async () => {
  const goal = (name, startDate, endDate, metricType = 'cards') => ({ name, startDate, endDate, metricType });
  const gsm = current().goals([
    goal('ends before', '2026-04-01', '2026-05-01T00:00'),
    goal('ends in it', '2026-04-01', '2026-05-01'),
    goal('starts after', '2026-06-01', '2026-06-30'),
    goal('daily', '2026-01-01', '2026-01-01', 'cards_static'),
  ]);
  const names = async (...range) => (await json(gsm, ['goals', ...range])).goals.map(({ name }) => name);
  expect(await names('--from', '2026-05-01', '--to', '2026-05-31')).toEqual(['ends in it', 'daily']);
  expect(await names()).toHaveLength(4);
});
