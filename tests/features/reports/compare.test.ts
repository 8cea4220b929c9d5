import { describe, expect, it } from 'vitest';
import { isoDate } from '../../../src/core/calendar';
import { rangeAround } from '../../../src/core/range';
import { comparisonOf } from '../../../src/features/reports/rules/comparison';
import { cli, json } from '../../support/cli';
import { day, FakeGsm } from '../../support/fake-gsm';
import { regularReader } from '../../support/readers';

/** A sitting of `lines` lines of ten characters, ten seconds apart, on each date. */
function sittings(linesByDate, columns = {}, gsm = new FakeGsm()) {
  for (const [date, lines] of Object.entries(linesByDate)) gsm.read(`${date} 20:00`, lines, columns);
  return gsm;
}

describe('the periods of a comparison', () => {
  it.each([
    ['month', '2026-06-10', '2026-06-10', '2026-06-01..2026-06-10 2026-05-01..2026-05-10 2025-06-01..2025-06-10'],
    ['month', '2026-03-30', '2026-03-30', '2026-03-01..2026-03-28 2026-02-01..2026-02-28 2025-03-01..2025-03-28'],
    ['month', '2026-04-01', '2026-06-10', '2026-04-01..2026-04-30 2026-03-01..2026-03-30 2025-04-01..2025-04-30'],
    ['month', '2024-02-01', '2026-06-10', '2024-02-01..2024-02-28 2024-01-01..2024-01-28 2023-02-01..2023-02-28'],
    ['year', '2025-03-01', '2025-03-01', '2025-01-01..2025-03-01 2024-01-01..2024-02-29 2024-01-01..2024-02-29'],
    ['week', '2026-06-10', '2026-06-10', '2026-06-08..2026-06-10 2026-06-01..2026-06-03 2025-06-09..2025-06-11'],
    ['day', '2024-02-29', '2026-06-10', '2024-02-29..2024-02-29 2024-02-28..2024-02-28 2023-02-28..2023-02-28'],
  ])('have equal days for the %s of %s, seen on %s', (unit, around, today, expected) => {
    const history = { today: day(today), days: [], thirdParty: [] };
    const { current, previous, yearBefore } = comparisonOf(history, rangeAround(unit, day(around)));
    const dates = [current, previous, yearBefore].map(({ from, to }) => `${isoDate(from)}..${isoDate(to)}`);
    expect(dates.join(' ')).toBe(expected);
  });
});

describe('compare', () => {
  it('gives the last month read beside the one before and a year before', async () => {
    const gsm = sittings({ '2023-04-01': 10, '2024-03-05': 20, '2024-03-31': 99, '2024-04-09': 30 });
    const { periods } = await json(gsm, ['compare']);
    expect(periods).toMatchObject([
      { from: '2024-04-01', to: '2024-04-30', lines: 30, characters: 300, readingSeconds: 290, charactersChange: null },
      { from: '2024-03-01', to: '2024-03-30', characters: 200, covered: true, charactersChange: 0.5 },
      { from: '2023-04-01', to: '2023-04-30', characters: 100, covered: true, charactersChange: 2 },
    ]);
    expect((await cli(gsm, ['compare'])).stdout).toMatch(/1–30 Mar 2024 +200 +▲50%/);
    expect((await cli(gsm, ['compare', '--csv'])).stdout.trim().split('\n')).toHaveLength(4);
  });

  it('shows no change against a year that began on 21 October, whatever a wrong clock wrote', async () => {
    const gsm = sittings({ '1999-01-01': 5, '2022-10-21': 10, '2023-05-01': 62 });
    const { periods } = await json(gsm, ['compare', '--range', '2023']);
    expect(periods[1]).toMatchObject({ characters: 100, covered: false, charactersChange: null });
    const { stdout } = await cli(gsm, ['compare', '--range', '2023']);
    expect(stdout).toContain('does not cover 1 Jan–31 Dec 2022');
    expect(stdout).not.toMatch(/▲\d/);
  });
});

describe('one game, and a past range', () => {
  function twoGames() {
    const gsm = new FakeGsm().game('a', 'A', { character_count: '1000' });
    sittings({ '2024-03-05': 20, '2024-04-09': 18 }, { game_id: 'a', text: '猫猫うえおかきくけこ' }, gsm);
    return gsm.read('2024-03-05 10:00', 7, { game_name: 'B', text: '犬と鳥' });
  }

  it('limits stats to the game, in agreement with games', async () => {
    const gsm = twoGames();
    const { totals, days, game } = await json(gsm, ['stats', '--game', 'a']);
    const { lines, characters, readingSeconds, charactersPerHour } = (await json(gsm, ['games'])).games[0];
    expect(game).toEqual({ id: 'a', title: 'A' });
    expect(totals).toMatchObject({ lines, characters, readingSeconds, charactersPerHour, sessions: 2, uniqueKanji: 1 });
    expect(days[0]).toMatchObject({ characters: 200, gamesPlayedIds: ['a'], hourlyActivity: null });
    expect(days[0].kanjiFrequency).toEqual({ 猫: 40 });
    expect((await cli(gsm, ['stats', '--game', 'nothing'])).code).not.toBe(0);
  });

  it('shows progress as it was then, and keeps the meaning of progress', async () => {
    const gsm = twoGames();
    const past = ['--to', '2024-03-31'];
    expect((await json(gsm, ['games', ...past])).games[0]).toMatchObject({ progress: 0.38, progressThen: 0.2 });
    expect((await json(gsm, ['games'])).games.map(({ progressThen }) => progressThen)).toEqual([0.38, null]);
    expect((await cli(gsm, ['games', ...past])).stdout).toMatch(/Read then[^]*A +200 .* 20% /);
    expect((await cli(gsm, ['stats', '--game', 'A', ...past])).stdout).toContain('20% by 31 Mar 2024');
  });
});

it('says why a speed is not the characters over the time, and only then', async () => {
  const { gsm } = regularReader().reads(100).holdsCtrl(1400).reads(100);
  expect((await cli(gsm, ['stats', '--afk', 'pace'])).stdout).toMatch(/Speed .* speed omits 35k skipped/);
  expect((await cli(gsm, ['stats', '--afk', 'gsm'])).stdout).not.toContain('omits');
  gsm.insert('third_party_stats', {
    date: '2026-06-01',
    source: 'manual',
    characters_read: 9000,
    time_read_seconds: 0,
  });
  expect((await cli(gsm, ['stats', '--afk', 'gsm'])).stdout).toContain('speed omits 9k untimed characters');
});
