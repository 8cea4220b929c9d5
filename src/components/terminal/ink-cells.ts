// Stands in for @alcalzone/ansi-tokenize inside Ink's output buffer; scripts/bundle-options.ts says why.

interface Cell {
  value: string;
  /** The escape codes in force. Ink gives the cells that it fills in itself an empty array. */
  styles: string | [];
}

const RESET = '\x1b[0m';
// eslint-disable-next-line no-control-regex
const STYLE_CODE = /(\x1b\[[\d;]*m)/;

export const tokenize = (row: string): string[] => row.split(STYLE_CODE);

export function styledCharsFromTokens(tokens: string[]): Cell[] {
  const cells: Cell[] = [];
  let styles = '';
  tokens.forEach((token, index) => {
    if (index % 2 === 1) styles = token === RESET ? '' : styles + token;
    else for (const value of token) cells.push({ value, styles });
  });
  return cells;
}

export function styledCharsToString(cells: Cell[]): string {
  let row = '';
  let current = '';
  for (const { value, styles } of cells) {
    const style = typeof styles === 'string' ? styles : '';
    if (style !== current) row += (current && RESET) + (current = style);
    row += value;
  }
  return row + (current && RESET);
}
