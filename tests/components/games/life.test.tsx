import { expect, it } from 'vitest';
import { gameRecords } from '../../../src/core/games';
import { allTime } from '../../../src/core/history';
import { outlookOf } from '../../../src/features/games/rules/life';
import { weekdayAverages } from '../../../src/features/reports/rules/habits';
import { cli } from '../../support/cli';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { logDays } from '../../support/logged-reading';

/** Half way through, at an hour and 10,000 characters a day. */
const halfRead = () =>
  logDays(new FakeGsm(), 'Begun', { from: 4 }).game('begun', 'Begun', { character_count: '100000' });

/** Half an hour at 3,600 an hour, and the next morning a minute at five times that. */
function withBurst() {
  const gsm = new FakeGsm();
  gsm.read('2026-06-10 20:00', 181, { gap: 10 });
  gsm.read('2026-06-11 10:00', 31, { gap: 2 });
  return gsm;
}

it("draws a forecast that reaches the game's length on its finish date, within its range", async () => {
  const history = await halfRead().history();
  const [record] = gameRecords(history);
  const { by, earliest, latest } = outlookOf(history, record);
  expect(by(history.today)).toEqual({ expected: 50_000, low: 50_000, high: 50_000 });
  const { expected, low, high } = by(history.today + 2);
  expect(expected).toBeCloseTo(70_000);
  expect(low).toBeLessThan(expected);
  expect(high).toBeGreaterThan(expected);
  expect([earliest, record.finish, latest].map((day) => day - history.today)).toEqual([4, 5, 7]);
  expect(by(record.finish).expected).toBeCloseTo(100_000);
  expect(by(latest).low).toBe(100_000);
});

it("shows a game's progress, an average day and its best days, and the other charts at a key", async () => {
  const screen = await openDashboard(logDays(halfRead(), 'Begun', { from: 5, to: 5, characters: 16_000 }));
  await screen.act('Games', 'open');
  expect(screen.row('A day')).toContain('11,000 characters · 1h 06m · average of 6 days read');
  expect(screen.row('Best ')).toMatch(/16,000 on (\d+ \w+) · 1h 36m on \1 · 10,000\/h/);
  expect(screen.text).toMatch(/Progress +ends \d+ \w+ – \d+ \w+ +Speed by day[^]*length 100k/);
  expect(await screen.act('next')).toMatch(/Best days +average 11,000 +Characters per day[^]*16,000[^]*10,000/);
});

it("draws no speed from a minute's reading, and calls none the best", async () => {
  const screen = await openDashboard(withBurst());
  expect(await screen.act('breakdown')).toMatch(/best 3,6\d\d\/h at 20:00/);
  await screen.act('back', 'Games', 'open');
  expect(screen.row('Best ')).toMatch(/3,6\d\d\/h on 10 Jun/);
  expect(screen.text).not.toMatch(/1\dk/);
  const { stdout } = await cli(withBurst(), ['hours', '--range', 'all']);
  expect(stdout).toMatch(/10:00 +310 +1m +–[^]*20:00 .* 3,6\d\d\/h[^]*10 minutes of reading/);
});

it('averages each weekday over the times that it has come round, rest days included', async () => {
  const gsm = logDays(logDays(new FakeGsm(), 'A', { from: 8, to: 7 }), 'A', { from: 1, to: 1, characters: 4000 });
  const history = await gsm.history();
  expect(weekdayAverages(history, allTime(history)).toSorted()).toEqual([0, 0, 0, 0, 0, 5000, 7000]);
  const aroundToday = { from: history.today - 1, to: history.today + 9 };
  expect(
    weekdayAverages(history, aroundToday)
      .filter((mean) => mean !== null)
      .toSorted(),
  ).toEqual([0, 4000]);
});
