import { cellWidth, printable, takeCells, wrap } from '../text/cells';
import type { Role } from './theme';

export interface Span {
  text: string;
  role?: Role;
  /** Drawn inverted, as a cursor. */
  inverse?: boolean;
}

/** One row of the screen. */
export type Line = Span[];

export type Part = string | Span | Part[] | false | null | undefined;

export interface Size {
  width: number;
  height: number;
}

/** The only way that text enters a line, so none can carry an escape code. */
export const span = (text: string, role?: Role): Span => ({ text: printable(text), role });

export const muted = (text: string): Span => span(text, 'muted');
export const strong = (text: string): Span => span(text, 'strong');
export const accent = (text: string): Span => span(text, 'accent');

export function line(...parts: Part[]): Line {
  return parts.flatMap((part) =>
    !part ? [] : typeof part === 'string' ? span(part) : Array.isArray(part) ? line(...part) : part,
  );
}

export const widthOf = (row: Line): number => row.reduce((width, { text }) => width + cellWidth(text), 0);

export const space = (width: number): Span => ({ text: ' '.repeat(Math.max(0, width)) });

/** Cuts a line to a width, ending in an ellipsis if anything is lost. */
export function clip(part: Part, width: number): Line {
  const row = line(part);
  if (widthOf(row) <= width) return row;
  const kept: Line = [];
  let room = width - 1;
  for (const piece of row) {
    const text = takeCells(piece.text, room);
    if (text !== piece.text) return width > 0 ? [...kept, { ...piece, text: `${text}…` }] : [];
    kept.push(piece);
    room -= cellWidth(text);
  }
  return kept;
}

/** Exactly `width` cells. */
export function fit(part: Part, width: number, align: 'left' | 'right' = 'left'): Line {
  const row = clip(part, width);
  const padding = space(width - widthOf(row));
  return align === 'left' ? [...row, padding] : [padding, ...row];
}

/** One part at each end. The right one is dropped whole if they do not both fit. */
export function spread(left: Part, right: Part, width: number): Line {
  const room = width - widthOf(line(left)) - widthOf(line(right));
  return room >= 2 ? line(left, space(room), right) : clip(left, width);
}

/** Joins the parts that are there. */
export function join(parts: Part[], separator: Part = muted(' · ')): Line {
  return line(parts.filter(Boolean).map((part, index) => [index > 0 && separator, part]));
}

/** As many whole parts as fit, in order. */
export function joinFitting(parts: Part[], width: number, separator?: Part): Line {
  const present = parts.filter(Boolean);
  while (present.length > 1 && widthOf(join(present, separator)) > width) present.pop();
  return join(present, separator);
}

export function paragraph(text: string, width: number, role?: Role, maxRows?: number): Line[] {
  return wrap(printable(text), width, maxRows).map((row) => [{ text: row, role }]);
}

/** Exactly `height` rows. */
export function padRows(rows: Line[], height: number): Line[] {
  return Array.from({ length: Math.max(0, height) }, (_, index) => rows[index] ?? []);
}

export function sideBySide(blocks: [rows: Line[], width: number][], gap: number): Line[] {
  const height = Math.max(...blocks.map(([rows]) => rows.length));
  return Array.from({ length: height }, (_, index) =>
    join(
      blocks.map(([rows, width]) => fit(rows[index], width)),
      space(gap),
    ),
  );
}

/** Stacks the blocks that have rows, with a blank row between them if `spaced`. */
export function stack(blocks: (Line[] | false | null | undefined)[], spaced = true): Line[] {
  return blocks
    .filter((block): block is Line[] => Boolean(block && block.length))
    .flatMap((block, index) => (index > 0 && spaced ? [[], ...block] : block));
}
