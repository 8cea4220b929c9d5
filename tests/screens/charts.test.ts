import { expect, test } from 'vitest';
import { AXIS_WIDTH, barChart } from '../../src/components/widgets/charts';

/** Each row as its mark and the glyph of each bar. */
function draw(values, height = 6) {
  const points = values.map((value) => ({ value }));
  return barChart(points, { width: AXIS_WIDTH + values.length, height }, { format: String })
    .slice(0, -1)
    .map((row) => row.map(({ text }) => text).join(''));
}

test('a bar ends at the mark for its value, in the middle of the row', () => {
  expect(draw([400, 200, 150])).toEqual(['  400 ┤▄  ', '      │█  ', '  200 ┤█▄ ', '      │███', '    0 ╰▀▀▀']);
});

test('the least amount of reading shows, and none does not', () => {
  expect(draw([400, 1, 0, null]).at(-1)).toBe('    0 ╰▀▀──');
});

test('a chart of one row still tells small values apart', () => {
  expect(draw([400, 200, 100], 3)[0]).toBe('  400 ┤█▄▂');
});
