import { expect, it } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { FakeGsm } from '../../support/fake-gsm';
import { loggedRows } from '../../support/imports';
import { answer } from '../../support/steps';

/** Opens today, which has a session and two entries, on the first entry. */
async function openDay() {
  const gsm = new FakeGsm().upgrade().game('cat', '猫');
  gsm.read('2026-06-20 09:00', 12, { game_id: 'cat', game_name: '猫' });
  const add = (label, source, characters_read, time_read_seconds) =>
    gsm.insert('third_party_stats', { date: '2026-06-20', label, source, characters_read, time_read_seconds });
  add('こころ 000', 'manual', '12', '5400.25');
  add('よつばと！', 'mokuro', '4000', '0');
  const screen = await openDashboard(gsm);
  await screen.act('Heatmap', 'open', 'down');
  return { gsm, screen, before: loggedRows(gsm) };
}

it("shows a day's entries beside its sessions, and deletes one with an undo", async () => {
  const { gsm, screen, before } = await openDay();
  await screen.expectFrames('day-entries');
  expect(await screen.act('down', 'delete')).toContain('Importing the same file again');
  await screen.act('confirm');
  expect(loggedRows(gsm)).toEqual([before[0]]);
  expect(screen.row('mokuro')).toBeUndefined();
  await screen.act('undo', 'confirm');
  expect(loggedRows(gsm)).toEqual(before);
});

it('changes the title, the characters and the day of an entry, keeping its time, with an undo', async () => {
  const { gsm, screen, before } = await openDay();
  await screen.act('change', 'clear', answer('猫'), 'clear', answer('12000字'), 'submit', 'clear', answer('friday'));
  await screen.expectFrames('entry-change');
  await screen.act('confirm');
  expect(loggedRows(gsm)).toEqual(['2026-06-19 猫 12000 5400.25', before[1]]);
  expect(gsm.column('SELECT game_id FROM third_party_stats WHERE id = 1')).toEqual(['cat']);
  await screen.act('undo', 'confirm');
  expect(loggedRows(gsm)).toEqual(before);
});

it('checks a changed entry as it does a new one, without counting its old time', async () => {
  const { screen } = await openDay();
  expect(await screen.act('change', 'submit', 'submit', 'submit', 'submit')).toContain('Nothing to change');
  const withTime = (time) => screen.act('back', 'previous', 'clear', answer(time), 'submit');
  expect(await withTime('24h')).toContain('would give 2026-06-20 24h 02m');
  expect(await withTime('23h')).toContain('Make this change?');
});
