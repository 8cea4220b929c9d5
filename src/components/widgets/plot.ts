// The geometry of bar charts, and what line charts share with them: values in, rows of glyphs out.
import type { Size } from '../../text/cells';
import type { Tone } from '../theme';
import { axisFor, ceilingOf, type Scale } from './axis';
import type { Glyphs } from './Text';

export const EIGHTHS = ' ▁▂▃▄▅▆▇█';
export const MARK: Glyphs = { text: '▲', tone: 'special' };
const RULE: Glyphs = { text: '─', tone: 'muted' };
const WIDEST_BAR = 9;
/** The axis and its ticks run through the middle of their rows, so a bar starts with half a row. */
const FOOT_EIGHTHS = 4;

export interface Point {
  /** Null where there is nothing to tell, as on a day still to come. */
  value: number | null;
  /** Written under the axis if there is room. */
  label?: string;
  /** Puts `MARK` on the axis. */
  marked?: boolean;
  /** The colour of a bar. */
  tone?: Tone;
}

export interface Series<Each extends Point = Point> {
  points: readonly Each[];
  scale: Scale;
  /** Makes room even for a huge value, where the peak is what the chart is about. */
  unclipped?: boolean;
  /** Said instead of the chart where no point has anything to draw. */
  empty?: string;
}

export interface Plot {
  /** From the top down to the axis, with a glyph in each cell. A row with a tick stands for that value. */
  rows: { tick: string; cells: Glyphs[] }[];
  labels: string;
}

/** Where bars stand: each is at the right of its slot. */
export function barLayout(count: number, width: number) {
  const slot = Math.max(1, Math.min(WIDEST_BAR, Math.floor(width / Math.max(1, count))));
  const bar = slot === 1 ? 1 : slot - Math.ceil(slot / 5);
  const start = (index: number): number => index * slot + slot - bar;
  return {
    bar,
    start,
    middle: (index: number): number => start(index) + bar / 2,
    labelColumn: (index: number, label: string): number => start(index) + Math.max(0, (bar - label.length) >> 1),
    /** With a cell of axis beyond the last bar. */
    length: Math.min(width, slot * count + 1),
  };
}

export function labelRow(
  points: readonly Point[],
  width: number,
  columnOf: (index: number, label: string) => number,
): string {
  let row = '';
  points.forEach(({ label }, index) => {
    if (!label) return;
    const column = columnOf(index, label);
    const clear = row === '' || column > row.length + (label.includes(' ') ? 1 : 0);
    if (clear && column >= 0 && column + label.length <= width) row = row.padEnd(column) + label;
  });
  return row;
}

export const axisLine = (length: number): Glyphs[] => Array<Glyphs>(length).fill(RULE);

export function writeOn(row: Glyphs[], start: number, text: string, tone: Tone): void {
  [...text].slice(0, row.length - start).forEach((glyph, offset) => (row[start + offset] = { text: glyph, tone }));
}

/** Puts an arrow in the top row for each value that is above the chart, and beside it the value, the largest first. */
export function labelClipped(top: Glyphs[], clipped: { column: number; value: number }[], scale: Scale): void {
  for (const { column } of clipped) writeOn(top, column, '↑', 'warning');
  for (const { column, value } of clipped.toSorted((a, b) => b.value - a.value)) {
    const text = scale.format(value);
    const isFree = (start: number): boolean =>
      start >= 0 &&
      start + text.length <= top.length &&
      top
        .slice(Math.max(0, start - 1), start + text.length + 1)
        .every((cell) => cell === top[column] || cell.tone !== 'warning');
    const start = [column + 1, column - text.length].find(isFree);
    if (start !== undefined) writeOn(top, start, text, 'warning');
  }
}

/** What a bar so many eighths high shows in a row, counted from 1 at the bottom. */
const barGlyph = (eighths: number, level: number): string =>
  EIGHTHS[Math.max(0, Math.min(8, eighths - (level - 1) * 8))]!;

export function plotBars({ points, scale, unclipped }: Series, { width, height }: Size): Plot {
  const { bar, start, middle, labelColumn, length } = barLayout(points.length, width);
  const values = points.map(({ value }) => value ?? 0);
  const highest = unclipped ? Math.max(0, ...values) : ceilingOf(values, 0, height + 1);
  const { levelOf, ticks } = axisFor(0, highest, height + 1, scale);
  const grid = [axisLine(length), ...Array.from({ length: height }, () => Array<Glyphs>(width).fill({ text: ' ' }))];
  const clipped: { column: number; value: number }[] = [];
  points.slice(0, width).forEach(({ value, marked, tone = 'bar' }, index) => {
    const draw = (level: number, text: string) => grid[level]!.fill({ text, tone }, start(index), start(index) + bar);
    const column = Math.floor(middle(index));
    if (value) {
      const rows = levelOf(value);
      const isClipped = value > highest && rows > height + 0.5;
      if (isClipped) clipped.push({ column, value });
      // An amount nearer to nothing than to half a row only thickens the axis.
      draw(0, rows < 0.25 ? '━' : '▀');
      const eighths = Math.min(Math.round(rows * 8) - FOOT_EIGHTHS, 8 * (isClipped ? height - 1 : height));
      for (let level = 1; level <= Math.ceil(eighths / 8); level++) draw(level, barGlyph(eighths, level));
    }
    if (marked) grid[0]![column] = MARK;
  });
  labelClipped(grid[height]!, clipped, scale);
  return {
    rows: grid.map((cells, level) => ({ tick: highest > 0 || level === 0 ? ticks[level]! : '', cells })).reverse(),
    labels: labelRow(points, width, labelColumn),
  };
}
