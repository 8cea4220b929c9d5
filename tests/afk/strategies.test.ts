import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { medianOf } from '../../src/afk/median';
import { Verdict } from '../../src/afk/ruling';
import { LineFlag } from '../../src/afk/timed-lines';
import { SlidingWindow } from '../../src/afk/sliding-window';
import { offersChoices } from '../../src/core/characters';
import { dayOfGaps, EVERY_STRATEGY, judge, times } from '../support/judge';

const AWAY = 1000;
const thresholdAfter = (strategy, history, characters, options) =>
  judge(strategy, [[...history, [characters, AWAY]]], options).last.threshold;

describe('heuristic', () => {
  it.each([
    [4, 5],
    [30, 36],
    [100, 120],
    [200, 120],
  ])("gives %i characters %i seconds, as in the article's examples", (characters, seconds) => {
    expect(judge('heuristic', [[[characters, AWAY]]]).last).toMatchObject({ earned: seconds, verdict: Verdict.Afk });
  });

  it('calls a gap at the threshold read, and one under 0.3 of the expected time skipped', () => {
    const { at } = judge('heuristic', [
      [
        [30, 36],
        [30, 3.5],
        [30, 3.7],
      ],
    ]);
    expect([0, 1, 2].map((line) => at(line).verdict)).toEqual([Verdict.Read, Verdict.Skipped, Verdict.Read]);
  });
});

it('fixed follows its timer', () => {
  expect(judge('fixed', [[[4, 100]]]).last.earned).toBe(100);
  expect(judge('fixed', [[[4, 100]]], { timer: 60 }).last.earned).toBe(60);
});

describe('ema', () => {
  it('allows 1.2 × 3 seconds a character until it has five samples', () => {
    expect(thresholdAfter('ema', times(4, [10, 5]), 10)).toBeCloseTo(36);
    expect(thresholdAfter('ema', times(5, [10, 5]), 10)).toBeCloseTo(15);
  });

  it('weighs the newest line a fifth', () => {
    expect(thresholdAfter('ema', [...times(5, [10, 5]), [10, 10]], 10)).toBeCloseTo(10 * (0.2 * 1 + 0.8 * 0.5) * 3);
  });

  it('learns nothing from AFK gaps or one-character lines', () => {
    expect(thresholdAfter('ema', [...times(5, [10, 5]), [10, 500], [1, 4]], 10)).toBeCloseTo(15);
  });

  it('keeps its threshold between 5 and 180 seconds', () => {
    expect([1, 500].map((characters) => thresholdAfter('ema', times(5, [10, 5]), characters))).toEqual([5, 180]);
  });
});

describe('batch', () => {
  it('uses three times the mean of the clean gaps, later ones included', () => {
    expect(
      judge('batch', [[[10, AWAY], ...times(3, [10, 4]), ...times(3, [10, 8]), [10, 21]]]).at(0).threshold,
    ).toBeCloseTo(18);
  });

  it('falls back on the heuristic with under five clean gaps, whatever the day before had', () => {
    expect(judge('batch', [times(50, [10, 2]), [...times(4, [10, 2]), [30, AWAY]]]).last.threshold).toBe(36);
  });
});

describe('mad', () => {
  it('sets the threshold where the modified z-score is 3.5', () => {
    const threshold = thresholdAfter(
      'mad',
      [3, 4, 5, 6, 7].map((gap) => [10, gap]),
      20,
    );
    expect((0.6745 * (threshold / 20 - 0.5)) / 0.1).toBeCloseTo(3.5);
  });

  it('takes a deviation of 0.1 for identical samples, and forgets all but the last twenty', () => {
    expect(thresholdAfter('mad', [...times(30, [10, 9]), ...times(20, [10, 5])], 20)).toBeCloseTo(
      20 * (0.5 + (3.5 * 0.1) / 0.6745),
    );
  });
});

describe.each(['ema', 'mad'])('%s baselines', (strategy) => {
  it('are per game and carry over to the next day', () => {
    const { at } = judge(strategy, [
      times(10, [10, 2, 'A']),
      [
        [10, AWAY, 'A'],
        [10, AWAY, 'B'],
      ],
    ]);
    expect(at(0).threshold).toBeLessThan(8);
    expect(at(1).threshold).toBeCloseTo(36);
  });
});

describe('gsm', () => {
  const under2026_8 = { gsmRule: '2026.8' };

  it('caps at five times the median pace, between 2 and 300 seconds', () => {
    expect([0, 4, 400].map((characters) => thresholdAfter('gsm', times(9, [10, 5]), characters, under2026_8))).toEqual([
      2, 10, 300,
    ]);
  });

  it('allows three seconds a character with nothing to measure', () => {
    expect(thresholdAfter('gsm', [], 4, under2026_8)).toBe(12);
  });

  it('measures a game on its own lines, so games need not add up to the day', () => {
    const { summary } = judge(
      'gsm',
      [
        [
          [10, 10, 'A'],
          [10, 10, 'B'],
          [10, 10, 'A'],
          [10, 10, 'B'],
        ],
      ],
      under2026_8,
    );
    expect([summary.seconds, ...summary.games.map(({ seconds }) => seconds)]).toEqual([40, 20, 30]);
  });

  it('under the older rule, caps at 3 s a character and gives a slow outlier the median pace', () => {
    const older = { gsmRule: 'legacy' };
    expect(
      judge(
        'gsm',
        [
          [
            [2, AWAY],
            [20, AWAY],
            [200, AWAY],
          ],
        ],
        older,
      ).summary.seconds,
    ).toBe(15 + 60 + 300);
    const steady = [9, 10, 11, 9, 10, 11, 9, 10, 11, 10].map((gap) => [20, gap]);
    expect(judge('gsm', [[...steady, [20, 50]]], older).last).toMatchObject({ earned: 10, verdict: Verdict.Afk });
  });
});

describe('choices and voice', () => {
  it.each(EVERY_STRATEGY.filter(([name]) => ['fixed', 'heuristic', 'gsm'].includes(name)))(
    'double the %s %j threshold of a menu only when asked to',
    (strategy, options) => {
      const day = [[[4, AWAY, 'A', LineFlag.Choices]]];
      expect(judge(strategy, day, { ...options, choices: true }).summary.seconds).toBe(
        2 * judge(strategy, day, options).summary.seconds,
      );
    },
  );

  it.each(['heuristic', 'ema', 'pace'])(
    'give a voiced line 1.5 times its audio under %s only when asked to',
    (strategy) => {
      const day = { ...dayOfGaps([...times(20, [10, 3]), [4, 90]]), voiceSeconds: new Map([[20, 60]]) };
      expect(judge(strategy, [day], { voice: true }).last.earned).toBe(90);
      expect(judge(strategy, [day]).last.earned).toBeLessThan(30);
    },
  );

  it.each([
    ['1. 行く\n2. 行かない', true],
    ['どうする？\n・逃げる\n・戦う', true],
    ['①はい\n②いいえ', true],
    ['一行目\n二行目', false],
    ['「はい」\n「いいえ」', false],
    ['【太郎】\nおはよう', false],
    ['1. 行く 2. 行かない', false],
  ])('tell whether %j is a menu', (text, expected) => expect(offersChoices(text)).toBe(expected));
});

describe('properties', () => {
  const gap = fc
    .oneof(fc.integer({ min: 0, max: 60_000 }), fc.integer({ min: 0, max: 2_000_000 }))
    .map((ms) => ms / 1000);
  const rows = fc.array(fc.tuple(fc.nat(300), gap, fc.constantFrom('A', 'B')), { minLength: 1, maxLength: 40 });

  it.each(EVERY_STRATEGY)('%s %j never credits more than a gap, nor the last line', (strategy, options) => {
    fc.assert(
      fc.property(fc.array(rows, { minLength: 1, maxLength: 3 }), (days) => {
        const { ruling, summary } = judge(strategy, days, options);
        days.at(-1).forEach(([, seconds], line) => {
          expect(ruling.earned[line]).toBeGreaterThanOrEqual(0);
          expect(ruling.earned[line]).toBeLessThanOrEqual(seconds + 1e-6);
          // Under pace, the pieces of the day's last box have no gap of their own.
          if (strategy !== 'pace') expect(ruling.verdict[line]).not.toBe(Verdict.Last);
        });
        expect(ruling.earned.at(-1)).toBe(0);
        if (strategy !== 'gsm')
          expect(summary.games.reduce((sum, game) => sum + game.seconds, 0)).toBeCloseTo(summary.seconds, 2);
      }),
    );
  });

  it('the fast medians equal those of a sort', () => {
    const median = (values) => {
      const sorted = values.toSorted((a, b) => a - b);
      return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
    };
    fc.assert(
      fc.property(
        fc.array(fc.nat(30), { minLength: 1, maxLength: 60, size: 'max' }),
        fc.integer({ min: 3, max: 21 }),
        (values, capacity) => {
          expect(medianOf(Float64Array.from(values))).toBe(median(values));
          const window = new SlidingWindow(capacity);
          values.forEach((value) => window.push(value));
          const latest = values.slice(-capacity);
          expect(window.median()).toBe(median(latest));
          expect(window.deviation(window.median())).toBe(
            median(latest.map((value) => Math.abs(value - median(latest)))),
          );
        },
      ),
    );
  });
});
