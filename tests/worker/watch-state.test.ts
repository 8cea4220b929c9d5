import { expect, it } from 'vitest';
import { failedAt, nextState, SETTLED, SETTLING } from '../../src/worker/watch-state';

const reading = { phase: 'reading', settleAt: 70_000, deadline: 80_000 };

it.each([
  [SETTLED, 'line', 500, { phase: 'reading', settleAt: 90_000 }],
  [SETTLED, 'write', 500, { phase: 'changed', settleAt: 35_000 }],
  [SETTLED, 'write', 5000, { phase: 'changed', settleAt: 45_000 }],
  [SETTLED, 'doubt', 500, { phase: 'doubt', settleAt: 25_500 }],
  [reading, 'line', 500, { phase: 'reading', settleAt: 80_000 }],
  [reading, 'write', 500, { phase: 'reading', settleAt: 50_000 }],
  [reading, 'doubt', 500, { phase: 'doubt', settleAt: 25_500 }],
  [failedAt(29_000), 'doubt', 500, { phase: 'doubt', settleAt: 25_500 }],
  [SETTLING, 'doubt', 500, SETTLING],
])('from %o, a %s after a settling of %i ms', (state, finding, tookMs, expected) => {
  expect(nextState(state, finding, 30_000, { endedAt: 25_000, tookMs })).toMatchObject(expected);
});
