import { statSync } from 'node:fs';
import Database from 'better-sqlite3';
import { describe, expect, it } from 'vitest';
import { planImport } from '../../src/features/transfer/import/import';
import { apply, clean, edits, plan, undo, whileClosed } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';
import { file } from '../support/imports';
import { later } from '../support/scratch';

const DELETE = { kind: 'regex', pattern: 'あ' };
const REFUSAL = /^Nothing was changed: .* over 10 seconds .*; close GSM/;

/** A clock that moves on each time that it is read, as if the work in between took that long. */
function ticking(stepMs) {
  const time = { now: 0, clock: () => (time.now += stepMs) };
  return time;
}

/** Few lines, whose cost is in the rows that triggers reach: 1,000 for each change to one. */
function costlyGsm() {
  const gsm = new FakeGsm().read('2026-06-01 10:00', 3);
  gsm.run(
    'CREATE TABLE word_stats_cache AS SELECT 0 AS changes FROM json_each(?)',
    JSON.stringify(Array(1000).fill(0)),
  );
  for (const event of ['INSERT', 'DELETE'])
    gsm.run(
      `CREATE TRIGGER count_${event} AFTER ${event} ON game_lines BEGIN UPDATE word_stats_cache SET changes = changes + 1; END`,
    );
  return gsm;
}

async function importing(gsm, rows) {
  const planned = await planImport(gsm.library(), file(['uuid,given_identifier,name,line,time', ...rows].join('\n')));
  later(() => planned.plan.discard());
  return planned.plan;
}

const WRITES = {
  'an edit': async (gsm, options) => apply(gsm, await plan(gsm, DELETE), options),
  'an import': async (gsm, options) => apply(gsm, await importing(gsm, ['u,g,猫,おはよう,1712345678']), options),
  'an undo': undo,
};

describe.each(Object.keys(WRITES))('%s that takes too long', (kind) => {
  async function prepared() {
    const gsm = costlyGsm();
    await clean(gsm, { kind: 'lines', ids: ['line-1'] });
    return gsm;
  }

  it('is rolled back whole and in time while GSM is open, and can be made once it is closed', async () => {
    const gsm = await prepared();
    const before = gsm.dump();
    const time = ticking(10);
    await expect(WRITES[kind](gsm, time)).rejects.toThrow(REFUSAL);
    expect(time.now).toBeLessThan(10_000);
    expect(gsm.dump()).toEqual(before);
    expect(await edits(gsm)).toHaveLength(1);
    await whileClosed(gsm, () => WRITES[kind](gsm, ticking(10)));
    expect(gsm.texts()).not.toHaveLength(2);
  });

  it('is stopped without a WAL even if nobody seems to have the database open', async () => {
    const gsm = await prepared();
    gsm.sqlite.pragma('journal_mode = DELETE');
    const write = whileClosed(gsm, () => WRITES[kind](gsm, ticking(10)));
    await expect(write).rejects.toThrow(/over 10 seconds .*; change less at a time/);
    expect(gsm.texts()).toHaveLength(2);
  });
});

it('stops while still saving the old rows, before anything is written', async () => {
  const gsm = new FakeGsm().read('2026-06-01 10:00', 20);
  const phases = [];
  const write = apply(gsm, await plan(gsm, DELETE), { ...ticking(1000), onPhase: (phase) => phases.push(phase) });
  await expect(write).rejects.toThrow(REFUSAL);
  expect(phases).toEqual(['locked']);
});

it('notices a GSM that was started after the edit began', async () => {
  const gsm = costlyGsm();
  const planned = await plan(gsm, DELETE);
  await whileClosed(gsm, async () => {
    const write = apply(gsm, planned, ticking(10));
    new Database(gsm.path).exec("UPDATE cron_table SET next_run = '1'").close();
    await expect(write).rejects.toThrow(REFUSAL);
  });
});

it('leaves no large WAL behind while GSM is open', async () => {
  const gsm = new FakeGsm();
  const rows = Array.from({ length: 400 }, (_, index) => `u,g,猫,${'a'.repeat(25_000)},${1712345678 + index}`);
  expect((await apply(gsm, await importing(gsm, rows))).changed).toBe(400);
  expect(statSync(`${gsm.path}-wal`).size).toBe(0);
});
