import { expect, it } from 'vitest';
import { READERS, simulateReader } from '../../bench/readers';
import { DEFAULT_PARAMETERS } from '../../src/afk/parameters';
import { STRATEGIES, STRATEGY_NAMES } from '../../src/afk/strategies';
import { Timeline } from '../../src/core/timeline';
import { strategyFigures } from '../../src/features/reports/rules/afk-comparison';
import { gapSpread, inColumns, placeOfGap } from '../../src/features/reports/rules/gap-spread';
import { OPTIONS as JUDGING } from '../support/judge';

const OPTIONS = { ...JUDGING, gsmRule: '2026.10' };
const days = simulateReader(
  READERS.find(({ name }) => name === '9k, skips passages'),
  1,
).days.slice(0, 4);
const span = { from: days[2].day, to: days[3].day };
const sum = (counts) => counts.reduce((total, count) => total + count, 0);

it.each(STRATEGY_NAMES)('gives the figures that %s gives once chosen, and a bin for every gap', (name) => {
  const { figures, bins } = gapSpread(name, OPTIONS, days, span);
  expect(figures).toEqual(strategyFigures(name, new Timeline(STRATEGIES[name], OPTIONS).summarize(days), span));
  expect([sum(bins.all), sum(bins.afk) / figures.gaps]).toEqual([figures.gaps, figures.afkShare]);
});

it('puts the cut of a timer between the gaps that it keeps and those that it cuts', () => {
  const { cut, bins } = gapSpread('fixed', { ...OPTIONS, timer: 20 }, days, span);
  const [all, afk] = [inColumns(bins.all, 60), inColumns(bins.afk, 60)];
  const column = placeOfGap(20, 60);
  expect(cut).toEqual({ usual: 20, low: 20, high: 20 });
  expect(sum(afk.slice(0, column))).toBe(0);
  expect(afk.slice(column + 1)).toEqual(all.slice(column + 1));
});

it.each(STRATEGY_NAMES)('offers for %s the parameters that move its time, and no others', (name) => {
  const timeUnder = (options) => gapSpread(name, options, days, { from: 0, to: span.to }).figures.seconds;
  const stillLearning = { ...OPTIONS, warmUpSamples: 2000, windowSize: 2000 };
  const moves = (parameter) =>
    [OPTIONS, stillLearning].some((options) =>
      [20, options[parameter] * 3].some(
        (value) => timeUnder({ ...options, [parameter]: value }) !== timeUnder(options),
      ),
    );
  const numbers = Object.keys(DEFAULT_PARAMETERS).filter((parameter) => typeof OPTIONS[parameter] === 'number');
  expect(numbers.filter(moves).sort()).toEqual(STRATEGIES[name].parameters.toSorted());
});
