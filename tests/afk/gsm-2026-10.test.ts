import { describe, expect, it } from 'vitest';
import { GSM_RULES } from '../../src/afk/parameters';
import { Verdict } from '../../src/afk/ruling';
import { LineFlag, withPauses } from '../../src/afk/timed-lines';
import { dayOfGaps, EVERY_STRATEGY, judge, times } from '../support/judge';

const under2026_10 = (rows) => judge('gsm', [rows], { gsmRule: '2026.10', sessionGapSeconds: 1800 });

describe('the 2026.10 rule', () => {
  it.each([
    ['caps a gap at 2.5 times the median pace', [...times(3, [12, 6]), [12, 200]], 18 + 15],
    [
      'takes the mean of the middle two speeds',
      [
        [10, 10],
        [30, 10],
        [8, 400],
      ],
      20 + 10,
    ],
    ['allows 3 s a character without a sample', [[4, 100]], 12],
    [
      'takes no sample under 1 s or over 300 s',
      [
        [50, 0.5],
        [50, 301],
        [4, 100],
      ],
      0.5 + 150 + 12,
    ],
    [
      'takes a sample of exactly 1 s',
      [
        [50, 1],
        [200, 400],
      ],
      1 + 10,
    ],
    [
      'allows at least 2 s',
      [
        [50, 1],
        [1, 40],
      ],
      1 + 2,
    ],
    ['takes no sample from a paused gap', [[10, 5], ...times(2, [10, 50, 'A', LineFlag.Paused]), [10, 400]], 5 + 12.5],
    ['allows at most 300 s', [[400, 900]], 300],
    ['gives an empty line nothing', [[0, 5]], 0],
    ['gives a gap of exactly the session gap its cap', [[3, 1800]], 9],
    ['gives the gap that ends a session nothing', [[3, 1800.5]], 0],
    [
      'gives each session its own pace',
      [
        [10, 1],
        [10, 5000],
        [10, 20],
        [10, 400],
      ],
      1 + 20 + 50,
    ],
  ])('%s', (_, rows, seconds) => expect(under2026_10(rows).summary.seconds).toBeCloseTo(seconds, 6));

  it('makes a day the sum of its sessions and of its gaps', () => {
    const { summary, ruling } = under2026_10([...times(4, [12, 6]), [12, 4000], ...times(3, [20, 30]), [5, 900]]);
    expect(summary.sessions.map(({ seconds }) => seconds)).toEqual([24, 108.75]);
    expect(ruling.earned.reduce((sum, seconds) => sum + seconds)).toBe(summary.seconds);
  });

  it('measures a game on its own lines, so that a visit to another earns one cap unless it holds a pause', () => {
    const rows = (flags) => [
      [10, 5, 'A'],
      [10, 5, 'A'],
      [10, 200, 'B', flags],
      [10, 5, 'A'],
    ];
    const ofA = (flags) => under2026_10(rows(flags)).summary.games.find(({ game }) => game === 'A').seconds;
    expect([ofA(0), ofA(LineFlag.Paused)]).toEqual([22.5, 10]);
  });
});

describe('a pause', () => {
  it('belongs to the gap that starts at or before it and ends after it', () => {
    const day = dayOfGaps([
      [5, 10],
      [5, 0],
      [5, 10],
      [5, 10, 'A', LineFlag.Paused],
    ]);
    const pausedBy = (pauses) => [...withPauses(day, pauses).flags].map((flags) => Number(flags === LineFlag.Paused));
    expect(pausedBy([-1, 10, 30, 31])).toEqual([0, 0, 1, 0, 0]);
    expect(pausedBy([0, 9.9, 29.9])).toEqual([1, 0, 0, 1, 0]);
  });

  const reading = Array.from({ length: 12 }, (_, index) => [20, 6 + (index % 3)]);
  const withPausesOf = (gap) => [...reading, ...times(14, [20, gap, 'A', LineFlag.Paused]), ...reading, [20, 100]];

  it.each(EVERY_STRATEGY)('teaches %s %j nothing, and earns at most the expected time', (strategy, options) => {
    const short = judge(strategy, [withPausesOf(15)], options);
    const long = judge(strategy, [withPausesOf(22)], options);
    expect(short.last).toEqual(long.last);
    const { earned, expected, verdict } = long.at(reading.length);
    expect([earned <= expected, expected < 15, verdict]).toEqual([true, true, Verdict.Afk]);
  });

  it.each(GSM_RULES)('earns nothing under the rule %s, and is no AFK gap', (gsmRule) => {
    const { summary } = judge(
      'gsm',
      [
        [
          [20, 8],
          [20, 9, 'A', LineFlag.Paused],
          [20, 8],
        ],
      ],
      { gsmRule },
    );
    expect(summary).toMatchObject({ seconds: 16, gaps: { total: 2, afk: 0 }, sessions: [{ seconds: 16 }] });
  });
});
