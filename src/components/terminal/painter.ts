import { codeWidth } from '../../text/cells';
import { runsOf } from './styled';

export interface Position {
  x: number;
  y: number;
}

/** Each cell as its style, a NUL and its character. The second cell of a wide character is empty. */
type Cells = string[];

const BLANK = '\0 ';
/** Writing over this many unchanged cells costs more than jumping past them. */
const WORTH_A_JUMP = 5;

function cellsOf(row: string): Cells {
  const cells: Cells = [];
  for (const { text, codes } of runsOf(row)) {
    const style = codes.join(';');
    for (const character of text) {
      cells.push(`${style}\0${character}`);
      if (codeWidth(character.codePointAt(0)!) === 2) cells.push('');
    }
  }
  while (cells.at(-1) === BLANK) cells.pop();
  return cells;
}

const moveTo = ({ x, y }: Position): string => `\x1b[${y + 1};${x + 1}H`;

function rowChange(before: Cells, after: Cells, y: number): string {
  let output = '';
  let currentStyle = '';
  let pen = -Infinity;
  const reach = (x: number): void => {
    if (x - pen < WORTH_A_JUMP) return;
    output += moveTo({ x, y });
    pen = x;
  };
  const writeUpTo = (end: number): void => {
    for (; pen < end || after[pen] === ''; pen++) {
      if (after[pen] === '') continue;
      const [style, character] = after[pen]!.split('\0') as [string, string];
      if (style !== currentStyle) output += `\x1b[0${style && `;${style}`}m`;
      currentStyle = style;
      output += character;
    }
  };
  after.forEach((cell, x) => {
    if (cell === (before[x] ?? BLANK)) return;
    reach(x);
    writeUpTo(x + 1);
  });
  const shorter = after.length < before.length;
  if (shorter) {
    reach(after.length);
    writeUpTo(after.length);
  }
  return output + (currentStyle ? '\x1b[0m' : '') + (shorter ? '\x1b[K' : '');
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
      output = `${this.cursor ? '\x1b[?25l' : ''}${output}${cursor ? `${moveTo(cursor)}\x1b[?25h` : ''}`;
    this.rows = after;
    this.cursor = cursor;
    return output;
  }
}
