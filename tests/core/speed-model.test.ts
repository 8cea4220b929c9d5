// All of these readers are simulated.
import { describe, expect, it } from 'vitest';
import { historyOf, importedHistory, replay, score } from '../../bench/forecasts';
import { LOGGED_READERS, simulateLog } from '../../bench/simulated-logs';
import { byDifficulty } from '../../src/core/difficulty';
import { forecast, timeToRead } from '../../src/core/forecast';
import { allTime } from '../../src/core/history';
import { gameChanges, skillTrend } from '../../src/features/reports/rules/skill-trend';
import { trendSentence } from '../../src/features/reports/wording';

const seeds = (count) => Array.from({ length: count }, (_, index) => index + 1);
const readers = (kind) => Object.entries(LOGGED_READERS).filter(([name]) => name.startsWith(kind));
const shareOf = (items, holds) => items.filter(holds).length / items.length;

function trendOf(log) {
  const history = historyOf(log);
  return skillTrend(history, allTime(history));
}
const trendsOf = (traits) => seeds(40).map((seed) => trendOf(simulateLog(seed, traits)));

describe('the trend', () => {
  it.each(readers('steady'))('seldom gives a verdict on a reader who is %s', (_, traits) => {
    expect(shareOf(trendsOf(traits), ({ verdict }) => verdict === 'unclear')).toBeGreaterThanOrEqual(0.85);
  });

  it.each(readers('doubling'))('sees a reader who is %s', (_, traits) => {
    const trends = trendsOf(traits);
    expect(shareOf(trends, ({ verdict }) => verdict === 'faster')).toBeGreaterThanOrEqual(0.8);
    expect(shareOf(trends, ({ ratio }) => ratio.low < 2 && ratio.high > 2)).toBeGreaterThanOrEqual(0.85);
  });

  it('sees a reader who slows down while the titles get easier', () => {
    expect(shareOf(trendsOf({ skill: 0.5, ease: 1.6 }), ({ verdict }) => verdict === 'slower')).toBeGreaterThan(0.8);
  });

  it.each([
    ['harder', { ease: 0.6, rated: true }, 0.9],
    ['easier', { ease: 1.8, overlap: true }, 0.9],
    ['unclear', {}, 0.6],
  ])('says of later titles "%s"', (word, traits, share) => {
    expect(shareOf(trendsOf(traits), ({ laterTitles }) => laterTitles === word)).toBeGreaterThanOrEqual(share);
  });

  it('cannot tell from one week of a long rise, from a range without reading, or from a short history', () => {
    const log = simulateLog(1, { skill: 2 });
    const history = historyOf(log);
    expect(skillTrend(history, { from: history.today - 7, to: history.today }).verdict).toBe('unclear');
    const nothing = { verdict: 'unclear', ratio: null, laterTitles: 'unclear' };
    expect(skillTrend(history, { from: 0, to: 100 })).toEqual(nothing);
    expect(trendOf({ ...log, rows: log.rows.slice(0, 7) })).toEqual(nothing);
  });

  it('does not take the warm-up of a first title for skill', () => {
    const starts = seeds(40)
      .map((seed) => simulateLog(seed))
      .map((log) => ({ ...log, rows: log.rows.slice(0, 12) }));
    expect(shareOf(starts.map(trendOf), ({ verdict }) => verdict === 'unclear')).toBeGreaterThanOrEqual(0.95);
  });

  it.each([
    ['faster', [2.14, 1.6, 2.83], 'harder', 'You got 2.1× as fast (1.6–2.8); later titles were harder.'],
    ['faster', [1.23, 1.08, 1.4], 'unclear', 'You got 23% faster (8–40).'],
    ['slower', [0.8, 0.7, 0.92], 'easier', 'You got 20% slower (8–30); later titles were easier.'],
    ['unclear', [0.9, 0.7, 1.2], 'harder', 'Cannot tell yet if you are faster; later titles were harder.'],
  ])('is one sentence: %s by %j', (verdict, [change, low, high], laterTitles, sentence) => {
    expect(trendSentence({ verdict, ratio: { change, low, high }, laterTitles })).toBe(sentence);
  });

  it('marks where a title is begun, or taken up after a break', () => {
    const rows = [
      [1, 'A'],
      [2, 'A'],
      [3, 'B'],
      [4, 'A'],
      [30, 'A'],
    ].map(([day, game]) => ({ day: 20_000 + day, game, characters: 1, seconds: 1 }));
    const history = historyOf({ rows, difficulties: new Map() });
    expect(gameChanges(history, { from: 20_002, to: 20_030 }).sort()).toEqual([20_003, 20_030]);
  });
});

describe('the time left, two days into a title,', () => {
  it.each(Object.entries(LOGGED_READERS))('is near, and in its range about 4 times in 5: %s', (_, traits) => {
    const { error, bias, held } = score(seeds(12).flatMap((seed) => replay(simulateLog(seed, traits))));
    expect(error).toBeLessThan(0.1);
    expect(Math.abs(bias)).toBeLessThan(0.05);
    expect(held).toBeGreaterThan(0.68);
    expect(held).toBeLessThan(0.93);
  });

  it('is nearer than the speed so far gives', () => {
    const errorWith = (history) => score(seeds(12).flatMap((seed) => replay(simulateLog(seed), history))).error;
    expect(errorWith(historyOf)).toBeLessThan(errorWith(importedHistory) / 2);
  });
});

describe('one odd day', () => {
  const log = simulateLog(3);
  const last = log.rows.at(-1).game;
  const upToThirdDay = log.rows.slice(0, log.rows.findIndex(({ game }) => game === last) + 3);
  const hoursLeft = (rows) =>
    timeToRead(historyOf({ ...log, rows }, rows.at(-1).day), { id: last, difficulty: null }, 300_000).seconds;
  const withOdd = (rows, at, times) => rows.with(at, { ...rows.at(at), seconds: rows.at(at).seconds * times });

  it.each([0.05, 0.33, 4])('that takes %f times as long hardly moves a forecast or the trend', (times) => {
    for (const at of [-1, -2, -3, -4])
      expect(Math.abs(hoursLeft(withOdd(upToThirdDay, at, times)) / hoursLeft(upToThirdDay) - 1)).toBeLessThan(0.1);
    for (const at of [0, 40, -1])
      expect(trendOf({ ...log, rows: withOdd(log.rows, at, times) }).ratio.change).toBeCloseTo(
        trendOf(log).ratio.change,
        0.7,
      );
  });
});

describe('difficulty', () => {
  /** Three titles, each a level harder and a tenth slower, read while the reader's skill doubles. */
  const rows = seeds(180).map((day) => {
    const level = Math.ceil(day / 60);
    return {
      day: 20_000 + day,
      game: `L${level}`,
      characters: 10_000 * 2 ** (day / 180) * 0.9 ** level,
      seconds: 7200,
    };
  });
  const history = historyOf({ rows, difficulties: new Map(seeds(3).map((level) => [`L${level}`, level])) });

  it('is shown apart from when it was read', () => {
    const speeds = byDifficulty(history).map(({ speed }) => speed);
    for (const [index, speed] of speeds.entries()) expect(speed / (10_000 * 0.9 ** (index + 1))).toBeCloseTo(1, 1);
  });

  it('makes a hard title take longer than an easy one', () => {
    const [easy, hard] = [1, 4].map(
      (difficulty) => forecast(history, { characters: 500_000, difficulty }).time.seconds,
    );
    expect(hard / easy).toBeCloseTo(0.9 ** -3, 1);
  });
});
