// The geometry of charts: values in, rows of glyphs out.
import type { Size } from '../../text/cells';
import type { Tone } from '../theme';
import type { Glyphs } from './Text';

export const EIGHTHS = ' ▁▂▃▄▅▆▇█';
export const MARK: Glyphs = { text: '▲', tone: 'special' };
const WIDEST_BAR = 9;
/** The axis and its ticks run through the middle of their rows, so a bar starts with half a row. */
const FOOT_EIGHTHS = 4;

export interface Point {
  /** Null where there is nothing to tell, as on a day still to come. */
  value: number | null;
  /** In a line chart, the line follows these where there are any, and the values are dots around it. */
  average?: number | null;
  /** Written under the axis if there is room. */
  label?: string;
  /** In a line chart, puts `MARK` on the axis. */
  marked?: boolean;
  tone?: Tone;
}

export interface Scale {
  format(value: number): string;
  /** A row stands for a round multiple of this, such as 3600 for hours. */
  unit?(perRow: number): number;
}

export interface Plot {
  /** From the top down to the axis. A row with a tick stands for that value. */
  rows: { tick?: number; cells: Glyphs[] }[];
  labels: string;
}

/** The least round number that is at least `value`: what one row of a chart stands for. */
function roundStep(value: number, scale: Scale): number {
  const unit = scale.unit?.(value) ?? 1;
  const magnitude = 10 ** Math.floor(Math.log10(Math.max(1, value / unit)));
  const steps = [1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10].map((step) => Math.round(step * magnitude) * unit);
  return steps.find((step) => step >= value)!;
}

/** Every second or fifth row has a tick, counting up from the lowest value. */
const hasTick = (level: number, rows: number): boolean => rows < 4 || level % (rows > 10 ? 5 : 2) === 0;

function labelRow(points: readonly Point[], width: number, columnOf: (index: number, label: string) => number): string {
  let row = '';
  points.forEach(({ label }, index) => {
    if (!label) return;
    const column = columnOf(index, label);
    const clear = row === '' || column > row.length + (label.includes(' ') ? 1 : 0);
    if (clear && column + label.length <= width) row = row.padEnd(column) + label;
  });
  return row;
}

/** What a bar so many eighths high shows in a row, counted from 1 at the bottom. */
export const barGlyph = (eighths: number, level: number): string =>
  EIGHTHS[Math.max(0, Math.min(8, eighths - (level - 1) * 8))]!;

export function plotBars(points: readonly Point[], { width, height }: Size, scale: Scale): Plot {
  const slot = Math.max(1, Math.min(WIDEST_BAR, Math.floor(width / Math.max(1, points.length))));
  const bar = slot === 1 ? 1 : slot - Math.ceil(slot / 5);
  // The top row's tick is in its middle, so the tallest bar may pass it by half a row.
  const step = roundStep(Math.max(0, ...points.map(({ value }) => value ?? 0)) / (height + 0.5), scale);
  const rows = Array.from({ length: height }, (_, row) => {
    const level = height - row;
    const cells = points.map(({ value, tone = 'bar' }) => {
      const glyph = barGlyph(Math.round(((value ?? 0) / step) * 8) - FOOT_EIGHTHS, level);
      return { text: ' '.repeat(slot - bar) + glyph.repeat(bar), tone };
    });
    return { tick: hasTick(level, height) ? step * level : undefined, cells };
  });
  const rule = (length: number): Glyphs => ({ text: '─'.repeat(length), tone: 'muted' });
  const feet = points.flatMap(({ value, tone = 'bar' }) => {
    if (!value) return rule(slot);
    // An amount nearer to nothing than to half a row only thickens the axis.
    const foot = { text: (value < step / 4 ? '━' : '▀').repeat(bar), tone };
    return slot > bar ? [rule(slot - bar), foot] : foot;
  });
  return {
    rows: [...rows, { tick: 0, cells: [...feet, rule(width > slot * points.length ? 1 : 0)] }],
    labels: labelRow(
      points,
      width,
      (index, label) => index * slot + slot - bar + Math.max(0, (bar - label.length) >> 1),
    ),
  };
}

/** The value under each column, on straight lines between the points that have one. */
function interpolate(values: readonly (number | null)[], columnOf: (index: number) => number): number[] {
  const columns: number[] = [];
  let previous: { x: number; value: number } | undefined;
  values.forEach((value, index) => {
    if (value === null) return;
    const to = { x: columnOf(index), value };
    const from = previous ?? to;
    for (let x = from.x; x <= to.x; x++)
      columns[x] = from.value + ((to.value - from.value) * (x - from.x)) / Math.max(1, to.x - from.x);
    previous = to;
  });
  return columns;
}

/** The value of the lowest row and of each step up, so that the data fills the rows. A freak value is left above them. */
function levelsFor(sorted: readonly number[], rows: number, scale: Scale): { low: number; step: number } {
  const lowest = sorted[0] ?? 0;
  const highest = Math.min(sorted.at(-1) ?? 1, 3 * (sorted[sorted.length >> 1] || Infinity));
  const rise = Math.ceil(highest) - Math.floor(lowest);
  if (rise < rows - 1) return { low: Math.floor(lowest), step: 1 / Math.floor((rows - 1) / Math.max(1, rise)) };
  const step = roundStep((highest - lowest) / Math.max(1, rows - 1), scale);
  return { low: Math.round(lowest / step) * step, step };
}

/** A line chart shows a level rather than an amount, so its axis need not start at zero. */
export function plotLine(points: readonly Point[], { width, height }: Size, scale: Scale): Plot {
  const columnOf = (index: number): number => Math.round((index * (width - 1)) / Math.max(1, points.length - 1));
  const averaged = points.some(({ average }) => typeof average === 'number');
  const line = points.map(({ value, average = null }) => (averaged ? average : value));
  const sorted = points.flatMap(({ value, average }) => [value ?? [], average ?? []].flat()).sort((a, b) => a - b);
  const { low, step } = levelsFor(sorted, height, scale);
  const levelOf = (value: number): number => Math.max(0, Math.min(height - 1, Math.round((value - low) / step)));
  const grid = Array.from({ length: height }, () => Array<Glyphs>(width).fill({ text: ' ', tone: 'accent' }));
  const draw = (level: number, x: number, text: string, tone: Tone = 'accent'): void => {
    grid[level]![x] = { text, tone };
  };
  points.forEach(
    ({ value }, index) => averaged && value !== null && draw(levelOf(value), columnOf(index), '·', 'muted'),
  );
  const lone = line.filter((value) => value !== null).length === 1;
  let previous: number | undefined;
  interpolate(line, columnOf).forEach((value, x) => {
    const level = levelOf(value);
    const from = previous ?? level;
    for (let between = Math.min(from, level); between <= Math.max(from, level); between++) draw(between, x, '│');
    draw(from, x, level > from ? '╯' : '╮');
    draw(level, x, lone ? '●' : level === from ? '─' : level > from ? '╭' : '╰');
    previous = level;
  });
  const isTicked = (level: number): boolean => (step < 1 ? level % Math.round(1 / step) === 0 : hasTick(level, height));
  // A flat line has one value, and ticks above it would only round to the same words.
  const flat = sorted[0] === sorted.at(-1);
  const rows = grid.map((cells, level) => ({
    tick:
      sorted.length > 0 && (flat ? level === levelOf(sorted[0]!) : isTicked(level)) ? low + step * level : undefined,
    cells,
  }));
  const axis = Array<Glyphs>(width).fill({ text: '─', tone: 'muted' });
  for (const [index, { marked }] of points.entries()) if (marked) axis[columnOf(index)] = MARK;
  return {
    rows: [...rows.reverse(), { cells: axis }],
    labels: labelRow(points, width, (index, label) => Math.min(columnOf(index), width - label.length)),
  };
}
