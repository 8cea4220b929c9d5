import { expect, it } from 'vitest';
import { json } from '../../support/cli';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';

it("shows a job's last and next run, and runs, disables and enables it", async () => {
  const gsm = new FakeGsm().read('2026-06-15 20:00', 30);
  const screen = await openDashboard(gsm);
  const isEnabled = async () => (await json(gsm, ['cron'])).jobs[0].enabled;
  await screen.act('Tools');
  await screen.choose('Update figures');
  expect(screen.selected).toContain('ran just now · next tomorrow 00:00');
  await screen.act('toggle');
  expect([screen.selected, await isEnabled()]).toEqual([expect.stringContaining('ran just now · disabled'), false]);
  await screen.act('toggle');
  expect([screen.selected, await isEnabled()]).toEqual([expect.stringContaining('next tomorrow'), true]);
  await screen.resize(40, 12);
  expect(await screen.act('down', 'up')).toContain('ran just now · next tomorrow 00:00');
});
