import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { json } from './cli';
import { FakeGsm } from './fake-gsm';
import { cleanUp, scratch } from './scratch';

describe('a property that times out', () => {
  const folders = [];
  let wake;

  it.fails('fails', { timeout: 50 }, async () => {
    const property = fc.asyncProperty(fc.nat(), async () => {
      folders.push(scratch());
      if (!wake) await new Promise((resolve) => (wake = resolve));
    });
    await fc.assert(property.afterEach(cleanUp));
  });

  it("is cleaned up, runs no further, and leaves the next test's files alone", async () => {
    const gsm = new FakeGsm().read('2026-06-15 10:00', 3);
    wake();
    await setImmediate();
    expect([folders.map(existsSync), existsSync(gsm.path), gsm.texts().length]).toEqual([[false], true, 3]);
  });
});

describe('a test that times out while it runs commands', () => {
  it.fails('fails', { timeout: 50 }, async () => {
    const gsm = new FakeGsm();
    for (;;) await json(gsm, ['stats']).then(() => setImmediate());
  });

  it('leaves the next test its own environment and output', async () => {
    expect(process.env.GSM_TUI_DB).toBeUndefined();
    expect((await json(new FakeGsm().read('2026-06-15 10:00', 3), ['stats'])).totals.characters).toBe(30);
  });
});
