import { expect, it } from 'vitest';
import { openDashboard } from '../../support/dashboard';
import { at } from '../../support/fake-gsm';
import { Reader } from '../../support/readers';

/** Ctrl was held once on the 14th, and on the 15th twice in one game and once in another. */
async function tools() {
  const reader = new Reader().from('2026-06-14 20:00').reads(9).holdsCtrl(100).reads(9);
  reader.from('2026-06-15 19:00').reads(9).holdsCtrl(20).reads(9).holdsCtrl(30).reads(9);
  const { gsm } = new Reader(reader.gsm, { game_name: 'B' }).from('2026-06-15 21:00').reads(9).holdsCtrl(40).reads(9);
  gsm.now = at('2026-06-15 23:00');
  const screen = await openDashboard(gsm);
  await screen.act('day', 'Tools');
  return { screen, skippedLines: () => gsm.texts().filter((text) => text.includes('鴉')).length };
}

const ticks = (screen) => [...screen.text.matchAll(/\[(.)\].*?(\d+) lines/g)].map(([, tick, lines]) => tick + lines);

it("offers only the day's runs, and deletes only those that stay ticked", async () => {
  const { screen, skippedLines } = await tools();
  expect(await screen.choose('Skipped passages')).toContain('90 lines · Mon 15 Jun 2026');
  expect(ticks(screen)).toEqual(['✓20', '✓30', '✓40']);
  expect(await screen.act('down', 'tick')).toMatch(/60 lines · .*\(-1,500\)/s);
  expect(await screen.act('open', 'back')).toContain('Make this change?');
  expect(ticks(screen)).toEqual(['✓20', ' 30', '✓40']);
  await screen.expectFrames('runs');
  expect(await screen.act('confirm')).toContain('done, 60 lines');
  expect(skippedLines()).toBe(130);
});

it('keeps to the chosen game, and has nothing to confirm with no run ticked', async () => {
  const { screen, skippedLines } = await tools();
  await screen.act('game');
  await screen.choose('B');
  await screen.choose('Skipped passages');
  expect(ticks(screen)).toEqual(['✓40']);
  expect(await screen.act('tickAll')).not.toContain('Make this change?');
  await screen.press('y');
  expect(skippedLines()).toBe(190);
  expect(await screen.act('tick', 'confirm')).toContain('done, 40 lines');
});
