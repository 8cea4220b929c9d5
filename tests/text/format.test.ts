import { expect, it } from 'vitest';
import { duration } from '../../src/text/format';

it('shows minutes for a short read', () => {
  expect([20, 1200, 3599, 106_860].map(duration)).toEqual(['20s', '20m', '1h 00m', '29h 41m']);
});
