import fc from 'fast-check';
import { Box } from 'ink';
import { expect, test } from 'vitest';
import { AXIS_WIDTH, BarChart, LineChart } from '../../../src/components/widgets/Charts';
import { plotBars, plotLine } from '../../../src/components/widgets/plot';
import { speedTrend } from '../../../src/features/reports/rules/speed-trend';
import { openScreen } from '../../support/dashboard';

/** The rows of a chart with a column for each value, without that of its labels. */
function draw(Chart, values, height = 6) {
  const points = values.map((value) => (value?.average ? value : { value }));
  const chart = (
    <Box width={AXIS_WIDTH + values.length} height={height}>
      <Chart points={points} scale={{ format: String }} />
    </Box>
  );
  return openScreen(chart).text.split('\n').slice(0, -1);
}

test('a bar ends at the mark for its value, in the middle of the row', () => {
  expect(draw(BarChart, [400, 200, 150])).toEqual([
    '  400 ┤▄  ',
    '      │█  ',
    '  200 ┤█▄ ',
    '      │███',
    '    0 ╰▀▀▀',
  ]);
});

test('the least amount of reading shows, and none does not', () => {
  expect(draw(BarChart, [400, 1, 0, null]).at(-1)).toBe('    0 ╰▀━──');
});

test('bars under three rows tall end at their marks too', () => {
  expect(draw(BarChart, [500, 400, 200, 100], 4)).toEqual(['  400 ┤█▄  ', '  200 ┤██▄ ', '    0 ╰▀▀▀▀']);
  expect(draw(BarChart, [600, 400, 300], 3)).toEqual(['  400 ┤█▄▂', '    0 ╰▀▀▀']);
});

test('a line that rises is drawn rising', () => {
  expect(draw(LineChart, [100, 200, 300, 300], 5)).toEqual([
    '  300 ┤  ╭─',
    '  200 ┤ ╭╯ ',
    '  100 ┤─╯  ',
    '      ╰────',
  ]);
});

test('a rise of one fills the chart, however high the level', () => {
  expect(draw(LineChart, [890, 890, 891], 6)).toEqual([
    '  891 ┤  ╭',
    '      │  │',
    '      │  │',
    '  890 ┤──╯',
    '      ╰───',
  ]);
});

test('a flat line has one mark', () => {
  expect(draw(LineChart, [4200, 4200], 4)).toEqual(['      │  ', ' 4200 ┤──', '      ╰──']);
});

test('the line follows the average, with the values as dots around it', () => {
  const points = [100, 300, 200].map((value) => ({ value, average: 200 }));
  expect(draw(LineChart, points, 5)).toEqual(['  300 ┤ · ', '  200 ┤───', '  100 ┤·  ', '      ╰───']);
});

test('any values fit any room, down to one cell', () => {
  const value = fc.option(fc.oneof(fc.nat(3), fc.double({ min: 0, max: 1e9, noNaN: true })));
  const points = fc.array(fc.record({ value, average: value }), { maxLength: 8 });
  fc.assert(
    fc.property(fc.constantFrom(plotBars, plotLine), points, fc.nat(20), fc.nat(5), (plot, points, spare, rows) => {
      const size = { width: Math.max(1, points.length + spare), height: rows + 1 };
      const drawn = plot(points, size, { format: String }).rows;
      expect(drawn).toHaveLength(size.height + 1);
      for (const { mark = 0, cells } of drawn) {
        expect(Number.isFinite(mark)).toBe(true);
        expect(cells.map(({ text }) => text).join('').length).toBeLessThanOrEqual(size.width);
      }
    }),
    { numRuns: 300 },
  );
});

test('the moving average pools seven days, those before the chart included', () => {
  const days = [3, 4, 10, 11].map((day) => ({ day, characters: day * 100, hours: day === 11 ? 3 : 1 }));
  const sum = (some, field) => some.reduce((total, each) => total + each[field], 0);
  const speedOver = (some) => (some.length > 0 ? sum(some, 'characters') / sum(some, 'hours') : null);
  expect(speedTrend(days, { from: 10, to: 12 }, 10, speedOver).speeds.map(({ average }) => average)).toEqual([
    700,
    525,
    null,
  ]);
});
