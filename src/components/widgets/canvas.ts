// What a line chart is drawn on: braille, or box characters for a font that has none.
import type { Size } from '../../text/cells';
import type { Tone } from '../theme';
import type { Glyphs } from './Text';

export const BRAILLE_BLANK = 0x2800;
/** The bit of each dot of a braille cell, by column and then by row from the top. */
export const BRAILLE_BITS = [
  [0x01, 0x02, 0x04, 0x40],
  [0x08, 0x10, 0x20, 0x80],
] as const;

/** A height for each dot across, with holes where the curve has not begun or has ended. */
export type Curve = readonly (number | undefined)[];

/** Dots are counted from the bottom left. A cell has one colour, so what is drawn later in another takes it over. */
export interface Canvas {
  /** The dots in a cell. */
  readonly across: number;
  readonly down: number;
  /** From the bottom up. */
  readonly cells: Glyphs[][];
  dot(x: number, y: number, tone: Tone): void;
  /** A reading that has no neighbour to be joined to. */
  blob(x: number, y: number, tone: Tone): void;
  line(curve: Curve, tone: Tone): void;
  dashes(curve: Curve, tone: Tone): void;
  /** An estimate between the edges of its range. */
  fan(low: Curve, middle: Curve, high: Curve, tone: Tone): void;
}

const blankCells = ({ width, height }: Size): Glyphs[][] =>
  Array.from({ length: height }, () => Array<Glyphs>(width).fill({ text: ' ' }));

export function brailleCanvas(size: Size): Canvas {
  const cells = blankCells(size);
  function dot(x: number, y: number, tone: Tone): void {
    const row = cells[y >> 2]!;
    const cell = row[x >> 1]!;
    const drawn = cell.tone === tone ? cell.text.charCodeAt(0) : BRAILLE_BLANK;
    row[x >> 1] = { text: String.fromCharCode(drawn | BRAILLE_BITS[x & 1]![3 - (y & 3)]!), tone };
  }
  /** Calls `visit` for each dot along a curve. Two columns share the rise between them. */
  function trace(curve: Curve, visit: (x: number, y: number) => void): void {
    curve.forEach((to, x) => {
      if (to === undefined) return;
      const from = curve[x - 1] ?? to;
      const rise = Math.abs(to - from);
      for (let step = 1; step < rise; step++) visit(step * 2 < rise ? x - 1 : x, from + step * Math.sign(to - from));
      visit(x, to);
    });
  }
  const line: Canvas['line'] = (curve, tone) => trace(curve, (x, y) => dot(x, y, tone));
  function dashes(curve: Curve, tone: Tone): void {
    let count = 0;
    trace(curve, (x, y) => count++ % 2 === 0 && dot(x, y, tone));
  }
  return {
    across: 2,
    down: 4,
    cells,
    dot,
    blob: (x, y, tone) => [0, 1, 2, 3].forEach((corner) => dot(x ^ (corner & 1), y ^ (corner >> 1), tone)),
    line,
    dashes,
    fan(low, middle, high, tone) {
      for (const edge of [low, high]) dashes(edge, tone);
      line(middle, tone);
    },
  };
}

export function boxCanvas(size: Size): Canvas {
  const cells = blankCells(size);
  const drawing =
    (text: string): Canvas['dot'] =>
    (x, y, tone) =>
      void (cells[y]![x] = { text, tone });
  const dashes: Canvas['dashes'] = (curve, tone) =>
    curve.forEach((y, x) => y !== undefined && drawing('-')(x, y, tone));
  return {
    across: 1,
    down: 1,
    cells,
    dot: drawing('·'),
    blob: drawing('●'),
    line: (curve, tone) =>
      curve.forEach((to, x) => {
        if (to === undefined) return;
        const from = curve[x - 1] ?? to;
        for (let y = Math.min(from, to); y <= Math.max(from, to); y++) drawing('│')(x, y, tone);
        drawing(to > from ? '╯' : '╮')(x, from, tone);
        drawing(to === from ? '─' : to > from ? '╭' : '╰')(x, to, tone);
      }),
    dashes,
    fan(low, middle, high, tone) {
      low.forEach((bottom = Infinity, x) => {
        for (let y = bottom; y <= (high[x] ?? -1); y++) drawing('░')(x, y, 'muted');
      });
      dashes(middle, tone);
    },
  };
}
