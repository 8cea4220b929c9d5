import { describe, expect, it } from 'vitest';
import { gameRecord } from '../../src/core/games';
import { timeRange } from '../../src/text/phrases';
import { json } from '../support/cli';
import { FakeGsm } from '../support/fake-gsm';
import { logDays } from '../support/logged-reading';

const withLength = (gsm, title, characters, columns = {}) =>
  gsm.game(title, title, { character_count: String(characters), ...columns });
const daysToGo = (history, id) => gameRecord(history, id).finish && gameRecord(history, id).finish - history.today;

describe('finish dates', () => {
  it('share the day between the games being read, and leave out one that is not', async () => {
    const gsm = new FakeGsm();
    withLength(logDays(gsm, 'Main', { from: 39, characters: 18_000 }), 'Main', 720_000 + 200_000);
    withLength(logDays(gsm, 'Side', { from: 39, characters: 2000 }), 'Side', 80_000 + 200_000);
    withLength(logDays(gsm, 'Shelved', { from: 170, to: 160 }), 'Shelved', 200_000);
    const history = await gsm.history();
    expect(daysToGo(history, 'Main')).toBe(12);
    expect(daysToGo(history, 'Side') / 100).toBeCloseTo(1, 1);
    expect(daysToGo(history, 'Shelved')).toBeNull();
    expect(gameRecord(history, 'Shelved').left.seconds / 3600).toBeCloseTo(9, 0);
  });

  it('give the whole day to a game that has taken the place of another', async () => {
    const gsm = logDays(logDays(new FakeGsm(), 'Old', { from: 40, to: 3 }), 'New', { from: 2 });
    expect(daysToGo(await withLength(gsm, 'New', 30_000 + 95_000).history(), 'New')).toBe(10);
  });

  it('are not given for a game on hold', async () => {
    const gsm = logDays(new FakeGsm().upgrade(), 'Held', { from: 20 });
    expect(daysToGo(await withLength(gsm, 'Held', 900_000, { status: 'on_hold' }).history(), 'Held')).toBeNull();
  });
});

describe('the model of speed', () => {
  const reader = () => withLength(logDays(new FakeGsm(), 'Old', { from: 30, to: 1 }), 'A', 100_000);

  it('is not fitted again for new lines, which still count in their own game', async () => {
    const gsm = reader();
    const { histories } = gsm.library();
    const before = await histories.fresh();
    gsm.read('2026-06-20 09:00', 500, { gap: 4.5 });
    const after = await histories.fresh();
    expect(after.speedModel).toBe(before.speedModel);
    const speedAhead = (history) => {
      const { left, lifetime } = gameRecord(history, 'A');
      return ((100_000 - lifetime.characters) / left.seconds) * 3600;
    };
    expect(speedAhead(before)).toBeGreaterThan(9500);
    expect(speedAhead(after)).toBeLessThan(8500);
  });

  it('is saved for the next launch, and fitted again when a past day changes', async () => {
    const gsm = reader();
    const { speedModel } = await gsm.history();
    expect(gsm.library().histories.saved().speedModel.estimate).toEqual(speedModel.estimate);
    expect((await gsm.read('2026-06-10 09:00', 500).history()).speedModel.frame.hours).toBeGreaterThan(
      speedModel.frame.hours + 1,
    );
  });

  it('learns nothing from skipped text', async () => {
    const read = () => reader().read('2026-06-19 09:00', 500, { gap: 4.5 });
    const skipping = read().read('2026-06-19 11:00', 3000, { gap: 0.05 });
    const [plain, skipped] = await Promise.all([read().history(), skipping.history()]);
    expect(gameRecord(skipped, 'A').left.seconds / gameRecord(plain, 'A').left.seconds).toBeCloseTo(65 / 95, 1);
  });
});

it.each([
  [[31.2, 26, 38], '31h left (26–38)'],
  [[4.5, 3.84, 5.4], '4.5h left (3.8–5.4)'],
  [[0.75, 0.6, 1.1], '45m left (36–66)'],
  [[0.001, 0.001, 0.002], '1m left'],
])('writes %j hours as "%s"', (hours, text) => {
  const [seconds, low, high] = hours.map((value) => Math.round(value * 3600));
  expect(timeRange({ seconds, low, high }, 'left')).toBe(text);
});

it('`games` gives the range, and `trend` and `review` the same verdict', async () => {
  const gsm = Object.assign(new FakeGsm(), { now: Date.now() / 1000 });
  withLength(logDays(gsm, 'A', { from: 400, to: 1 }), 'A', 5_000_000).run(
    'UPDATE third_party_stats SET time_read_seconds = 3600 * pow(2, -rowid / 400.0)',
  );
  const [{ secondsLeft, secondsLeftLow, secondsLeftHigh }] = (await json(gsm, ['games'])).games;
  expect([secondsLeftLow < secondsLeft, secondsLeft < secondsLeftHigh]).toEqual([true, true]);
  const trend = await json(gsm, ['trend']);
  expect(trend).toMatchObject({ verdict: 'faster', change: expect.closeTo(2, 0.7), laterTitles: 'unclear' });
  const { year, trend: ofYear } = await json(gsm, ['review']);
  expect(ofYear).toEqual(await json(gsm, ['trend', '--range', String(year)]));
});
