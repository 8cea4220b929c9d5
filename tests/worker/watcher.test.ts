import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { STRATEGIES } from '../../src/afk/strategies';
import { goalStatuses } from '../../src/core/goals';
import { Publisher } from '../../src/worker/publisher';
import { Watcher } from '../../src/worker/watcher';
import { at, FakeGsm } from '../support/fake-gsm';
import { later } from '../support/scratch';

afterEach(() => vi.useRealTimers());

/** Returns a function that polls once and gives what the screen then has. */
async function watch(gsm) {
  const library = gsm.library();
  const events = { history() {}, status() {} };
  const publisher = new Publisher(library, { list: () => [] }, events, new AbortController().signal);
  const watcher = new Watcher(library, publisher);
  await watcher.poll();
  return Object.assign(() => watcher.poll().then(() => publisher.history), { library });
}

it('shows an upgrade of GSM, and then a pause, at the next poll', async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 4).line('2026-06-15 15:00');
  const poll = await watch(gsm);
  expect((await poll()).days[0].seconds).toBe(80);
  gsm.upgrade();
  expect(await poll()).toMatchObject({ gsmRule: '2026.10', days: [{ seconds: 30 }] });
  gsm.pause('2026-06-15 10:00:05');
  expect((await poll()).days[0].seconds).toBe(20);
});

it('shows an upgrade that leaves no mark in the database', async () => {
  const gsm = new FakeGsm().read('2026-06-15 10:00', 4);
  const poll = await watch(gsm);
  mkdirSync(join(gsm.folder, 'electron'));
  writeFileSync(join(gsm.folder, 'electron', 'config.json'), '{"electronAppVersion": "2026.10.0"}');
  expect((await poll()).gsmRule).toBe('2026.10');
});

it('has every strategy ready for a switch, also after a new game has made it judge history again', async () => {
  // A stopped clock, so that no poll is spent on a write that has only just settled.
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
  const gsm = new FakeGsm().read('2026-06-15 10:00', 4);
  const poll = await watch(gsm);
  await poll();
  gsm.game('b', 'B');
  for (let turn = 0; turn < 3; turn++) await poll();
  const judge = vi.spyOn(STRATEGIES.mad, 'judge');
  later(() => judge.mockRestore());
  poll.library.settings = { ...poll.library.settings, afk: 'mad' };
  expect(poll.library.histories.current().days[0].seconds).toBe(30);
  expect(judge).not.toHaveBeenCalled();
});

it('ends a timed goal when its time comes', async () => {
  const gsm = new FakeGsm().goals([{ metricType: 'cards', targetValue: 5, endDate: '2026-06-20T13:00' }]);
  const poll = await watch(gsm);
  gsm.now = at('2026-06-20 13:00');
  expect(goalStatuses(await poll())[0].state).toBe('missed');
});

it('shows an old line edited while new ones arrive within half a minute, however slow a check is', async () => {
  vi.useFakeTimers({ toFake: ['Date'] });
  const gsm = new FakeGsm().line('2026-06-01 10:00', 'ああ');
  for (const rowid of [5000, 10_000]) gsm.line('2026-06-02 10:00', 'あ', { rowid });
  const poll = await watch(gsm);
  const verify = poll.library.rollup.verify.bind(poll.library.rollup);
  poll.library.rollup.verify = (task) => verify(task).finally(() => vi.advanceTimersByTime(2000));
  gsm.config({}).line('2026-06-20 09:00');
  await poll();
  gsm.run("UPDATE game_lines SET line_text = 'あああ' WHERE rowid = 1").line('2026-06-20 09:01');
  expect((await poll()).days[0].characters).toBe(2);
  vi.advanceTimersByTime(25_000);
  expect((await poll()).days[0].characters).toBe(3);
});
