import { expect, it } from 'vitest';
import { JOBS } from '../../../src/worker/jobs';
import { Scheduler } from '../../../src/cron/scheduler';
import { cli, environmentOf, PROGRAM } from '../../support/cli';
import { FakeGsm } from '../../support/fake-gsm';
import { PtySession } from '../../support/pty-session';
import { later } from '../../support/scratch';

it('redraws, moves to another zone and opens another database as config set asks', { timeout: 120_000 }, async () => {
  const gsm = new FakeGsm().read(Date.parse('2026-06-15T11:00Z') / 1000, 30);
  const other = new FakeGsm().read(Date.parse('2026-06-15T05:00Z') / 1000, 30);
  const scheduler = new Scheduler(gsm.library(), JOBS);
  for (const { name } of JOBS) scheduler.setEnabled(name, false);
  const config = (...args) => cli(gsm, ['config', ...args]);
  await config('set', 'db', gsm.path);
  const env = environmentOf(gsm, { TERM: 'xterm-256color', TZ: 'Asia/Tokyo', GSM_TUI_DB: '' });
  const session = new PtySession(process.execPath, [PROGRAM, '--offline'], { env });
  later(() => (session.kill(), session.exited));
  await session.until('updated');
  session.type('s');
  await session.until('20:00–20:04');

  await config('set', 'timeZone', 'UTC');
  await session.until('11:00–11:04');
  await config('reset', 'timeZone');
  await session.until('20:00–20:04');
  await config('set', 'db', other.path);
  await session.until('14:00–14:04');
  await config('set', 'ascii', 'true');
  await session.until('14:00-14:04');
  expect(session.text).not.toContain('▌');
});
