import { expect, it, vi } from 'vitest';
import { cellWidth } from '../../src/text/cells';
import { later } from '../support/scratch';
import { answer } from '../support/steps';
import { openDashboard } from '../support/dashboard';
import { tenWeeks } from '../support/frames';

/** Clicks the first place that shows some text. */
function click(screen, text) {
  const rows = screen.text.split('\n');
  const y = rows.findIndex((row) => row.includes(text));
  const at = `${cellWidth(rows[y].slice(0, rows[y].indexOf(text))) + 1};${y + 1}`;
  return screen.press(`\x1b[<0;${at}M\x1b[<0;${at}m`);
}

it('chooses a tab, a row and a kanji by a click, and moves with the wheel', async () => {
  const screen = await openDashboard(tenWeeks());
  await screen.act('allTime');
  await click(screen, 'Games');
  await click(screen, 'Clockwork');
  expect(screen.selected).toContain('Clockwork');
  await screen.press('\x1b[<64;1;1M');
  expect(screen.selected).toContain('夏空');
  await click(screen, 'Kanji');
  expect(await click(screen, '猫')).toMatch(/猫 +\d+ times/);
});

it('chooses a day of the heatmap by a click', async () => {
  const screen = await openDashboard(tenWeeks());
  await screen.act('Heatmap');
  // The first day read in the row of Mondays.
  expect(await click(screen, '■')).toMatch(/Mon,? 13 Apr/);
});

it('gives a screen reader each label, and then its value', async () => {
  vi.stubEnv('INK_SCREEN_READER', 'true');
  later(() => vi.unstubAllEnvs());
  const screen = await openDashboard(tenWeeks());
  expect(screen.text).toMatch(/Characters:? [\d,]+ .*Time:? \d/);
  expect(await screen.act('Heatmap')).toMatch(/^Current streak\n\d+ days$/m);
});

it('takes full-width keys as keys after a search, and says what to do about other letters', async () => {
  const screen = await openDashboard(tenWeeks());
  await screen.press('／');
  await screen.act(answer('猫'));
  const first = screen.text.split('\n').indexOf(screen.selected);
  expect(await screen.press('ｊ', 'ｚ')).toMatch(/› 猫\n/);
  expect(screen.text.split('\n').indexOf(screen.selected)).toBe(first + 1);
  expect(await screen.press('１', 'й')).toContain('й is no key here');
});
