import { expect, it } from 'vitest';
import { SkippedLines } from '../../src/afk/skipped-lines';
import { speedOf, withoutSkipped } from '../../src/core/speed';
import { packSummaries, unpackSummaries } from '../../src/core/summary-codec';
import { dayOfGaps, EVERY_STRATEGY, judge, OPTIONS, times } from '../support/judge';

const reading = (game = 'A') =>
  Array.from({ length: 200 }, (_, n) => [10 + (n % 30), 5 + (n % 30) / 2 + (n % 3), game]);
const holdingCtrl = times(1400, [25, 0.12]);
const CTRL_DAY = [...reading(), ...holdingCtrl, ...reading()];

it.each(EVERY_STRATEGY)('under %s %o, Ctrl stays in the totals and is told apart', (strategy, options) => {
  const { summary } = judge(strategy, [reading(), CTRL_DAY], options);
  const unskipped = judge(strategy, [reading(), [...reading(), ...reading()]], options).summary;
  expect(unskipped.skipped).toBeUndefined();
  expect(summary.characters).toBe(unskipped.characters + 35_000);
  for (const part of [summary, summary.sessions[0], summary.games[0]]) {
    expect(part.skipped).toMatchObject({ lines: 1400, characters: 35_000 });
    expect(speedOf(withoutSkipped(part))).toBeCloseTo(speedOf(unskipped), 0);
  }
  expect(unpackSummaries(packSummaries([summary, summary]))).toEqual([summary, summary]);
});

it.each(EVERY_STRATEGY)('under %s %o, Ctrl does not speed up what is read the day after', (strategy, options) => {
  const after = (day) => speedOf(withoutSkipped(judge(strategy, [day, reading()], options).summary));
  expect(after([...reading(), ...holdingCtrl])).toBeCloseTo(after(reading()), 0);
});

it.each(EVERY_STRATEGY)('under %s %o, only the game that was skipped has skipped text', (strategy, options) => {
  const { games } = judge(strategy, [[...CTRL_DAY, ...reading('B')]], options).summary;
  expect(games.map(({ skipped }) => skipped?.characters)).toEqual([35_000, undefined]);
});

it("does not call the pieces of a day's last box skipped", () => {
  const boxes = times(50, [
    [12, 0.1],
    [12, 10],
  ]).flat();
  expect(judge('fixed', [[...boxes, [12, 0.1]]]).summary.skipped).toBeUndefined();
});

it("keeps a day's marks when an earlier day changes and the same lines are skipped", () => {
  const skipped = new SkippedLines(OPTIONS);
  const day = dayOfGaps(CTRL_DAY, 1);
  const [, marks] = skipped.mark([dayOfGaps(reading()), day]);
  expect(skipped.mark([dayOfGaps(reading().slice(9)), day])[1]).toBe(marks);
});
