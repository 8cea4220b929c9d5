import fc from 'fast-check';
import { Box } from 'ink';
import { expect, test } from 'vitest';
import { AXIS_WIDTH, BarChart, LineChart } from '../../../src/components/widgets/Charts';
import { axisFor } from '../../../src/components/widgets/axis';
import { COUNT_SCALE, SPEED_SCALE, TIME_SCALE } from '../../../src/components/widgets/metrics';
import { plotBars } from '../../../src/components/widgets/plot';
import { plotLine } from '../../../src/components/widgets/plot-line';
import { toSvg } from '../../../src/components/terminal/svg';
import { Theme } from '../../../src/components/theme';
import { speedTrend } from '../../../src/features/reports/rules/speed-trend';
import { openScreen } from '../../support/dashboard';

const BRAILLE = new Theme('true', 'dark', false);
const BOXES = new Theme('true', 'dark', false, false);

/** The rows of a chart with a column for each value, without that of its labels. */
function draw(Chart, values, height = 6, { theme = BRAILLE, width = values.length, ...series } = {}) {
  const points = values.map((value) => (value instanceof Object ? value : { value }));
  const chart = (
    <Box width={AXIS_WIDTH + width} height={height}>
      <Chart points={points} scale={{ format: String }} {...series} />
    </Box>
  );
  return openScreen(chart, { theme })
    .text.split('\n')
    .slice(0, -1)
    .map((row) => row.trimEnd());
}

test('a bar ends at the mark for its value, in the middle of the row', () => {
  expect(draw(BarChart, [400, 200, 150])).toEqual(['  400 ┤▄', '      │█', '  200 ┤█▄', '      │███', '    0 ╰▀▀▀']);
  expect(draw(BarChart, [500, 400, 200, 100], 4)).toEqual(['  400 ┤█▄', '  200 ┤██▄', '    0 ╰▀▀▀▀']);
});

test('the least amount of reading shows, and none does not', () => {
  expect(draw(BarChart, [400, 1, 0, null]).at(-1)).toBe('    0 ╰▀━──');
});

test('one huge day is clipped and labelled, and the rest keep their height', () => {
  const days = [300, 9000, 200, 100, 300, 200, 100];
  expect(draw(BarChart, days)).toEqual([
    '  400 ┤ ↑9000',
    '      │▄█  ▄',
    '  200 ┤██▄ █▄',
    '      │███▄██▄',
    '    0 ╰▀▀▀▀▀▀▀',
  ]);
  expect(draw(BarChart, days.toReversed())[0]).toBe('  400 ┤ 9000↑');
  expect(draw(BarChart, days, 6, { unclipped: true }).join()).not.toContain('↑');
  expect(draw(LineChart, days)[0]).toContain('↑9000');
});

test('a line is drawn in braille, with box characters for a font without it, and in ASCII', () => {
  const rising = [100, 200, 300, 300];
  expect(draw(LineChart, rising, 5)).toEqual(['  300 ┤  ⡰⠒', '  200 ┤⢀⠎', '  100 ┤⠊', '      ╰────']);
  expect(draw(LineChart, rising, 5, { theme: BOXES })).toEqual([
    '  300 ┤  ╭─',
    '  200 ┤ ╭╯',
    '  100 ┤─╯',
    '      ╰────',
  ]);
  expect(draw(LineChart, rising, 5, { theme: new Theme('true', 'dark', true) })[0]).toBe('  300 +  +-');
});

test('a picture has braille as dots, which need no font', () => {
  const svg = toSvg(['⢁'], 1, BRAILLE);
  expect(svg).toContain('d="M17 17h3v3h-3zM22 32h3v3h-3z"');
  expect(svg).not.toContain('<text');
});

test('the line follows the average, with the values as dots around it', () => {
  const points = [100, 300, 200].map((value) => ({ value, average: 200 }));
  expect(draw(LineChart, points, 5, { theme: BOXES })).toEqual(['  300 ┤ ·', '  200 ┤───', '  100 ┤·', '      ╰───']);
});

test('a forecast is drawn in its band, under its target', () => {
  const ahead = [{ value: null, guide: 100, low: 100, high: 200 }];
  expect(draw(LineChart, [0, 0, ...ahead, ...ahead], 6, { theme: BOXES, target: 300, fromZero: true })).toEqual([
    '  300 ┤----',
    '  200 ┤  ░░',
    '  100 ┤  --',
    '    0 ┤──',
    '      ╰────',
  ]);
});

test('in braille a forecast is a line between the dotted edges of its range', () => {
  const points = Array(4).fill({ value: null, guide: 100, low: 0, high: 200 });
  expect(draw(LineChart, points, 5)).toEqual(['  200 ┤⠂⠂⠂⠂', '  100 ┤⠒⠒⠒⠒', '    0 ┤⠂⠂⠂⠂', '      ╰────']);
});

test('a speed that wavers by a fiftieth does not fill the chart', () => {
  const rows = draw(LineChart, [9900, 10_100, 9900], 12, { scale: SPEED_SCALE });
  expect(rows.filter((row) => /[\u2801-\u28ff]/.test(row)).length).toBeLessThanOrEqual(3);
});

test('a line over bars has its points and its dates where the bars have theirs', () => {
  const points = ['Mon', 'Tue', 'Wed'].map((label) => ({ value: 1, label, marked: label === 'Tue' }));
  const series = { points, scale: COUNT_SCALE, overBars: true };
  const size = { width: 50, height: 3 };
  const [line, bars] = [plotLine(series, size, true), plotBars(series, size)];
  const markOf = ({ rows }) => rows.at(-1).cells.findIndex(({ text }) => text === '▲');
  expect([line.labels, markOf(line)]).toEqual([bars.labels, markOf(bars)]);
  expect(markOf(line)).toBe(line.labels.indexOf('u'));
});

test('ticks are round, distinct and true, and the values fit between them', () => {
  const read = (tick) => {
    const [, amount, unit, minutes] = /^([\d.]+)(\D?)(\d*)$/.exec(tick);
    return amount * ({ k: 1e3, M: 1e6, m: 60, h: 3600 }[unit] ?? 1) + minutes * 60;
  };
  const amount = fc.oneof(fc.nat(20), fc.nat(2000), fc.nat(20_000), fc.nat(3_000_000));
  const scales = fc.constantFrom(COUNT_SCALE, TIME_SCALE);
  fc.assert(
    fc.property(scales, amount, amount, fc.integer({ min: 2, max: 60 }), (scale, lowest, rise, rows) => {
      const { ticks, levelOf } = axisFor(lowest, lowest + rise, rows, scale);
      const values = ticks.filter(Boolean).map(read);
      expect(values.length).toBeGreaterThanOrEqual(2);
      if (scale === COUNT_SCALE)
        expect(String(Math.round(values[1] - values[0]))).toMatch(rows < 5 ? /^[1-5]0*$/ : /^[125]0*$/);
      ticks.forEach((tick, level) => tick && expect(levelOf(read(tick))).toBeCloseTo(level));
      expect(levelOf(lowest)).toBeGreaterThan(-0.501);
      expect(levelOf(lowest + rise)).toBeLessThan(rows - 0.499);
    }),
    { numRuns: 1000, seed: 1 },
  );
});

test('any values fit any room, down to one cell', () => {
  const value = fc.option(fc.oneof(fc.nat(3), fc.double({ min: 0, max: 1e9, noNaN: true })));
  const points = fc.array(fc.record({ value, average: value, guide: value, low: value, high: value }), {
    maxLength: 12,
  });
  const plots = fc.constantFrom(plotBars, plotLine);
  fc.assert(
    fc.property(plots, points, fc.nat(30), fc.nat(5), fc.boolean(), (plot, points, columns, rows, braille) => {
      const size = { width: columns + 1, height: rows + 1 };
      const drawn = plot({ points, scale: COUNT_SCALE }, size, braille).rows;
      expect(drawn).toHaveLength(size.height + 1);
      for (const { tick, cells } of drawn) {
        expect(tick).toMatch(/^[\d.kM]{0,6}$/);
        expect(cells.map(({ text }) => text).join('').length).toBeLessThanOrEqual(size.width);
      }
    }),
    { numRuns: 300, seed: 1 },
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
