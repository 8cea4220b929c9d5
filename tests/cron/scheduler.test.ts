import { expect, it } from 'vitest';
import { RetryLater } from '../../src/cron/job';
import { nextRunAfter, Scheduler } from '../../src/cron/scheduler';
import { at, FakeGsm } from '../support/fake-gsm';

function setUp(definitions, gsm = new FakeGsm()) {
  const ran = [];
  const jobs = Object.entries(definitions).map(([name, { schedule = 'daily', work }]) => ({
    name,
    schedule,
    description: name,
    async run() {
      ran.push(name);
      await work?.();
      return { status: 'done', detail: '' };
    },
  }));
  const library = gsm.library();
  const scheduler = new Scheduler(library, jobs);
  return {
    gsm,
    ran,
    scheduler,
    runDue: () => scheduler.runDue({ library }),
    runNamed: (name) => scheduler.run(name, { library, named: true }),
  };
}

it.each([
  ['hourly', 0, '2026-01-31 13:30'],
  ['daily', 0, '2026-02-01 00:00'],
  ['daily', 14, '2026-01-31 14:00'],
  ['weekly', 0, '2026-02-07 00:00'],
  ['monthly', 4, '2026-02-28 04:00'],
  ['yearly', 0, '2027-01-31 00:00'],
])('a %s job run on 31 January at 12:30, with rollover %i, is next due at %s', (schedule, rollover, expected) => {
  expect(nextRunAfter(schedule, at('2026-01-31 12:30'), rollover)).toBe(at(expected));
});

it('runs what is due once, longest overdue first, even after a year away', async () => {
  const { gsm, ran, runDue } = setUp({ weekly: { schedule: 'weekly' }, hourly: { schedule: 'hourly' } });
  await runDue();
  await runDue();
  gsm.now += 365 * 86_400;
  await runDue();
  expect(ran).toEqual(['weekly', 'hourly', 'hourly', 'weekly']);
});

it('records a failure, runs the others, and tries again', async () => {
  let broken = true;
  const { scheduler, runDue } = setUp({
    bad: { work: () => broken && Promise.reject(new Error('no luck')) },
    good: {},
  });
  expect((await runDue()).map(({ status }) => status)).toEqual(['failed', 'done']);
  expect(scheduler.list()[0].error).toBe('no luck');
  broken = false;
  expect(await runDue()).toMatchObject([{ name: 'bad', status: 'done' }]);
  expect(scheduler.list()[0].error).toBeNull();
});

it('waits as long as a failure asks', async () => {
  const { gsm, scheduler, runDue } = setUp({ limited: { work: () => Promise.reject(new RetryLater('later', 600)) } });
  await runDue();
  expect(scheduler.due()).toEqual([]);
  gsm.now += 600;
  expect(scheduler.due()).toEqual(['limited']);
});

it('disables a once job, and runs a disabled job only by name', async () => {
  const { scheduler, ran, runDue, runNamed } = setUp({ once: { schedule: 'once' }, off: {} });
  scheduler.setEnabled('off', false);
  await runDue();
  await runDue();
  await runNamed('off');
  expect([ran, scheduler.list().map(({ enabled }) => enabled)]).toEqual([
    ['once', 'off'],
    [false, false],
  ]);
});

it('never lets two instances run one job together', async () => {
  let finish;
  const first = setUp({ slow: { work: () => new Promise((resolve) => (finish = resolve)) } });
  const second = setUp({ slow: {} }, first.gsm);
  const running = first.runDue();
  expect(await second.runNamed('slow')).toMatchObject({ status: 'skipped' });
  finish();
  await running;
  expect([await second.runDue(), second.ran]).toEqual([[], []]);
});
