import { expect, it } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { at } from '../../support/fake-gsm';
import { regularReader } from '../../support/readers';

async function dashboardOf({ gsm }) {
  gsm.now = at('2026-06-15 23:00');
  return openDashboard(gsm);
}

const dinner = () => regularReader().reads(100).leavesAutoOn(350).reads(50);

it('leads from the notice of Auto mode to leaving it out, and back, without touching gsm.db', async () => {
  const reader = dinner();
  const before = reader.gsm.dump();
  const screen = await dashboardOf(reader);
  const characters = screen.text.split('\n').find((row) => /\d+ days/.test(row));
  expect(screen.text).toMatch(/Auto mode left on\? [\d.]+k characters on 15 Jun · H session/);
  expect(await screen.press('H')).toMatch(/350 lines, [\d,]+ characters selected/);
  expect(await screen.act('leaveOut')).toContain('350 left out');
  expect(screen.selected).toMatch(/狐. +left out/);
  expect(await screen.act('back')).toMatch(/[\d.]+k left out, which GSM still counts/);
  expect(screen.text).not.toContain('Auto mode');
  expect(screen.text).not.toContain(characters);

  expect(await screen.act('leftOut')).toMatch(/2026-06-15 19:\d\d–19:\d\d +350/);
  expect(await screen.act('putBack')).toContain('Nothing is left out.');
  expect(await screen.act('back')).toContain(characters);
  expect(reader.gsm.dump()).toEqual(before);
});

it('opens the session of a Ctrl notice on its first skipped line', async () => {
  const reader = regularReader().reads(20).from('2026-06-15 21:00').reads(150).holdsCtrl(1400).reads(150);
  const screen = await dashboardOf(reader);
  expect(await screen.act('day')).toMatch(/7\.\dk read \+ 35k skipped/);
  expect(screen.text).toContain('too high: 35k skipped on 15 Jun · H session');
  expect(await screen.press('H')).toMatch(/21:00–.*1,400 skipped/);
  expect(screen.selected).toMatch(/鴉. +skip/);
});

it('leaves out lines selected in either direction, and puts them back from one of them', async () => {
  const screen = await dashboardOf(regularReader().reads(20));
  await screen.act('sessions', 'open', 'last', 'select', 'up', 'up');
  expect(screen.text).toContain('3 lines');
  await screen.act('leaveOut');
  expect(screen.text.match(/[。…] +left out/g)).toHaveLength(3);
  expect(await screen.act('down', 'putBack')).not.toContain('left out');
});

it('leaves out a whole session, whose lines can still be looked at', async () => {
  const screen = await dashboardOf(regularReader().reads(20));
  expect(await screen.act('sessions', 'leaveOut')).toContain('Left out 20 lines');
  expect(screen.text).not.toContain('19:00');
  expect(await screen.act('leftOut', 'open')).toContain('20 left out');
});

it('opens a paste from Health, selected', async () => {
  const screen = await dashboardOf(regularReader().reads(20).pastes(30_000).reads(20));
  await screen.act('Tools');
  expect(await screen.choose('Giant paste')).toContain('30,000 characters too many');
  expect(await screen.act('fix')).toContain('1 line, 30,000 characters selected');
  expect(await screen.act('leaveOut', 'back')).toContain('No faults found');
});
