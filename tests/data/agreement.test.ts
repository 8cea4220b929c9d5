import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { cli, json } from '../support/cli';
import { at, FakeGsm } from '../support/fake-gsm';

// Four lines of 20 characters, with gaps of 10, 10 and 200 s. The last gap is capped at 25, 50 or 60 s.
const SECONDS = { '2026.10': 45, '2026.8': 70, legacy: 80 };

function summedUp(gsm, date, seconds, { start = '10:00', lines = 4 } = {}) {
  for (const offset of [0, 10, 20, 220]) gsm.line(at(`${date} ${start}`) + offset, 'あ'.repeat(20));
  const row = { date, total_lines: lines, total_characters: lines * 20, total_reading_time_seconds: seconds };
  return gsm.insert('daily_stats_rollup', row);
}

function noting(gsm, electronAppVersion) {
  mkdirSync(join(gsm.folder, 'electron'));
  writeFileSync(join(gsm.folder, 'electron', 'config.json'), JSON.stringify({ electronAppVersion }));
  return gsm;
}

const ruleOf = async (gsm, settings) => (await gsm.history(settings)).gsmRule;

it.each(Object.entries(SECONDS))("takes the rule %s from GSM's own day, with no mark", async (rule, seconds) => {
  const history = await summedUp(new FakeGsm(), '2026-06-15', seconds).history();
  expect([history.gsmRule, history.days[0].seconds]).toEqual([rule, seconds]);
});

it('goes by the newest day that tells, past one edited since and one that every rule fits', async () => {
  const gsm = summedUp(new FakeGsm(), '2026-06-16', SECONDS.legacy);
  summedUp(gsm, '2026-06-15', SECONDS['2026.10']);
  summedUp(gsm, '2026-06-17', SECONDS['2026.10'], { lines: 5 }).line('2026-06-18 10:00');
  gsm.insert('daily_stats_rollup', {
    date: '2026-06-18',
    total_lines: 1,
    total_characters: 10,
    total_reading_time_seconds: 0,
  });
  expect(await ruleOf(gsm)).toBe('legacy');
});

it("measures GSM's day from midnight, whatever our rollover and strategy", async () => {
  const gsm = summedUp(new FakeGsm(), '2026-06-15', SECONDS.legacy, { start: '03:59' });
  expect(await ruleOf(gsm, { rollover: 4, afk: 'fixed' })).toBe('legacy');
});

it('lets marks and the setting settle the rule, but sees an upgrade that left no mark', async () => {
  const madeBy = (rule) => summedUp(new FakeGsm(), '2026-06-15', SECONDS[rule]);
  expect([
    await ruleOf(noting(madeBy('2026.8'), '2026.10.0')),
    await ruleOf(madeBy('2026.8').config({ stats: { reading_time_adaptive_v2: false } })),
    await ruleOf(madeBy('2026.8'), { 'gsm.rule': 'legacy' }),
    await ruleOf(noting(madeBy('2026.10'), '2026.9.2')),
  ]).toEqual(['2026.10', 'legacy', 'legacy', '2026.10']);
});

it("follows GSM's nightly job while it is open", async () => {
  const gsm = summedUp(new FakeGsm(), '2026-06-15', SECONDS['2026.8']);
  const { histories } = gsm.library();
  expect((await histories.fresh()).days[0].seconds).toBe(SECONDS['2026.8']);
  gsm.run('UPDATE daily_stats_rollup SET total_reading_time_seconds = ?', SECONDS['2026.10']);
  expect((await histories.fresh()).days[0].seconds).toBe(SECONDS['2026.10']);
});

it("has doctor say how many recent days equal GSM's own", async () => {
  const gsm = new FakeGsm();
  expect((await cli(gsm, ['doctor'])).stdout).toMatch(/Agreement +not known/);
  summedUp(gsm, '2026-06-15', SECONDS['2026.10']);
  summedUp(gsm, '2026-06-16', SECONDS['2026.10'], { lines: 3 });
  summedUp(gsm, '2026-06-17', 33);
  const { stdout } = await cli(gsm, ['doctor']);
  expect(stdout).toContain("2026.10 (it reproduces GSM's own newest days)");
  expect(stdout).toContain("1 of 3 recent days equal GSM's own · 1 changed since its nightly job");
  expect(stdout).toContain('2026-06-17 has 45.0 s here, and 33.0 s in GSM');
  expect((await json(gsm, ['doctor'])).gsmAgreement).toMatchObject({ days: 3, equal: 1, stale: 1 });
});
