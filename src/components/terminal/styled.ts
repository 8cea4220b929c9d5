// Rows of text with escape codes for their styles, as Ink makes them.
import { cellWidth, takeCells } from '../../text/cells';

// eslint-disable-next-line no-control-regex
const STYLE_CODE = /\x1b\[([\d;]*)m/g;
// eslint-disable-next-line no-control-regex
const LAST_CODES = /(\x1b\[[\d;]*m)*$/;
/** The attributes that each closing code ends. */
const ENDS: Record<string, string[]> = {
  22: ['1', '2'],
  23: ['3'],
  24: ['4'],
  27: ['7'],
  29: ['9'],
  39: ['colour'],
  49: ['background'],
};

/** Text in one style. */
export interface StyledRun {
  text: string;
  /** The ANSI style codes in force, such as `1` for bold and `38;2;0;95;31` for a colour. */
  codes: string[];
}

export const unstyled = (row: string): string => (row.includes('\x1b') ? row.replace(STYLE_CODE, '') : row);

export const styledWidth = (row: string): number => cellWidth(unstyled(row));

export function runsOf(row: string): StyledRun[] {
  const runs: StyledRun[] = [];
  const active = new Map<string, string>();
  row.split(STYLE_CODE).forEach((piece, index) => {
    if (index % 2 === 0) {
      if (piece !== '') runs.push({ text: piece, codes: [...active.values()].sort() });
    } else if (piece === '0' || piece === '') {
      active.clear();
    } else if (ENDS[piece]) {
      for (const attribute of ENDS[piece]) active.delete(attribute);
    } else {
      active.set(piece.length === 1 ? piece : /^(4|10)/.test(piece) ? 'background' : 'colour', piece);
    }
  });
  return runs;
}

function dropCells(text: string, width: number): string {
  const dropped = takeCells(text, width);
  if (cellWidth(dropped) >= width) return text.slice(dropped.length);
  return ` ${text.slice(takeCells(text, width + 1).length)}`;
}

/** The cells from `from` up to `to`, with every code kept so that styles stay balanced. Half a character is blank. */
export function sliceStyled(row: string, from: number, to: number): string {
  let x = 0;
  const cut = (text: string): string => {
    const start = x;
    x += cellWidth(text);
    if (start >= from && x <= to) return text;
    const room = Math.min(x, to) - Math.max(start, from);
    if (room <= 0) return '';
    const kept = takeCells(dropCells(text, from - start), room);
    return kept + ' '.repeat(room - cellWidth(kept));
  };
  return row
    .split(STYLE_CODE)
    .map((piece, index) => (index % 2 === 0 ? cut(piece) : `\x1b[${piece}m`))
    .join('');
}

/** Cuts a row to a width, ending in an ellipsis if anything is lost. */
export function truncateStyled(row: string, width: number): string {
  const plain = unstyled(row);
  if (takeCells(plain, width) === plain) return row;
  const kept = sliceStyled(row, 0, cellWidth(takeCells(plain, width - 1)));
  // Before the codes that close the last character's style, so that it has that style too.
  return width > 0 ? kept.replace(LAST_CODES, '…$&') : '';
}
