import { once } from 'node:events';
import { chmodSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { cli, environmentOf, json, spawned, UNPRIVILEGED } from '../support/cli';
import { apply, clean, edits, plan, undo } from '../support/edits';
import { FakeGsm } from '../support/fake-gsm';

const DELETE = { kind: 'regex', pattern: '[05]$' };
const STRIP = { kind: 'strip', pattern: '台詞' };
const posix = process.platform !== 'win32';

const gsmWithLines = (options, count = 50) =>
  new FakeGsm(options).read('2026-06-15 10:00', count, { text: (index) => `台詞${index}` });

const killedAt = (gsm, stage, cleanup) =>
  spawned(
    [
      process.execPath,
      'node_modules/.cache/gsm-tui-tests/crashing-edit.mjs',
      stage,
      cleanup ? JSON.stringify(cleanup) : '',
    ],
    { env: environmentOf(gsm) },
  );

// Until an edit has written, nothing depends on its kind or on the schema, so one pair stands for all there.
describe.each([
  ['current', DELETE, ['locked', 'journaled', 'written', 'committed']],
  ['current', STRIP, ['written', 'committed']],
  ['first', DELETE, ['written', 'committed']],
])('on the %s schema, %j', (schema, cleanup, stages) => {
  it.each(stages)('killed when %s is whole and undoable, or absent', async (stage) => {
    const gsm = gsmWithLines({ schema });
    const original = gsm.dump();
    await clean(gsm, { kind: 'lines', ids: ['line-2'] });
    const before = gsm.dump();
    expect((await killedAt(gsm, stage, cleanup)).code).not.toBe(0);
    expect((await edits(gsm)).length).toBe(stage === 'committed' ? 2 : 1);
    if (stage === 'committed') expect(await undo(gsm)).toBe(cleanup === DELETE ? 10 : 49);
    expect(gsm.dump()).toEqual(before);
    await undo(gsm);
    expect(gsm.dump()).toEqual(original);
  });

  it.each(stages.filter((stage) => stage !== 'locked'))(
    'with its undo killed when %s is undone, or still undoable',
    async (stage) => {
      const gsm = gsmWithLines({ schema });
      const original = gsm.dump();
      await clean(gsm, cleanup);
      const edited = gsm.dump();
      await killedAt(gsm, stage);
      expect(gsm.dump()).toEqual(stage === 'committed' ? original : edited);
      if (stage !== 'committed') await undo(gsm);
      expect([gsm.dump(), await edits(gsm)]).toEqual([original, []]);
    },
  );
});

it('changes nothing while the file stays locked, and goes ahead once GSM lets go', async () => {
  const gsm = gsmWithLines();
  const planned = await plan(gsm, DELETE);
  gsm.run('BEGIN IMMEDIATE');
  await expect(apply(gsm, planned, { patienceMs: 50 })).rejects.toThrow(
    /Nothing was changed: another program keeps .* locked/,
  );
  expect([gsm.texts().length, await edits(gsm)]).toEqual([50, []]);
  const waiting = json(gsm, ['clean', 'regex', DELETE.pattern, '--yes']);
  await sleep(500);
  gsm.line('2026-06-15 12:00').run('COMMIT');
  expect([(await waiting).changed, gsm.texts().length]).toEqual([10, 41]);
});

it.runIf(posix)('changes nothing in a read-only file', async () => {
  const gsm = gsmWithLines();
  chmodSync(gsm.path, 0o444);
  const { code, stderr } = await cli(gsm, ['clean', 'regex', '.', '--yes'], { wrapper: UNPRIVILEGED });
  expect([code, gsm.texts().length]).toEqual([1, 50]);
  expect(stderr).toMatch(/^gsm-tui: Nothing was changed: .* read-only .*\n$/);
});

it.runIf(posix)('is whole or absent wherever the disk fills up', async () => {
  const outcomes = new Set();
  // A limit on file size fails a write as a full disk does: in the backup, the journal or gsm.db, as it rises.
  for (const [blocks, backedUp] of [
    [100, false],
    [100, true],
    [400, true],
    [1000, true],
    [20_000, false],
  ]) {
    const gsm = gsmWithLines({}, 2000);
    gsm.now = Date.now() / 1000;
    if (backedUp) await clean(gsm, { kind: 'lines', ids: ['line-1'] });
    gsm.sqlite.pragma('wal_checkpoint(TRUNCATE)');
    const before = gsm.dump();
    const { code, stderr } = await cli(gsm, ['clean', 'strip', '台詞', '--yes'], {
      wrapper: ['sh', '-c', `ulimit -f ${blocks}; exec "$@"`, 'sh'],
    });
    outcomes.add(code);
    if (code === 0) await undo(gsm);
    else expect(stderr).toMatch(/Nothing was changed: the disk is full/);
    expect([gsm.dump(), (await edits(gsm)).length]).toEqual([before, Number(backedUp)]);
  }
  expect([...outcomes]).toEqual([1, 0]);
});

it('loses no line of a second process that records throughout', async () => {
  const gsm = gsmWithLines({}, 1000);
  const original = gsm.texts();
  const recording = `const db = new (require('better-sqlite3'))(process.env.GSM_TUI_DB, { timeout: 30000 });
    const insert = db.prepare("INSERT INTO game_lines (id, game_name, line_text, timestamp) VALUES (?, 'A', '新', ?)");
    let count = 0;
    const timer = setInterval(() => { insert.run('new-' + count, 1.79e9 + count++); if (count === 1) console.error('started') }, 2);
    process.stdin.resume().on('end', () => { clearInterval(timer); console.log(String(count)) });`;
  const recorder = spawned([process.execPath, '-e', recording], { env: environmentOf(gsm), stdio: 'pipe' });
  await once(recorder.child.stderr, 'data');
  for (let round = 0; round < 3; round++) {
    expect([await clean(gsm, DELETE), await clean(gsm, STRIP), await undo(gsm), await undo(gsm)]).toEqual([
      200, 800, 800, 200,
    ]);
  }
  recorder.child.stdin.end();
  const { code, stdout } = await recorder;
  expect([code, gsm.texts()]).toEqual([0, [...original, ...Array(Number(stdout)).fill('新')]]);
  expect(gsm.sqlite.pragma('integrity_check', { simple: true })).toBe('ok');
});
