import { describe, expect, it } from 'vitest';
import { bucketize } from '../../src/core/buckets';
import { isoDate } from '../../src/core/calendar';
import { previousPeriod, rangeAround, stepRange } from '../../src/core/range';
import { day } from '../support/fake-gsm';

const dates = ({ from, to }) => `${isoDate(from)} ${isoDate(to)}`;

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
