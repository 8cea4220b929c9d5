import { describe, expect, it } from 'vitest';
import { streakOn } from '../../../src/features/reports/rules/habits';
import { FakeGsm } from '../../support/fake-gsm';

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
