import { describe, expect, it } from 'vitest';
import { isoDate } from '../../src/core/calendar';
import { currentGame } from '../../src/core/games';
import { goalStatuses } from '../../src/core/goals';
import { json } from '../support/cli';
import { at, FakeGsm } from '../support/fake-gsm';

describe('goals', () => {
  const dated = {
    name: 'G',
    metricType: 'characters',
    targetValue: 310,
    startDate: '2026-06-01',
    endDate: '2026-06-22',
    mediaType: 'ALL',
  };
  const statusOf = async (gsm, settings) => goalStatuses(await gsm.history(settings))[0];

  it("keep today's quota as it was when the day began", async () => {
    const gsm = new FakeGsm().goals([dated]).read('2026-06-19 10:00', 10);
    expect((await statusOf(gsm)).today).toEqual({ quota: 70, done: 0, left: 70 });
    expect(await statusOf(gsm.read('2026-06-20 10:00', 3))).toMatchObject({
      progress: 130,
      today: { quota: 70, done: 30, left: 40 },
    });
  });

  it('move effort from easy days to the others', async () => {
    const gsm = new FakeGsm().goals([{ ...dated, targetValue: 1100 }], { easyDays: { friday: 50, sunday: 0 } });
    const quotaOn = async (date) => (await statusOf(Object.assign(gsm, { now: at(`${date} 12:00`) }))).today.quota;
    expect([await quotaOn('2026-06-21'), await quotaOn('2026-06-22')]).toEqual([0, 1400]);
  });

  it('show as met or missed once expired, counting only their own dates', async () => {
    process.env.TZ = 'America/New_York';
    const goals = [100, 101].map((targetValue) => ({
      ...dated,
      targetValue,
      startDate: '2026-06-15',
      endDate: '2026-06-15',
    }));
    const gsm = new FakeGsm()
      .goals(goals)
      .read('2026-06-14 23:00', 5)
      .read('2026-06-15 23:00', 10)
      .read('2026-06-16 00:30', 5);
    expect(goalStatuses(await gsm.history()).map(({ state, today }) => [state, today])).toEqual([
      ['met', null],
      ['missed', null],
    ]);
  });

  it('project from the last thirty days', async () => {
    const gsm = new FakeGsm()
      .goals([{ ...dated, targetValue: 1000, endDate: '2026-06-30' }])
      .read('2026-06-10 10:00', 60);
    const { projected, outlook, finish } = await statusOf(gsm);
    expect([projected, outlook, isoDate(finish)]).toEqual([800, 'behind', '2026-07-10']);
  });

  it('filter by media type and by game, falling back on its stored name', async () => {
    const gsm = new FakeGsm().game('g1', 'A', { type: 'Manga' }).game('g2', 'B', { type: 'Visual Novel' });
    gsm.read('2026-06-10 10:00', 2).read('2026-06-11 10:00', 5, { game_name: 'B', note_ids: '[1]' });
    gsm.insert('third_party_stats', { date: '2026-06-12', characters_read: '7' });
    gsm.goals([
      dated,
      { ...dated, mediaType: 'Manga' },
      {
        name: 'F',
        metric_type: 'finish_game',
        target_value: '500',
        start_date: '1970-01-01',
        game_id: 'stale',
        game_name: 'b',
      },
      { ...dated, metricType: 'cards' },
      { ...dated, metricType: 'games' },
    ]);
    expect(goalStatuses(await gsm.history()).map(({ progress }) => progress)).toEqual([77, 20, 50, 5, 2]);
  });

  it("give finishing a game the date that the game's own page gives", async () => {
    const gsm = new FakeGsm().game('g1', 'A', { character_count: '9000' }).read('2026-06-17 10:00', 101);
    const history = await gsm
      .goals([{ ...dated, metricType: 'finish_game', targetValue: 9000, gameId: 'g1' }])
      .history();
    expect(isoDate(goalStatuses(history)[0].finish)).toBe(isoDate(currentGame(history).finish));
  });

  it('include daily ones, from GSM and from our settings', async () => {
    const gsm = new FakeGsm()
      .goals([{ name: 'H', metricType: 'hours_static', targetValue: 1 }])
      .read('2026-06-20 10:00', 181);
    const [own, hours] = goalStatuses(await gsm.history({ 'goal.characters': 1000 }));
    expect([own.state, hours.state, hours.today]).toEqual(['met', 'active', { quota: 1, done: 0.5, left: 0.5 }]);
  });

  it('hold a daily one before its start date, as GSM does', async () => {
    const daily = { metricType: 'characters_static', targetValue: 50, startDate: '2026-07-01' };
    const gsm = new FakeGsm().goals([daily]).read('2026-06-20 10:00', 2);
    expect(await statusOf(gsm)).toMatchObject({ state: 'active', today: { quota: 50, done: 20 } });
  });

  it("count games of every type, and today's whether or not they are new, as GSM does", async () => {
    const gsm = new FakeGsm().game('a', 'A', { type: 'Manga' }).game('b', 'B', { type: 'Game' });
    gsm.goals([{ ...dated, metricType: 'games', mediaType: 'Manga' }]);
    gsm.line('2026-06-18 10:00').line('2026-06-19 10:00', 'あ', { game_name: 'B' }).line('2026-06-20 10:00');
    expect(await statusOf(gsm)).toMatchObject({ progress: 2, today: { done: 1 } });
  });

  it('are read from and added to the first of two current rows, as in GSM', async () => {
    const gsm = new FakeGsm().goals([dated]).goals([]);
    const { notes } = await json(gsm, ['goals', 'add', 'games', '3', '--type', 'manga', '--range', '30d', '--yes']);
    expect(notes).toContain('As in GSM, a goal of games counts those of every type.');
    expect(gsm.column('SELECT json_array_length(current_goals) FROM goals')).toEqual([2, 0]);
    expect((await json(gsm, ['goals'])).goals).toHaveLength(2);
  });

  it('name a kind that is not supported, and wait for a start date', async () => {
    const gsm = new FakeGsm().goals([
      { ...dated, metricType: 'mature_cards' },
      { ...dated, startDate: '2026-06-21' },
    ]);
    expect(goalStatuses(await gsm.history())).toMatchObject([
      { state: 'unsupported', problem: expect.stringContaining('mature_cards') },
      { state: 'upcoming', today: null },
    ]);
  });
});
