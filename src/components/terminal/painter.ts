import { codeWidth } from '../../text/cells';

export interface Position {
  x: number;
  y: number;
}

/** Each cell as its style, a NUL and its character. The second cell of a wide character is empty. */
type Cells = string[];

const BLANK = '\0 ';
// eslint-disable-next-line no-control-regex
const STYLE_CODE = /\x1b\[([\d;]*)m/;
/** Which attribute each code ends. */
const ENDS: Record<string, string[]> = { 22: ['1', '2'], 24: ['4'], 27: ['7'], 39: ['colour'] };

function cellsOf(row: string): Cells {
  const cells: Cells = [];
  const active = new Map<string, string>();
  row.split(STYLE_CODE).forEach((piece, index) => {
    if (index % 2 === 0) {
      const style = piece && [...active.values()].sort().join(';');
      for (const character of piece) {
        cells.push(`${style}\0${character}`);
        if (codeWidth(character.codePointAt(0)!) === 2) cells.push('');
      }
    } else if (piece === '0' || piece === '') {
      active.clear();
    } else if (ENDS[piece]) {
      for (const attribute of ENDS[piece]) active.delete(attribute);
    } else {
      active.set(piece.length > 1 ? 'colour' : piece, piece);
    }
  });
  return cells;
}

function rowChange(before: Cells, after: Cells, y: number): string {
  const same = (x: number): boolean => (before[x] ?? BLANK) === (after[x] ?? BLANK);
  let [first, last] = [0, Math.max(before.length, after.length) - 1];
  while (first <= last && same(first)) first++;
  while (last >= first && same(last)) last--;
  if (first > last) return '';
  if (after[first] === '') first--;
  let output = `\x1b[${y + 1};${first + 1}H`;
  let current = '';
  for (const cell of after.slice(first, last + 1).filter(Boolean)) {
    const [style, character] = cell.split('\0') as [string, string];
    if (style !== current) output += `\x1b[0${style && `;${style}`}m`;
    current = style;
    output += character;
  }
  return output + (current ? '\x1b[0m' : '') + (last >= after.length ? '\x1b[K' : '');
}

/**
 * Turns Ink's whole frames into the few cells that changed, each placed absolutely. Ink's own renderer rewrites whole
 * rows, which is kilobytes for one cursor move, and relies on the terminal's rows not having reflowed.
 */
export class Painter {
  private rows: { text: string; cells: Cells }[] | null = null;
  private cursor: Position | null = null;

  /** The next frame repaints everything. */
  forget(): void {
    this.rows = null;
  }

  /** What to write to get from the last frame to this one; empty if they are the same. */
  paint(frame: string, cursor: Position | null): string {
    const before = this.rows ?? [];
    const after = frame
      .split('\n')
      .map((text, y) => (before[y]?.text === text ? before[y] : { text, cells: cellsOf(text) }));
    let output = this.rows ? '' : '\x1b[0m\x1b[H\x1b[2J';
    for (let y = 0; y < Math.max(before.length, after.length); y++) {
      if (before[y] !== after[y]) output += rowChange(before[y]?.cells ?? [], after[y]?.cells ?? [], y);
    }
    const moved = cursor?.x !== this.cursor?.x || cursor?.y !== this.cursor?.y;
    if (output || moved)
      output = `${this.cursor ? '\x1b[?25l' : ''}${output}${cursor ? `\x1b[${cursor.y + 1};${cursor.x + 1}H\x1b[?25h` : ''}`;
    [this.rows, this.cursor] = [after, cursor];
    return output;
  }
}
