import { describe, expect, it } from 'vitest';
import { dayOf, isoDate } from '../../src/core/calendar';
import { totalsIn } from '../../src/core/totals';
import { at, FakeGsm } from '../support/fake-gsm';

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
