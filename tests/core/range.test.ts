import { describe, expect, it } from 'vitest';
import { bucketize } from '../../src/core/buckets';
import { isoDate } from '../../src/core/calendar';
import { rangeAround, stepRange } from '../../src/core/range';
import { day } from '../support/fake-gsm';

const dates = ({ from, to }) => `${isoDate(from)} ${isoDate(to)}`;

describe('ranges', () => {
  it('step by their own unit', () => {
    expect(dates(stepRange(rangeAround('month', day('2024-03-31')), -1))).toBe('2024-02-01 2024-02-29');
    expect(dates(stepRange(rangeAround('week', day('2026-01-01')), 1))).toBe('2026-01-05 2026-01-11');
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
