import { setImmediate } from 'node:timers/promises';
import { describe, expect, it, vi } from 'vitest';
import { Keyed, keyOf, Memo } from '../../src/data/memo';
import { oneAtATime } from '../../src/data/progress';

describe('a key', () => {
  it('tells apart what JSON would not', () => {
    const values = [
      null,
      Infinity,
      -Infinity,
      NaN,
      {},
      new Set([1]),
      new Set([2]),
      new Map([[1, 2]]),
      new Map([[1, 3]]),
    ];
    expect(new Set(values.map((value) => keyOf({ value }))).size).toBe(values.length);
  });

  it.each([[() => 1], [new WeakMap()], [new (class Library {})()]])(
    'refuses %s, whose changes it cannot see',
    (hidden) => {
      expect(() => keyOf({ nested: { hidden } })).toThrow('"hidden" is not plain data');
    },
  );
});

describe('a memo', () => {
  const owner = {};

  it('computes again only for another input or another owner', () => {
    const memo = new Memo(({ read, times }) => [read() * times]);
    const inputs = (key, times) => ({ read: new Keyed(() => key.length, key), times });
    const first = memo.get(owner, inputs('a', 2));
    expect(memo.get(owner, inputs('a', 2))).toBe(first);
    expect(memo.get({}, inputs('a', 2))).not.toBe(first);
    expect(memo.get(owner, inputs('bb', 2))).toEqual([4]);
    expect(memo.get(owner, inputs('bb', 3))).toEqual([6]);
  });

  it('shares work under way, and keeps neither a failure nor a result that is not final', async () => {
    const compute = vi
      .fn()
      .mockRejectedValueOnce(new Error('busy'))
      .mockResolvedValueOnce('part')
      .mockResolvedValue('all');
    const memo = new Memo(compute, (result) => result === 'all');
    const ask = () => memo.get(owner, {});
    await expect(Promise.any([ask(), ask()])).rejects.toThrow();
    expect([await ask(), await ask(), await ask()]).toEqual(['part', 'all', 'all']);
    expect(compute).toHaveBeenCalledTimes(3);
  });
});

it('runs queued work in order, and goes on after a failure', async () => {
  const inTurn = oneAtATime();
  const ended = [];
  const slow = inTurn(async () => {
    await setImmediate();
    ended.push('slow');
    throw new Error('failed');
  });
  await inTurn(() => ended.push('quick'));
  await expect(slow).rejects.toThrow('failed');
  expect(ended).toEqual(['slow', 'quick']);
});
