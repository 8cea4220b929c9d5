import { describe, expect, it } from 'vitest';
import { READERS, simulateReader } from '../../bench/readers';
import { Verdict } from '../../src/afk/ruling';
import { STRATEGIES, STRATEGY_NAMES } from '../../src/afk/strategies';
import { strategyFigures, unsuitability } from '../../src/features/reports/rules/afk-comparison';
import { speedOf, sumReading } from '../../src/core/speed';
import { Timeline } from '../../src/core/timeline';
import { at, FakeGsm } from '../support/fake-gsm';
import { seeded, soundLines, throughHook } from '../support/faulty-hooks';
import { judge, OPTIONS, times } from '../support/judge';

const steady = Array.from({ length: 100 }, (_, line) => [30, 9 + (line % 7)]);
const summarize = (name, days) => new Timeline(STRATEGIES[name], { ...OPTIONS, gsmRule: '2026.8' }).summarize(days);

it.each(READERS.filter(({ name }) => !name.includes('heavy tails')))(
  'is within 2% of the truth for a simulated reader: $name',
  (reader) => {
    const errors = [11, 12, 13].map((seed) => {
      const { days, trueSpeed } = simulateReader(reader, seed);
      return speedOf(sumReading(summarize('pace', days))) / trueSpeed - 1;
    });
    expect(Math.abs(errors.reduce((sum, error) => sum + error) / errors.length)).toBeLessThan(0.02);
  },
);

it('counts a look-up as reading', () => {
  expect(judge('pace', [[...steady, [30, 30]]]).last).toMatchObject({ verdict: Verdict.Read, earned: 30 });
});

it('credits a break with about the time the line should take', () => {
  const { last } = judge('pace', [[...steady, [30, 600]]]);
  expect(last.verdict).toBe(Verdict.Afk);
  expect(last.earned).toBeGreaterThan(10);
  expect(last.earned).toBeLessThan(16);
});

it('counts skipped text as characters, but keeps it out of the speed and the baseline', () => {
  const [plain, skipping] = [steady, [...steady.slice(0, 50), ...times(200, [30, 0.05]), ...steady.slice(50)]].map(
    (rows) => judge('pace', [rows]),
  );
  expect(skipping.summary.characters).toBe(plain.summary.characters + 6000);
  expect(skipping.summary.gaps.skipped).toBe(200);
  expect(speedOf(skipping.summary)).toBeCloseTo(speedOf(plain.summary), 1);
  expect(skipping.last.expected).toBeCloseTo(plain.last.expected);
});

it('keeps a giant paste out of the speed, and a text box captured in two parts in it', () => {
  expect(judge('pace', [[...steady, [185_000, 5]]]).last.verdict).toBe(Verdict.Skipped);
  expect(judge('pace', [[...steady, [15, 0], [15, 12]]]).summary.timedCharacters).toBe(3030);
});

it('follows a reader whose pace changes fourfold overnight', () => {
  const { summary } = judge('pace', [steady, steady, steady.map(([characters, gap]) => [characters, gap * 4])]);
  expect(summary.gaps.afk).toBe(0);
});

it('warns a slow reader off the heuristic, and off nothing that suits them', () => {
  const { days } = simulateReader(READERS[0], 1);
  const all = STRATEGY_NAMES.map((name) => strategyFigures(name, summarize(name, days), { from: 0, to: 999 }));
  expect(all.filter((figures) => unsuitability(figures, all)).map(({ name }) => name)).toEqual(['heuristic']);
  expect(unsuitability(all[2], all)).toMatch(/calls \d\d% of your lines AFK/);
});

describe('a box in pieces', () => {
  const inPieces = (rows, pieces, delay) =>
    rows.flatMap(([characters, gap]) => [
      ...times(pieces - 1, [characters / pieces, delay]),
      [characters / pieces, gap - (pieces - 1) * delay],
    ]);

  it.each([
    [2, 0.9],
    [5, 0.2],
    [30, 0.1],
  ])('earns what it would whole: %i pieces, %f s apart', (pieces, delay) => {
    const rows = [...steady.slice(0, 25), [30, 600], ...steady.slice(0, 5)];
    const split = judge('pace', [inPieces(rows, pieces, delay)]).summary;
    expect(speedOf(split)).toBeCloseTo(speedOf(judge('pace', [rows]).summary), 1);
    expect(split.gaps).toMatchObject({ afk: 1, skipped: 0 });
  });

  it('is not mistaken for holding Ctrl, nor Ctrl for it', () => {
    const split = inPieces(steady, 5, 0.2);
    expect(judge('pace', [[...split, ...times(20, [30, 0.1]), [30, 12], ...split]]).summary.gaps.skipped).toBe(20);
    expect(judge('pace', [steady, [...steady, ...times(4, [30, 0.1]), [30, 12]]]).summary.gaps.skipped).toBe(4);
    expect(judge('pace', [steady, [...steady, ...times(4, [6, 0.1]), [6, 12]]]).summary.gaps.skipped).toBe(0);
  });

  it('is timed alike once its game is archived', async () => {
    const gsm = new FakeGsm().upgrade().game('g', 'A');
    const lines = throughHook(seeded(1), 'split-box', soundLines(seeded(1), { start: at('2026-06-01 20:00') }));
    for (const { text, time } of lines) gsm.line(time, text, { game_id: 'g' });
    const { days } = await gsm.history({ afk: 'pace' });
    expect((await gsm.archive('g').history({ afk: 'pace' })).days).toEqual(days);
  });
});
