import { describe, expect, it } from 'vitest';
import { allTime } from '../../src/core/history';
import { speedOf } from '../../src/core/speed';
import { totalSpeed, totalsIn } from '../../src/core/totals';
import { FakeGsm } from '../support/fake-gsm';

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
