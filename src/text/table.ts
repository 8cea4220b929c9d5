import { cellWidth, printable, truncate, wrap } from './cells';

const GAP = 2;
const WIDEST_CELL = 100;
/** Text gives way down to this many cells before a column is dropped for it. */
const READABLE = 16;
/** And down to this many when there is nothing left to drop. */
const NARROWEST = 6;

interface Column {
  index: number;
  right: boolean;
  /** What becomes of text that is wider than the column. Without it the column never narrows. */
  overflow?: 'cut' | 'wrap';
  drop: number;
  width: number;
}

const totalWidth = (columns: Column[]): number => columns.reduce((sum, { width }) => sum + width + GAP, -GAP);

/** Takes from the widest text until the columns fit, or all of it is down to `least`. */
function narrowed(wanted: Column[], room: number, least: number): Column[] {
  const columns = wanted.map((column) => ({ ...column }));
  const texts = columns.filter(({ overflow }) => overflow);
  while (totalWidth(columns) > room) {
    const [widest] = texts.sort((a, b) => b.width - a.width);
    if (!widest || widest.width <= least) break;
    widest.width--;
  }
  return columns;
}

function fitted(columns: Column[], room: number): Column[] {
  if (totalWidth(columns) <= room) return columns;
  const filled = columns.filter(({ width }) => width > 0);
  const readable = narrowed(filled, room, READABLE);
  if (totalWidth(readable) <= room) return readable;
  const highest = Math.max(...filled.map(({ drop }) => drop));
  const kept = filled.filter(({ drop }) => drop < highest);
  return highest > 0 ? fitted(kept, room) : narrowed(filled, room, NARROWEST);
}

/**
 * Aligns rows by terminal cells, within `room`. `layout` has a letter for each column: `l` for left, `r` for right, and
 * `t` for text that may be cut short. A digit after it lets the column be dropped, the highest digits first. A last
 * column of `l` that may not be dropped wraps under itself.
 */
export function layOutTable(layout: string, rows: string[][], room: number): string[] {
  const kinds = [...layout.matchAll(/([lrt])(\d?)/g)];
  const last = kinds.length - 1;
  const cells = rows.map((row) =>
    row.map((cell, index) => (index < last ? truncate(printable(cell), WIDEST_CELL) : printable(cell))),
  );
  const wanted = kinds.map(([kind, letter, drop], index): Column => ({
    index,
    right: letter === 'r',
    overflow: letter === 't' ? 'cut' : kind === 'l' && index === last ? 'wrap' : undefined,
    drop: Number(drop),
    width: cells.reduce((widest, row) => Math.max(widest, cellWidth(row[index] ?? '')), 0),
  }));
  const columns = fitted(wanted, room);
  return cells.flatMap((row) => {
    const parts = columns.map(({ index, overflow, width }) =>
      wrap(row[index] ?? '', width, overflow === 'wrap' ? Infinity : 1),
    );
    return Array.from({ length: Math.max(1, parts.at(-1)?.length ?? 0) }, (_, line) =>
      columns
        .map(({ right, width }, place) => {
          const text = parts[place]![line] ?? '';
          const padding = ' '.repeat(Math.max(0, width - cellWidth(text)));
          return right ? padding + text : text + padding;
        })
        .join(' '.repeat(GAP))
        .trimEnd(),
    );
  });
}
