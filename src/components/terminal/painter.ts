import { codeWidth } from '../../text/cells';
import { runsOf } from './styled';

export interface Position {
  x: number;
  y: number;
}

/** Each cell's character and style. The second cell of a wide character is empty. */
interface Cells {
  characters: string[];
  styles: string[];
}

const FAINT = '2';
/** Writing over this many unchanged cells costs more than jumping past them. */
const WORTH_A_JUMP = 3;
/** Underline, background, inverse and strikethrough. */
const SHOWS_ON_BLANKS = /^(4|7$|9$|10)/;
/** Its numbers are no codes of their own. */
const TEXT_COLOUR = /38;(2;\d+;\d+|5);\d+/g;
/** The steps by which a list scrolls, and the fewest rows that are worth moving rather than writing. */
const SHIFTS = [1, -1, 2, -2];
const WORTH_A_SCROLL = 3;

interface Row {
  text: string;
  cells: Cells;
}

const EMPTY: Row = { text: '', cells: { characters: [], styles: [] } };

/** There are few styles, and each is asked about for thousands of cells. */
const verdicts = new Map<string, boolean>();

function showsOnBlanks(style: string): boolean {
  if (!verdicts.has(style)) {
    const codes = style.replace(TEXT_COLOUR, '').split(';');
    verdicts.set(
      style,
      codes.some((code) => SHOWS_ON_BLANKS.test(code)),
    );
  }
  return verdicts.get(style)!;
}

const isBlank = ({ characters, styles }: Cells, x: number): boolean => characters[x] === ' ' && styles[x] === '';

function cellsOf(row: string, faintCode: string): Cells {
  const cells: Cells = { characters: [], styles: [] };
  const { characters, styles } = cells;
  for (const { text, codes } of runsOf(row)) {
    // Codes are sorted, so a colour of the text's own comes after the grey, and wins.
    const style = codes.map((code) => (code === FAINT ? faintCode : code)).join(';');
    const blankStyle = showsOnBlanks(style) ? style : '';
    for (const character of text) {
      characters.push(character);
      styles.push(character === ' ' ? blankStyle : style);
      if (codeWidth(character.codePointAt(0)!) < 2) continue;
      characters.push('');
      styles.push('');
    }
  }
  while (isBlank(cells, characters.length - 1)) characters.pop();
  styles.length = characters.length;
  return cells;
}

const moveTo = ({ x, y }: Position): string => `\x1b[${y + 1};${x + 1}H`;

function rowChange(before: Cells, after: Cells, y: number): string {
  const { characters, styles } = after;
  let output = '';
  let currentStyle = '';
  let pen = -Infinity;
  const reach = (x: number): void => {
    if (x - pen < WORTH_A_JUMP) return;
    output += pen < 0 ? moveTo({ x, y }) : `\x1b[${x - pen}C`;
    pen = x;
  };
  const writeUpTo = (end: number): void => {
    for (; pen < end || characters[pen] === ''; pen++) {
      if (characters[pen] === '') continue;
      const style = styles[pen]!;
      if (style !== currentStyle && !(isBlank(after, pen) && !showsOnBlanks(currentStyle))) {
        output += `\x1b[0${style && `;${style}`}m`;
        currentStyle = style;
      }
      output += characters[pen];
    }
  };
  for (let x = 0; x < characters.length; x++) {
    if (characters[x] === (before.characters[x] ?? ' ') && styles[x] === (before.styles[x] ?? '')) continue;
    reach(x);
    writeUpTo(x + 1);
  }
  const shorter = characters.length < before.characters.length;
  if (shorter) {
    reach(characters.length);
    writeUpTo(characters.length);
  }
  return output + (currentStyle ? '\x1b[0m' : '') + (shorter ? '\x1b[K' : '');
}

/** Has the terminal move the rows of a list that scrolled, by deleting rows at one end and inserting at the other. */
function scroll(rows: Row[], after: readonly Row[]): string {
  for (const shift of rows.length === after.length ? SHIFTS : []) {
    const moved = after.flatMap(({ text }, y) => (text !== rows[y]!.text && text === rows[y + shift]?.text ? y : []));
    if (moved.length < WORTH_A_SCROLL) continue;
    const count = Math.abs(shift);
    const deleteAt = shift > 0 ? moved[0]! : moved.at(-1)! - count + 1;
    const insertAt = shift > 0 ? moved.at(-1)! + 1 : moved[0]! - count;
    rows.splice(deleteAt, count);
    rows.splice(insertAt, 0, ...Array<Row>(count).fill(EMPTY));
    return `${moveTo({ x: 0, y: deleteAt })}\x1b[${count}M${moveTo({ x: 0, y: insertAt })}\x1b[${count}L`;
  }
  return '';
}

/**
 * Turns Ink's whole frames into the few cells that changed, each placed absolutely. Ink's own renderer rewrites whole
 * rows, which is kilobytes for one cursor move, and relies on the terminal's rows not having reflowed.
 */
export class Painter {
  /** What is sent for faint text. */
  faintCode = FAINT;
  private rows: Row[] | null = null;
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
      .map((text, y) => (before[y]?.text === text ? before[y] : { text, cells: cellsOf(text, this.faintCode) }));
    let output = this.rows ? scroll(before, after) : '\x1b[0m\x1b[H\x1b[2J';
    for (let y = 0; y < Math.max(before.length, after.length); y++) {
      if (before[y] !== after[y]) output += rowChange((before[y] ?? EMPTY).cells, (after[y] ?? EMPTY).cells, y);
    }
    const moved = cursor?.x !== this.cursor?.x || cursor?.y !== this.cursor?.y;
    if (output || moved)
      output = `${this.cursor ? '\x1b[?25l' : ''}${output}${cursor ? `${moveTo(cursor)}\x1b[?25h` : ''}`;
    this.rows = after;
    this.cursor = cursor;
    return output;
  }
}
