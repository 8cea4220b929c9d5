import { expect, it } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { at, FakeGsm } from '../../support/fake-gsm';
import { seeded, soundLines, throughHook } from '../../support/faulty-hooks';

/** A game a day, each through the hook of that kind, or sound. */
function library(games, speed = 9000) {
  const gsm = new FakeGsm();
  Object.entries(games).forEach(([game, kind], position) => {
    const random = seeded(position);
    const read = soundLines(random, { count: 110, speed, start: at(`2026-06-${17 + position} 18:00`) });
    const stored = kind ? throughHook(random, kind, read) : read;
    gsm.sqlite.transaction(() => stored.forEach(({ text, time }) => gsm.line(time, text, { game_name: game })))();
  });
  return gsm;
}

const faulty = () => library({ 雨の図書館: 'redrawn-page', 'Paper Moon': 'split-box', 灯台: null });

it('leads from the notice on the Overview to a repair, after which there is nothing to say', async () => {
  const screen = await openDashboard(faulty());
  expect(screen.row('too high')).toMatch(/Characters \d\d% too high: Page redrawn at each click, and more · H health/);
  await screen.act('open');
  await screen.expectFrames('health');
  expect(await screen.act('down', 'fix')).toContain('Repair split-box in Paper Moon');
  await screen.act('confirm');
  expect(await screen.poll()).not.toContain('Text box in pieces');
  await screen.act('repairAll', 'confirm');
  expect(await screen.poll()).toContain('No faults found');
  expect(await screen.act('back')).not.toContain('H health');
});

it('opens Tools on the findings, and lets a kind be chosen', async () => {
  const screen = await openDashboard(faulty());
  await screen.act('Tools');
  expect(screen.selected).toMatch(/Health +2 findings/);
  await screen.choose('Text box in pieces');
  expect(screen.selected).toMatch(/Text box in pieces +Paper Moon/);
  await screen.resize(60, 16);
  expect(screen.selected).toMatch(/Text box in pieces +Paper Moon/);
  await screen.act('back');
  await screen.choose('Repair');
  expect(await screen.choose('Page redrawn')).toContain('Repair redrawn-page');
});

it("gives a game's page a notice of its own faults only", async () => {
  const screen = await openDashboard(faulty());
  await screen.act('Games', 'first');
  expect(await screen.choose('Paper Moon')).toMatch(/Speed .* too high: Text box in pieces/);
  expect(await screen.act('open')).not.toContain('Page redrawn');
  await screen.act('back', 'back', 'first');
  expect(await screen.choose('灯台')).not.toContain('H health');
});

it('says when the chosen rule is far from pace, and what to do about it', async () => {
  const screen = await openDashboard(library({ 灯台: null }, 1500), { settings: { afk: 'heuristic' } });
  expect(screen.row('H health')).toMatch(/Speed is \d+% higher by heuristic than by pace/);
  expect(await screen.act('open')).toMatch(/No faults found[^]*press a to compare/);
});
