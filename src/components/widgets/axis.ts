// The vertical axis of a chart: what its rows stand for, which of them have a tick, and what is too large to fit.

export interface Scale {
  /** At most six cells. A tick written as nothing is left out. */
  format(value: number): string;
  /** The distances that ticks may be apart, least first. Without them: 1, 2, 5, 10 and so on. */
  steps?: readonly number[];
  /** The least share of its highest value that a line's axis covers, so that noise does not look like a trend. */
  leastSpread?: number;
}

/** 1, 2, 5, 10 and so on, times `unit`. */
export const roundSteps = (unit: number, digits = [1, 2, 5]): number[] =>
  Array.from({ length: 15 }, (_, power) => digits.map((digit) => unit * digit * 10 ** power)).flat();

const WHOLE_STEPS = roundSteps(1);
/** Under five rows there is none to waste, and near zero 3k, 6k, 9k is round enough. */
const CLOSE_STEPS = roundSteps(1, [1, 2, 3, 4, 5]);
/** A value this many times as far from the chart's floor as the next would flatten the rest. */
const HUGE = 2.5;
const FEWEST_TO_CLIP = 5;

export interface Axis {
  /** The height of a value in rows, from the middle of the lowest. */
  levelOf(value: number): number;
  /** One for each row, from the lowest up; empty where it has none. */
  ticks: string[];
}

/** Ticks are neither crowded nor too few to measure by. */
function tickDistances(rows: number): number[] {
  const least = rows < 5 ? 1 : Math.max(2, Math.ceil(rows / 7));
  const most = rows < 7 ? Math.max(1, rows - 1) : Math.floor((rows - 1) / 2);
  return Array.from({ length: most - least + 1 }, (_, index) => least + index);
}

/** The closest axis around some values that has round ticks, each written differently, and two if it has two rows. */
export function axisFor(lowest: number, highest: number, rows: number, scale: Scale): Axis {
  const { format, steps = rows < 5 && lowest < highest / 2 ? CLOSE_STEPS : WHOLE_STEPS } = scale;
  let best: (Axis & { perRow: number }) | undefined;
  for (const distance of tickDistances(rows)) {
    for (const step of steps) {
      const perRow = step / distance;
      if (best && perRow >= best.perRow) break;
      const spare = rows - 1 - (Math.ceil(highest / perRow - 0.5) - Math.round(lowest / perRow));
      if (spare < 0) continue;
      const floor = Math.max(0, Math.round(lowest / perRow) - (spare >> 1));
      const first = Math.ceil(floor / distance);
      const last = Math.floor((floor + rows - 1) / distance);
      // With the two that would come next, since 9,050 written as 9.1k is only found out beside its neighbours.
      const written = Array.from({ length: last - first + 3 }, (_, index) => format((first + index) * step));
      const shown = written.filter(Boolean);
      if (last - first < Math.min(1, rows - 1) || new Set(shown).size < shown.length) continue;
      const ticks = Array.from({ length: rows }, (_, level) => written[(floor + level) / distance - first] ?? '');
      best = { perRow, ticks, levelOf: (value) => value / perRow - floor };
    }
  }
  return best ?? { ticks: Array<string>(rows).fill(''), levelOf: () => 0 };
}

/**
 * The highest value that a chart of so many rows makes room for. Up to a tenth of the values are left above it if they
 * would flatten the rest, and the top row is then kept for their labels.
 */
export function ceilingOf(values: readonly number[], floor: number, rows: number): number {
  const sorted = values.filter((value) => value > 0).sort((a, b) => a - b);
  if (sorted.length >= FEWEST_TO_CLIP && rows > 2) {
    for (let index = Math.floor(sorted.length * 0.9); index < sorted.length; index++) {
      const usual = sorted[index - 1]!;
      const isHuge = sorted[index]! > Math.max(floor + HUGE * (usual - floor), 1.5 * usual);
      if (isHuge) return floor + ((usual - floor) * (rows - 0.5)) / (rows - 1.5);
    }
  }
  return sorted.at(-1) ?? 0;
}
