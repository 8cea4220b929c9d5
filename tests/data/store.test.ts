import { chmodSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { removeTree } from '../../src/data/remove';
import { readLinks, saveLength } from '../../src/data/store/links';
import { cli, cliProcess, environmentOf, json, spawned, UNPRIVILEGED } from '../support/cli';
import { FakeGsm } from '../support/fake-gsm';
import { scratch } from '../support/scratch';

const storeOf = (gsm) => gsm.launch().source.folder;
const cacheOf = (gsm) =>
  join(
    storeOf(gsm),
    'cache',
    readdirSync(join(storeOf(gsm), 'cache')).find((name) => name.endsWith('.db')),
  );
const fromScratch = (gsm) => json({ ...gsm, home: scratch() }, ['stats']);
/** Longer than a write can go unnoticed by the file's clock. */
const untilSettled = () => sleep(300);

/** One line in each of many chunks, so that a rollup has many steps. */
function sprawling(chunks) {
  const gsm = new FakeGsm();
  gsm.sqlite.transaction(() => {
    for (let chunk = 0; chunk < chunks; chunk++)
      gsm.line(1.7e9 + chunk * 4000, `第${chunk}章`, { rowid: chunk * 4096 + 1 });
  })();
  return gsm;
}

describe('the cache', () => {
  it('spares an unchanged file a scan, and notices a line that is only in the WAL', async () => {
    const gsm = new FakeGsm().read('2026-06-15 10:00', 5);
    await untilSettled();
    expect([await gsm.library().rollup.verify(), await gsm.library().rollup.verify()]).toEqual([true, false]);
    gsm.line('2026-06-15 11:00');
    expect((await gsm.history()).days[0].lines).toBe(6);
  });

  it('never prints old figures after anything it depends on has changed', async () => {
    const gsm = new FakeGsm().game('g1', 'A').read('2026-06-15 10:00', 9);
    const changes = [
      () => gsm.run("UPDATE games SET title_original = 'B'"),
      () => gsm.line('2026-06-15 10:30'),
      () => gsm.config({ stats: { session_gap_seconds: 5 } }),
    ];
    let previous = await json(gsm, ['stats']);
    for (const change of changes) {
      change();
      const current = await json(gsm, ['stats']);
      expect(current).not.toEqual(previous);
      expect((previous = current)).toEqual(await fromScratch(gsm));
    }
  });

  it('carries on after kill -9 in mid-rollup, from where it was', async () => {
    const gsm = sprawling(1000);
    // The rollup reports progress after each chunk, so it is killed at the same point however busy the machine is.
    const { signal, code } = await spawned(
      [process.execPath, 'node_modules/.cache/gsm-tui-tests/crashing-rollup.mjs'],
      {
        env: environmentOf(gsm),
      },
    );
    const cache = new Database(cacheOf(gsm), { fileMustExist: true });
    const saved = cache.prepare('SELECT count(*) FROM lines').pluck().get();
    cache.close();
    expect(signal ?? code).not.toBe(0);
    expect(saved).toBeGreaterThan(0);
    expect(saved).toBeLessThan(1000);
    expect(await json(gsm, ['stats'])).toEqual(await fromScratch(gsm));
  });

  it('is shared by instances that start together', async () => {
    const gsm = sprawling(300);
    const instances = await Promise.all([1, 2, 3].map(() => cliProcess(gsm, ['stats', '--json'])));
    const together = instances.map(({ stdout }) => JSON.parse(stdout));
    const expected = await fromScratch(gsm);
    expect(expected.totals.lines).toBe(300);
    expect(together).toEqual([expected, expected, expected]);
  });

  /** How the saved summary of a day of 90 characters begins. */
  const savedDay = (lines) => Buffer.from(Float64Array.of(lines, 90, 90).buffer).toString('base64');

  it.each([
    ['replaced by junk', (bytes) => Buffer.alloc(bytes.length, 'junk')],
    ['cut short', (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ['from another version', (bytes) => bytes.fill(255, 63, 64)],
    [
      'wrong in one value',
      (bytes) => Buffer.from(bytes.toString('latin1').replaceAll(savedDay(9), savedDay(8)), 'latin1'),
    ],
  ])('is rebuilt when %s, and the links stay', async (_, damage) => {
    const gsm = new FakeGsm().read('2026-06-15 10:00', 9);
    await untilSettled();
    const before = await json(gsm, ['jiten', 'length', 'A', '5000']);
    const damaged = damage(readFileSync(cacheOf(gsm)));
    expect(damaged).not.toEqual(readFileSync(cacheOf(gsm)));
    writeFileSync(cacheOf(gsm), damaged);
    expect((await json(gsm, ['games'])).games).toMatchObject([before.game]);
  });

  it('can be deleted at any time', async () => {
    const gsm = new FakeGsm().read('2026-06-15 10:00', 9);
    const before = await json(gsm, ['stats']);
    removeTree(join(storeOf(gsm), 'cache'));
    expect(await json(gsm, ['stats'])).toEqual(before);
  });
});

describe('a store that cannot be written', () => {
  it('is replaced by memory, which is said, and a link is refused rather than lost', async () => {
    const gsm = new FakeGsm().read('2026-06-15 10:00', 9);
    for (const folder of ['databases', 'reader'])
      writeFileSync(join(gsm.home, folder), 'a file where the folder should be');
    const { code, stdout, stderr } = await cli(gsm, ['stats', '--json']);
    expect([code, JSON.parse(stdout).totals.lines]).toEqual([0, 9]);
    expect(stderr).toContain('Working from memory');
    expect((await cli(gsm, ['cron', 'run'])).code).toBe(0);
    expect(await cli(gsm, ['jiten', 'length', 'A', '5'])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('Nothing was saved'),
    });
  });

  it.skipIf(process.platform === 'win32')(
    'still gives true figures when it has gone read-only with old ones in it',
    async () => {
      const gsm = new FakeGsm().read('2026-06-15 10:00', 9);
      await cli(gsm, ['jiten', 'length', 'A', '5000']);
      for (const file of [cacheOf(gsm), join(gsm.home, 'reader/reader.db')]) chmodSync(file, 0o444);
      gsm.line('2026-06-15 10:05');
      const { stdout, stderr } = await cli(gsm, ['games', '--json'], { wrapper: UNPRIVILEGED });
      expect(JSON.parse(stdout).games).toMatchObject([{ lines: 10, totalCharacters: 5000 }]);
      expect(stderr).toContain('Working from memory');
      expect((await cli(gsm, ['cron', 'run'], { wrapper: UNPRIVILEGED })).code).toBe(0);
    },
  );
});

describe('the store of user data', () => {
  it('is set aside, not deleted, when damaged', async () => {
    const gsm = new FakeGsm().line('2026-06-15 10:00');
    await cli(gsm, ['cron', 'list']);
    writeFileSync(join(gsm.home, 'reader/reader.db'), 'junk'.repeat(999));
    const { code, stderr } = await cli(gsm, ['stats']);
    expect(code).toBe(0);
    expect(existsSync(/the old one is (.*)\.\n/.exec(stderr)[1])).toBe(true);
  });

  it('is left alone when a newer release wrote it', () => {
    const gsm = new FakeGsm();
    const first = gsm.library();
    saveLength(first.store, { id: 'A', storedIds: [] }, 5);
    first.store.sqlite.pragma('user_version = 99');
    const { store, notices } = gsm.library();
    expect(notices.join()).toContain('newer gsm-tui');
    expect(() => saveLength(store, { id: 'A', storedIds: [] }, 6)).toThrow(/Nothing was saved/);
    expect(readLinks(first.store).lengths.get('A')).toBe(5);
  });
});
