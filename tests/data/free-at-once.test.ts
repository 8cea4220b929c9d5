import { expect, it } from 'vitest';
import { freeAtOnce } from '../../src/data/free-at-once';

it('empties a buffer that has its memory to itself, and spares one that shares it', () => {
  const own = Buffer.alloc(100_000);
  const shared = Buffer.alloc(100).subarray(0, 50);
  freeAtOnce([own, shared, Buffer.alloc(0)]);
  expect([own.length, shared.length]).toEqual([0, 50]);
});
