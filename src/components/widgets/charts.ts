import { fit, line, muted, space, span, type Line, type Size, type Span } from '../line';
import type { Role } from '../theme';

const EIGHTHS = ' ▁▂▃▄▅▆▇█';
const WIDEST_BAR = 9;
/** The axis and its marks run through the middle of their rows, so a bar starts with half a row. */
const FOOT_EIGHTHS = 4;

export interface Point {
  /** Null where there is nothing to tell, as on a day still to come. */
  value: number | null;
  /** Written under the axis if there is room. */
  label?: string;
  role?: Role;
}

export interface Scale {
  format(value: number): string;
  /** A row stands for a round multiple of this, such as 3600 for hours. */
  unit?(perRow: number): number;
}

/** The least round number that is at least `value`: what one row of a chart stands for. */
function roundStep(value: number, scale: Scale): number {
  const unit = scale.unit?.(value) ?? 1;
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(1, value / unit)));
  const steps = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10].map((step) => Math.round(step * magnitude) * unit);
  return steps.find((step) => step >= value)!;
}

/** Every second or fifth row has a mark, counting up from the lowest value. */
const isMarked = (level: number, rows: number): boolean => rows < 3 || level % (rows > 10 ? 5 : 2) === 0;

/** The room that the marks of the vertical axis take. */
export const AXIS_WIDTH = 7;

function labelRow(labels: [column: number, text: string | undefined][], width: number): Line {
  let row = '';
  for (const [column, text] of labels) {
    if (text && (row === '' || column > row.length + (text.includes(' ') ? 1 : 0)) && column + text.length <= width)
      row = row.padEnd(column) + text;
  }
  return line(space(AXIS_WIDTH), muted(row));
}

const axisMark = (text: string, glyph: string): Line =>
  line(fit(muted(text), AXIS_WIDTH - 2, 'right'), muted(` ${glyph}`));

/** What a bar so many eighths high shows in a row, counted from 1 at the bottom. */
export const barGlyph = (eighths: number, level: number): string =>
  EIGHTHS[Math.max(0, Math.min(8, eighths - (level - 1) * 8))]!;

export function barChart(points: readonly Point[], { width, height }: Size, scale: Scale): Line[] {
  const rows = Math.max(1, height - 2);
  const plot = width - AXIS_WIDTH;
  const slot = Math.max(1, Math.min(WIDEST_BAR, Math.floor(plot / Math.max(1, points.length))));
  const bar = slot === 1 ? 1 : slot - Math.ceil(slot / 5);
  const top = rows * roundStep(Math.max(...points.map(({ value }) => value ?? 0)) / rows, scale);
  // In a very low chart the foot would hide half the values, so there a mark stands for the top of its row.
  const foot = rows < 3 ? 0 : FOOT_EIGHTHS;
  const heights = points.map(({ value }) => (value ? Math.round((value / top) * rows * 8) - foot : 0));
  const body = Array.from({ length: rows }, (_, row) => {
    const level = rows - row;
    const marked = isMarked(level, rows);
    const bars = points.map(({ role }, index): Span => {
      const glyph = barGlyph(heights[index]!, level);
      return { text: ' '.repeat(slot - bar) + glyph.repeat(bar), role: role ?? 'bar' };
    });
    return line(axisMark(marked ? scale.format((top * level) / rows) : '', marked ? '┤' : '│'), bars);
  });
  const labels = points.map(({ label }, index): [number, string | undefined] => [
    index * slot + slot - bar + Math.max(0, (bar - (label?.length ?? 0)) >> 1),
    label,
  ]);
  const feet = points.map(({ role, value }) => [
    muted('─'.repeat(slot - bar)),
    value ? span('▀'.repeat(bar), role ?? 'bar') : muted('─'.repeat(bar)),
  ]);
  return [
    ...body,
    line(axisMark('0', '╰'), feet, muted('─'.repeat(Math.max(0, Math.min(1, plot - slot * points.length))))),
    labelRow(labels, plot),
  ];
}

/** The value under each column, on straight lines between the points that have one. */
function interpolate(points: readonly Point[], columnOf: (index: number) => number): (number | undefined)[] {
  const columns: (number | undefined)[] = [];
  let previous: [number, number] | null = null;
  points.forEach(({ value }, index) => {
    if (value === null) return;
    const [from, start] = previous ?? [columnOf(index), value];
    for (let x = from; x <= columnOf(index); x++)
      columns[x] = start + ((value - start) * (x - from)) / Math.max(1, columnOf(index) - from);
    previous = [columnOf(index), value];
  });
  return columns;
}

/** For a level rather than an amount, so its axis need not start at zero. A freak value is cut off at the top. */
export function lineChart(
  points: readonly Point[],
  { width, height }: Size,
  scale: Scale,
  role: Role = 'accent',
): Line[] {
  const rows = Math.max(2, height - 2);
  const plot = width - AXIS_WIDTH;
  const columnOf = (index: number): number => Math.round((index * (plot - 1)) / Math.max(1, points.length - 1));
  const values = points.flatMap(({ value }) => value ?? []).sort((a, b) => a - b);
  const highest = Math.min(values.at(-1) ?? 1, 3 * (values[values.length >> 1] || Infinity));
  const step = roundStep((highest - (values[0] ?? 0)) / (rows - 1), scale);
  const low = Math.round((values[0] ?? 0) / step) * step;
  const high = low + step * (rows - 1);
  const grid = Array.from({ length: rows }, () => Array<string>(plot).fill(' '));
  let previous: number | undefined;
  interpolate(points, columnOf).forEach((value, x) => {
    const y = rows - 1 - Math.max(0, Math.min(rows - 1, Math.round((value! - low) / step)));
    const from = previous ?? y;
    for (let between = Math.min(from, y); between <= Math.max(from, y); between++) grid[between]![x] = '│';
    grid[from]![x] = y < from ? '╯' : '╮';
    grid[y]![x] = values.length === 1 ? '●' : y === from ? '─' : y < from ? '╭' : '╰';
    previous = y;
  });
  const body = grid.map((cells, row) => {
    const marked = values.length > 0 && isMarked(rows - 1 - row, rows);
    return line(
      axisMark(marked ? scale.format(high - step * row) : '', marked ? '┤' : '│'),
      span(cells.join(''), role),
    );
  });
  const labels = points.map(({ label }, index): [number, string | undefined] => [
    Math.min(columnOf(index), plot - (label?.length ?? 0)),
    label,
  ]);
  return [...body, line(axisMark('', '╰'), muted('─'.repeat(plot))), labelRow(labels, plot)];
}

export function sparkline(values: readonly number[]): Span {
  const sorted = values.toSorted((a, b) => a - b);
  const median = sorted[sorted.length >> 1] ?? 0;
  // At least a tenth either way, so that noise does not look like a trend.
  const [low, high] = [
    Math.min(sorted[0]!, median * 0.9),
    Math.min(median * 2, Math.max(sorted.at(-1)!, median * 1.1)),
  ];
  return span(
    values.map((value) => EIGHTHS[1 + Math.round(Math.min(1, (value - low) / (high - low)) * 6)]).join(''),
    'bar',
  );
}

export function progressBar(fraction: number, width: number, role: Role = 'accent'): Line {
  const filled = fraction >= 1 ? width : Math.max(0, Math.min(width - 1, Math.round(fraction * width)));
  return line(span('━'.repeat(filled), role), muted('─'.repeat(width - filled)));
}
