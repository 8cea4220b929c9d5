import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { cli, json } from '../../support/cli';
import { openDashboard } from '../../support/dashboard';
import { tenWeeks } from '../../support/frames';
import { answer, typing } from '../../support/steps';

const withGenres = () =>
  tenWeeks()
    .run(`UPDATE games SET genres = '["Mystery","Drama"]' WHERE id = 'stars'`)
    .run(`UPDATE games SET genres = '["Drama"]', type = 'Manga' WHERE id = 'garden'`);
const goalsOf = (gsm) => JSON.parse(gsm.column('SELECT current_goals FROM goals')[0]);

it('lists sessions newest first, and opens one', async () => {
  const screen = await openDashboard(tenWeeks());
  await screen.act('sessions');
  await screen.expectFrames('sessions');
  expect(screen.selected).toContain('11:40–11:40');
  expect(await screen.act('open')).toContain('猫が窓の外を');
});

it('breaks the range down, with the figures of the commands', async () => {
  const gsm = withGenres();
  const screen = await openDashboard(gsm);
  await screen.act('allTime', 'breakdown');
  await screen.expectFrames('breakdown');
  await screen.act('page');
  const [best] = (await json(gsm, ['top'])).days;
  expect(screen.selected).toContain(` ${best.characters} `);
  await screen.act('page');
  const [drama] = (await json(gsm, ['genres'])).genres;
  expect(screen.row('Drama')).toContain(drama.characters.toLocaleString('en'));
  await screen.act('page');
  expect(screen.row('Manga')).toMatch(/\/h +1$/);
});

describe('the year in review', () => {
  it('fits each size, and keeps to the years that were read', async () => {
    const screen = await openDashboard(tenWeeks().read('2025-03-01 10:00', 10));
    await screen.act('review');
    await screen.expectFrames('review');
    expect(await screen.act('earlier')).toContain('2025 in review');
    expect(await screen.act('earlier')).toContain('Nothing was read before this year.');
  });

  it('is saved with nothing around it, and never empty', async () => {
    const gsm = tenWeeks();
    const file = join(gsm.home, 'year.svg');
    await cli(gsm, ['screenshot', '--tab', 'review', file]);
    const svg = readFileSync(file, 'utf8');
    expect(svg).toContain('2026 in review');
    expect(svg).toContain('gsm-tui');
    expect(svg).not.toContain('Overview');
    const { code, stderr } = await cli(gsm, ['screenshot', '--tab', 'review', '--range', '2020', file]);
    expect([code, stderr]).toEqual([1, expect.stringContaining('Nothing was read in 2020')]);
  });
});

describe('goals', () => {
  it('are added through a form that says what is missing, and a preview', async () => {
    const gsm = tenWeeks();
    const screen = await openDashboard(gsm);
    await screen.act('Goals', 'add');
    await screen.choose('Characters by a date');
    expect(await screen.act(answer('41万'))).toContain('needs a last day');
    await screen.act('next', typing('year'));
    await screen.expectFrames('goal-form');
    await screen.act('submit');
    expect(goalsOf(gsm)).toHaveLength(1);
    await screen.act('confirm');
    expect(goalsOf(gsm)[1]).toMatchObject({ targetValue: 410_000, endDate: '2026-12-31' });
    expect(await screen.act('down')).toContain('of 410,000 characters');
  });

  it('take their game from a list, the current one first, and say the daily amount', async () => {
    const gsm = tenWeeks();
    const screen = await openDashboard(gsm);
    await screen.act('Goals', 'add');
    await screen.choose('Finish a game');
    expect(screen.selected).toContain('星降る図書館');
    const amount = /That is [\d,]+ characters a day for 10 days/;
    expect(await screen.act('choose', typing('10d'))).toMatch(amount);
    expect(await screen.act('previous', 'submit')).toContain('Which game?');
    expect(await screen.act('choose', 'submit')).toMatch(amount);
    await screen.act('confirm');
    expect(goalsOf(gsm)[1]).toMatchObject({ metricType: 'finish_game', gameId: 'stars', endDate: '2026-06-29' });
  });

  it('are changed, removed and brought back', async () => {
    const gsm = tenWeeks();
    const [before] = goalsOf(gsm);
    const screen = await openDashboard(gsm);
    await screen.act('Goals', 'change', 'clear', answer('50k'), 'confirm');
    expect(goalsOf(gsm)).toEqual([{ ...before, targetValue: 50_000 }]);
    expect(await screen.act('remove', 'confirm')).toContain('No goals');
    expect(await screen.act('undo', 'confirm')).toContain('of 50,000 characters');
  });
});

it('searches for a word in any of its forms', async () => {
  const screen = await openDashboard(tenWeeks());
  expect(await screen.act('search', answer('数える'))).toContain('No line matches');
  expect(await screen.act('word')).toContain('星を数えた');
});
