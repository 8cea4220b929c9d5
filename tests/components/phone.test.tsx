import { expect, it } from 'vitest';
import { openDashboard } from '../support/dashboard';
import { tenWeeks } from '../support/frames';

const onPhone = () => openDashboard(tenWeeks(), { width: 40, height: 12 });

it("shows the Overview's figures whole, and its charts in turn", async () => {
  const screen = await onPhone();
  expect(screen.text).toMatch(/1 Overview +2 +3[^]*5,710[^]*8,051\/h[^]*2 days[^]*Today[^]*left/);
  expect(await screen.act('metric')).toMatch(/Characters per day[^]*┤/);
  expect(await screen.act('metric', 'metric', 'metric', 'metric')).toContain('Streak');
});

it('keeps the chart of the Overview at 60x16', async () => {
  expect((await openDashboard(tenWeeks(), { width: 60, height: 16 })).text).toMatch(/Characters per day[^]*╰/);
});

it("keeps the heatmap's cursor and its day in sight", async () => {
  const screen = await onPhone();
  expect(await screen.act('Heatmap')).toMatch(/◆[^]*20 Jun · /);
  expect(await screen.act('first')).toContain('◆');
});

it('keeps the question of a preview in sight, with all of its summary and its lines in reach', async () => {
  const screen = await onPhone();
  expect(await screen.act('Games', 'open', 'delete')).toMatch(/↓ more[^]*Make this change\?/);
  expect(await screen.act('last')).toMatch(/edits\.[^]*Make this change\?/);
  expect(await screen.act('turn')).toMatch(/▌[^]*Make this change\?/);
  expect(await screen.act('confirm')).toMatch(/done,\s+[\d,]+\s+lines/);
});

it.each([
  [['Games'], /▌ .+ \d+%/],
  [['Games', 'open', 'next', 'next', 'next'], /Best days[^]*2026 +[\d,]+/],
  [['sessions'], /▌ .+\/h/],
  [['Heatmap', 'open'], /▌ \d\d:\d\d–\d\d:\d\d.+\/h/],
  [['Heatmap', 'open', 'open'], /▌ \d\d:\d\d:\d\d/],
])('shows whole figures after %j', async (steps, row) => {
  expect(await (await onPhone()).act(...steps)).toMatch(row);
});
