import { describe, expect, it } from 'vitest';
import { bucketize } from '../../src/core/buckets';
import { dayOf, isoDate } from '../../src/core/calendar';
import { heatmapOf } from '../../src/features/reports/rules/heatmap';
import { allTime } from '../../src/core/history';
import { previousPeriod, rangeAround, stepRange } from '../../src/core/range';
import { speedOf } from '../../src/core/speed';
import { streakOn } from '../../src/features/reports/rules/habits';
import { totalSpeed, totalsIn } from '../../src/core/totals';
import { parseTypedDate, parseTypedRange } from '../../src/text/typed-date';
import { duration } from '../../src/text/format';
import { at, day, FakeGsm } from '../support/fake-gsm';

const dates = ({ from, to }) => `${isoDate(from)} ${isoDate(to)}`;

describe('a day', () => {
  it.each([
    ['Asia/Tokyo', '2026-06-15 08:00', 0, '2026-06-15'],
    ['America/Los_Angeles', '2026-06-15 18:00', 0, '2026-06-15'],
    ['Asia/Tokyo', '2026-06-15 03:59:59', 4, '2026-06-14'],
    ['America/New_York', '2026-03-08 04:30', 4, '2026-03-08'],
    ['America/New_York', '2026-11-01 03:30', 4, '2026-10-31'],
    ['Asia/Kathmandu', '2026-06-15 00:00', 0, '2026-06-15'],
  ])('in %s, %s with rollover %i is %s', async (zone, local, rollover, expected) => {
    process.env.TZ = zone;
    expect(isoDate(dayOf(at(local), rollover))).toBe(expected);
    const { days } = await new FakeGsm()
      .line(at(local) - 7200)
      .line(local)
      .history({ rollover });
    expect(isoDate(days.at(-1).day)).toBe(expected);
  });

  it('keeps late-night reading together under a rollover', async () => {
    const gsm = new FakeGsm().line('2026-06-15 23:50').line('2026-06-16 00:10');
    expect((await gsm.history()).days.map(({ lines, seconds }) => [lines, seconds])).toEqual([
      [1, 0],
      [1, 0],
    ]);
    expect((await gsm.history({ rollover: 4 })).days.map(({ lines }) => lines)).toEqual([2]);
  });

  it("leaves the gap that ends a session out of active time, and follows GSM's session gap", async () => {
    const gsm = new FakeGsm().read('2026-06-15 10:00', 3).read('2026-06-15 10:40', 3);
    const totals = async () => totalsIn(await gsm.history({ afk: 'fixed' }), { from: 0, to: 99_999 });
    expect(await totals()).toMatchObject({ sessions: 2, seconds: 160, activeSeconds: 40 });
    gsm.config({ stats: { session_gap_seconds: 3600 } });
    expect(await totals()).toMatchObject({ sessions: 1, seconds: 160, activeSeconds: 160 });
  });
});

describe('the streak', () => {
  const readOn = (...dates) => dates.reduce((gsm, date) => gsm.line(`2026-06-${date} 10:00`), new FakeGsm());

  it('stays alive until today ends, and rises once a day', async () => {
    expect(streakOn(await readOn(17, 18, 19, 19, 19).history())).toEqual({ current: 3, longest: 3 });
    expect(streakOn(await readOn(10, 11, 12, 18).history())).toEqual({ current: 0, longest: 3 });
  });

  it('needs a character, from a line or a third party', async () => {
    const gsm = readOn(17, 20)
      .line('2026-06-18 10:00', '……')
      .insert('third_party_stats', { date: '2026-06-19', characters_read: '5' });
    expect(streakOn(await gsm.history()).current).toBe(2);
  });
});

describe('speed', () => {
  it('is null with too little to tell', async () => {
    for (const gsm of [
      new FakeGsm().line('2026-06-15 10:00'),
      new FakeGsm().read('2026-06-15 10:00', 2, { gap: 0.1, text: 'あ'.repeat(500) }),
      new FakeGsm().read('2026-06-15 10:00', 9, { gap: 0 }),
    ]) {
      expect(speedOf((await gsm.history()).days[0])).toBeNull();
    }
  });

  it('takes in third-party rows only when they have both characters and time', async () => {
    const gsm = new FakeGsm().read('2026-06-15 10:00', 11);
    const row = (characters_read, time_read_seconds) =>
      gsm.insert('third_party_stats', { date: '2020-01-01', characters_read, time_read_seconds });
    row('9000', '0');
    row('0', '500');
    row('90', '100');
    const history = await gsm.history();
    const totals = totalsIn(history, allTime(history));
    expect(totals).toMatchObject({ characters: 9200, thirdPartyCharacters: 9090, seconds: 700 });
    expect(totalSpeed(totals)).toBeCloseTo(3600);
  });
});

it('takes heat levels from the reader, whatever one marathon day was', async () => {
  const gsm = new FakeGsm();
  [1000, 20_000, 60_000, 5_000_000].forEach((characters, index) =>
    gsm.insert('third_party_stats', { date: `2024-12-${28 + index}`, characters_read: String(characters) }),
  );
  const { levels, weeks } = heatmapOf(await gsm.history(), rangeAround('year', day('2024-01-01')), 'characters');
  expect([...levels.values()]).toEqual([1, 2, 3, 4]);
  expect(weeks).toBe(53);
});

describe('ranges', () => {
  it('step by their own unit', () => {
    expect(dates(stepRange(rangeAround('month', day('2024-03-31')), -1))).toBe('2024-02-01 2024-02-29');
    expect(dates(stepRange(rangeAround('week', day('2026-01-01')), 1))).toBe('2026-01-05 2026-01-11');
  });

  it('compare a running period with as much of the one before', () => {
    const previous = (unit, today) => dates(previousPeriod(rangeAround(unit, day(today)), day(today)));
    expect(previous('month', '2026-06-10')).toBe('2026-05-01 2026-05-10');
    expect(previous('month', '2026-03-30')).toBe('2026-02-01 2026-02-28');
    expect(previous('year', '2025-03-01')).toBe('2024-01-01 2024-03-01');
  });

  it('are split no finer than fits', () => {
    const year = rangeAround('year', day('2026-01-01'));
    expect(
      [400, 70, 20].map((limit) => bucketize([], year, limit)).map(({ unit, buckets }) => [unit, buckets.length]),
    ).toEqual([
      ['day', 365],
      ['week', 53],
      ['month', 12],
    ]);
  });
});

describe('typed dates', () => {
  const today = day('2026-06-20');

  it.each([
    '2026-06-15',
    ' 2026/6/15 ',
    '２０２６－０６－１５',
    '2026年6月15日',
    '15.06.2026',
    '15/06/2026',
    '6/15/26',
    '15 Jun 2026',
    'June 15, 2026',
    '20260615',
  ])('reads %j', (text) => {
    process.env.TZ = 'America/New_York';
    expect(isoDate(parseTypedDate(text, today))).toBe('2026-06-15');
  });

  it.each([
    ['01/02/2026', /more than one date/],
    ['24/01/06', /more than one date/],
    ['2026-02-30', /not a date/],
    ['2026-06-15..2026-06-01', /ends before it starts/],
  ])('refuses %j', (text, message) => expect(() => parseTypedRange(text, today)).toThrow(message));

  it.each([
    ['2026-06-01..2026-06-10', '2026-06-01 2026-06-10'],
    ['2026-06-01 2026-06-10', '2026-06-01 2026-06-10'],
    ['1 Jun 2026 to yesterday', '2026-06-01 2026-06-19'],
    ['2026-02', '2026-02-01 2026-02-28'],
    ['7d', '2026-06-14 2026-06-20'],
  ])('reads the range %j', (text, expected) => expect(dates(parseTypedRange(text, today))).toBe(expected));
});

it('shows minutes for a short read', () => {
  expect([20, 1200, 3599, 106_860].map(duration)).toEqual(['20s', '20m', '1h 00m', '29h 41m']);
});
