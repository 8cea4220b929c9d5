import { describe, expect, it } from 'vitest';
import { isoDate } from '../../src/core/calendar';
import { currentGame } from '../../src/core/games';
import { goalRecord } from '../../src/core/goal-days';
import { dailiesStreak, goalStatuses } from '../../src/core/goals';
import { cli, json } from '../support/cli';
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

describe("a goal's days", () => {
  const dated = {
    name: 'G',
    metricType: 'characters',
    targetValue: 700,
    startDate: '2026-06-16',
    endDate: '2026-06-22',
  };
  const recordOf = async (gsm, settings) => {
    const history = await gsm.history(settings);
    return goalRecord(history, goalStatuses(history)[0]);
  };
  const readOn = (gsm, lines) =>
    Object.entries(lines).reduce((read, [date, count]) => read.read(`2026-06-${date} 10:00`, count), gsm);

  it('are each set against the quota that they had, and today cannot end the streak', async () => {
    const record = await recordOf(readOn(new FakeGsm().goals([dated]), { 16: 10, 18: 12, 19: 18, 20: 1 }));
    expect(record.days.map(({ quota, total, result }) => [quota, total, result])).toEqual([
      [100, 100, 'met'],
      [100, 100, 'missed'],
      [120, 220, 'met'],
      [120, 400, 'met'],
      [100, 410, 'open'],
    ]);
    expect(record).toMatchObject({ met: 3, due: 4, streak: { current: 2, longest: 2 } });
    expect(record.needed(record.days.at(-1).day)).toBe(500);
  });

  it('pass over a day that asks nothing', async () => {
    const gsm = new FakeGsm().goals([dated], { easyDays: { wednesday: 0 } });
    expect(await recordOf(readOn(gsm, { 16: 20, 18: 20, 19: 20 }))).toMatchObject({ due: 3, streak: { current: 3 } });
  });

  it('begin when a goal with no first day was set, from what had been read by then', async () => {
    const goal = { ...dated, startDate: '1970-01-01', createdAt: at('2026-06-19 09:00') * 1000 };
    const { days, needed } = await recordOf(readOn(new FakeGsm().goals([goal]), { 10: 30 }));
    expect(days.map(({ day, quota }) => [quota, needed(day)])).toEqual([
      [100, 400],
      [133, 500],
    ]);
  });

  it('hold only the part of a day that a timed goal has', async () => {
    const goal = { ...dated, startDate: '2026-06-17T12:00', endDate: '2026-06-19T12:00' };
    const gsm = readOn(new FakeGsm().goals([goal]), { 17: 9, 18: 2, 19: 3 });
    const { days } = await recordOf(gsm.read('2026-06-17 13:00', 1).read('2026-06-19 13:00', 9));
    expect(days.map(({ done }) => done)).toEqual([10, 20, 30]);
  });

  it("include tomorrow, whose quota falls with today's reading", async () => {
    const goals = [dated, { ...dated, endDate: '2026-06-20' }, { metricType: 'cards_static', targetValue: 5 }];
    const history = await readOn(new FakeGsm().goals(goals), { 20: 10 }).history();
    expect(goalStatuses(history).map(({ tomorrow }) => tomorrow)).toEqual([300, null, 5]);
  });

  it.each([
    [['16', '18', '19'], { current: 2, longest: 2 }, 1],
    [['19', '20'], { current: 2, longest: 7 }, 7],
    [['17', '18'], { current: 0, longest: 7 }, 7],
  ])("give GSM's dailies streak from snapshots of %j", async (dates, streak, longestStreak) => {
    const gsm = new FakeGsm().goals([dated]);
    for (const date of dates)
      gsm.insert('goals', { date: `2026-06-${date}`, goals_settings: JSON.stringify({ longestStreak }) });
    expect(dailiesStreak(await gsm.history())).toEqual(streak);
  });
});

describe('logged reading', () => {
  it("meets our own daily goals, and is named where GSM's leave it out", async () => {
    const gsm = new FakeGsm().game('g1', 'A', { character_count: '100000' }).read('2026-06-19 10:00', 1000);
    gsm.goals([
      { name: 'Daily', metricType: 'characters_static', targetValue: 5000 },
      { name: 'Finish', metricType: 'finish_game', targetValue: 100_000, gameId: 'g1', endDate: '2999-06-30' },
      { name: 'All', metricType: 'characters', targetValue: 100_000, endDate: '2999-06-30' },
    ]);
    await cli(gsm, ['config', 'set', 'goal.characters', '5000']);
    await cli(gsm, ['log', 'A', '--characters', '44000', '--date', '2026-06-18', '--yes']);
    await cli(gsm, ['log', 'A', '--characters', '6000', '--yes']);
    expect((await json(gsm, ['goals'])).goals).toMatchObject([
      { state: 'met', progress: 6000, uncounted: 0, streak: 1, tomorrowQuota: 5000 },
      { state: 'active', progress: 0, uncounted: 6000 },
      { progress: 10_000, uncounted: 50_000 },
      { progress: 60_000, uncounted: 0, todayDone: 0, todayUncounted: 6000 },
    ]);
    expect((await cli(gsm, ['goals'])).stdout).toContain('Finish: GSM leaves out 50,000 characters that you logged.');
  });
});

it.each([
  ['five lines', 5, '2025-11-02'],
  ['a real return', 250, '2026-03-01'],
])("dates a finished game's end despite %s long after", async (_, lines, finished) => {
  const gsm = new FakeGsm().game('g1', 'A', { completed: '1' });
  gsm.read('2025-11-01 10:00', 700).read('2025-11-02 10:00', 3).read('2026-03-01 10:00', lines);
  const review = await json(gsm, ['review', '--range', finished.slice(0, 4)]);
  expect(review).toMatchObject({ gamesFinished: 1, games: [{ finished }] });
});
