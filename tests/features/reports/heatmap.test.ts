import { expect, it } from 'vitest';
import { heatmapOf } from '../../../src/features/reports/rules/heatmap';
import { rangeAround } from '../../../src/core/range';
import { day, FakeGsm } from '../../support/fake-gsm';

it('takes heat levels from the reader, whatever one marathon day was', async () => {
  const gsm = new FakeGsm();
  [1000, 20_000, 60_000, 5_000_000].forEach((characters, index) =>
    gsm.insert('third_party_stats', { date: `2024-12-${28 + index}`, characters_read: String(characters) }),
  );
  const { levels, weeks } = heatmapOf(await gsm.history(), rangeAround('year', day('2024-01-01')), 'characters');
  expect([...levels.values()]).toEqual([1, 2, 3, 4]);
  expect(weeks).toBe(53);
});
