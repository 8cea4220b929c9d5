// The geometry of line charts.
import type { Size } from '../../text/cells';
import { axisFor, ceilingOf } from './axis';
import { boxCanvas, brailleCanvas, type Curve } from './canvas';
import { axisLine, barLayout, labelClipped, labelRow, MARK, writeOn, type Plot, type Point, type Series } from './plot';

export const GUIDE_TONE = 'special';
export const TARGET_TONE = 'good';

export interface LinePoint extends Point {
  /** The line follows these where there are any, and the values are dots around it. */
  average?: number | null;
  /** A second, dotted line: a forecast, or the pace that a goal needs. */
  guide?: number | null;
  /** The edges of the guide's range. */
  low?: number | null;
  high?: number | null;
}

export interface LineSeries extends Series<LinePoint> {
  /** A level to measure against, dotted across the chart. */
  target?: number | null;
  /** Written at the left end of the target, in ASCII. */
  targetLabel?: string;
  /** For a running total: the axis starts at nothing, and no value is clipped. */
  fromZero?: boolean;
  /** Puts each point where a bar chart of as many has its bar, so that one above the other shares its dates. */
  overBars?: boolean;
}

type Values = readonly (number | null | undefined)[];

const present = (values: Values): number[] => values.filter((value) => typeof value === 'number');

/** The value at each dot across, on straight lines between the points that have one. */
function interpolate(values: Values, xOf: (index: number) => number): number[] {
  const columns: number[] = [];
  let previous: { x: number; value: number } | undefined;
  values.forEach((value, index) => {
    if (typeof value !== 'number') return;
    const to = { x: xOf(index), value };
    const from = previous ?? to;
    for (let x = from.x; x < to.x; x++)
      columns[x] = from.value + ((to.value - from.value) * (x - from.x)) / (to.x - from.x);
    columns[to.x] = value;
    previous = to;
  });
  return columns;
}

/** A line chart shows a level rather than an amount, so its axis need not start at zero. */
export function plotLine(series: LineSeries, size: Size, braille: boolean): Plot {
  const { points, scale, target, targetLabel, fromZero, overBars, unclipped } = series;
  const { width, height } = size;
  const canvas = (braille ? brailleCanvas : boxCanvas)(size);
  const lastX = width * canvas.across - 1;
  const bars = overBars && points.length <= width ? barLayout(points.length, width) : null;
  const xOf = (index: number): number =>
    bars ? Math.floor(bars.middle(index) * canvas.across) : Math.round((index * lastX) / (points.length - 1 || 1));
  const columnOf = (index: number): number => Math.floor(xOf(index) / canvas.across);

  const valuesOf = (field: 'value' | 'average' | 'guide' | 'low' | 'high'): Values =>
    points.map((point) => point[field]);
  const [values, averages, guides] = [valuesOf('value'), valuesOf('average'), valuesOf('guide')];
  const [lows, highs] = [valuesOf('low'), valuesOf('high')];
  const references = present([...guides, ...lows, ...highs, target]);
  const all = [...present(values), ...present(averages), ...references];
  const lowest = fromZero || all.length === 0 ? 0 : Math.min(...all);
  const highest =
    fromZero || unclipped
      ? Math.max(lowest, ...all)
      : Math.max(lowest, ceilingOf(present(values), lowest, height), ...present(averages), ...references);
  const margin = Math.max(0, highest * (scale.leastSpread ?? 0) - (highest - lowest)) / 2;
  const { levelOf, ticks } = axisFor(lowest - margin, highest + margin, height, scale);
  const isClipped = (value: number): boolean => value > highest && levelOf(value) > height - 0.5;
  const yOf = (value: number): number =>
    Math.max(0, Math.min(height * canvas.down - 1, Math.floor((levelOf(value) + 0.5) * canvas.down)));
  const curveOf = (some: Values): Curve => interpolate(some, xOf).map(yOf);

  if (typeof target === 'number') {
    canvas.dashes(Array<number>(lastX + 1).fill(yOf(target)), TARGET_TONE);
    if (targetLabel) writeOn(canvas.cells[Math.floor(yOf(target) / canvas.down)]!, 0, `${targetLabel} `, TARGET_TONE);
  }
  if (present(lows).length > 0) canvas.fan(curveOf(lows), curveOf(guides), curveOf(highs), GUIDE_TONE);
  else canvas.dashes(curveOf(guides), GUIDE_TONE);
  const line = present(averages).length > 0 ? averages : values;
  if (line === averages) values.forEach((value, index) => value && canvas.dot(xOf(index), yOf(value), 'muted'));
  const curve = curveOf(line);
  const lone = curve.findIndex((y) => y !== undefined);
  if (lone >= 0 && lone === curve.length - 1) canvas.blob(lone, curve[lone]!, 'accent');
  else canvas.line(curve, 'accent');

  const clipped = values.flatMap((value, index) =>
    value && isClipped(value) ? { column: columnOf(index), value } : [],
  );
  labelClipped(canvas.cells[height - 1]!, clipped, scale);
  const axis = axisLine(bars?.length ?? width);
  for (const [index, { marked }] of points.entries()) if (marked) axis[columnOf(index)] = MARK;
  const rows = canvas.cells.map((cells, level) => ({ tick: all.length > 0 ? ticks[level]! : '', cells }));
  return {
    rows: [...rows.reverse(), { tick: '', cells: axis }],
    labels: labelRow(
      points,
      width,
      bars?.labelColumn ?? ((index, label) => Math.min(columnOf(index), width - label.length)),
    ),
  };
}
