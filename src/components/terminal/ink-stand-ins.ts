// Replacements for the parts of Ink that measure and place text; scripts/bundle-options.ts says why.
import type { TextProps } from 'ink';
import { cellWidth, wrap, type Size } from '../../text/cells';
import { sliceStyled, styledWidth, truncateStyled, unstyled } from './styled';

export const stringWidth = styledWidth;

/** Ink always draws in true colour, and the theme asks only for colours that the terminal has. */
export const colourSupport = { stdout: { level: 3 }, stderr: false };

/** Leaves line breaks and styles, and no other control character. */
export const sanitize = (text: string): string =>
  // eslint-disable-next-line no-control-regex
  text.replace(/[\0-\t\v-\x1a\x1c-\x1f\x7f-\x9f]|\x1b(?!\[[\d;]*m)/g, '');

export function measureText(text: string): Size {
  const rows = text === '' ? [] : text.split('\n');
  return { width: Math.max(0, ...rows.map(styledWidth)), height: rows.length };
}

function wrapRow(row: string, width: number): string[] {
  const plain = unstyled(row);
  let offset = 0;
  return wrap(plain, width).map((part) => {
    const start = plain.indexOf(part, offset);
    const from = cellWidth(plain.slice(0, start));
    offset = start + part.length;
    return sliceStyled(row, from, from + cellWidth(part));
  });
}

export function wrapText(text: string, maxWidth: number, mode: TextProps['wrap']): string {
  const width = Math.floor(maxWidth);
  const fit = (row: string): string | string[] => {
    const excess = styledWidth(row) - width;
    if (excess <= 0) return row;
    if (mode === 'wrap') return wrapRow(row, width);
    if (mode !== 'truncate-start' && mode !== 'truncate-middle') return truncateStyled(row, width);
    const head = mode === 'truncate-start' ? 0 : width >> 1;
    return `${sliceStyled(row, 0, head)}…${sliceStyled(row, head + excess + 1, Infinity)}`;
  };
  return text.split('\n').flatMap(fit).join('\n');
}

type Clip = Record<'x1' | 'x2' | 'y1' | 'y2', number>;
type Transformer = (row: string, index: number) => string;

/** The frame that Ink writes each piece of text into. */
export class Output {
  private readonly rows: { text: string; width: number }[];
  private readonly clips: Clip[];

  constructor({ width, height }: Size) {
    this.rows = Array.from({ length: height }, () => ({ text: '', width: 0 }));
    this.clips = [{ x1: 0, x2: width, y1: 0, y2: height }];
  }

  clip({ x1 = 0, x2 = Infinity, y1 = 0, y2 = Infinity }: Partial<Clip>): void {
    const outer = this.clips.at(-1)!;
    this.clips.push({
      x1: Math.max(x1, outer.x1),
      x2: Math.min(x2, outer.x2),
      y1: Math.max(y1, outer.y1),
      y2: Math.min(y2, outer.y2),
    });
  }

  unclip(): void {
    this.clips.pop();
  }

  write(x: number, y: number, text: string, { transformers }: { transformers: Transformer[] }): void {
    const { x1, x2, y1, y2 } = this.clips.at(-1)!;
    text.split('\n').forEach((plain, index) => {
      if (plain === '' || y + index < y1 || y + index >= y2) return;
      const whole = transformers.reduce((row, transform) => transform(row, index), plain);
      const end = x + styledWidth(whole);
      const visible = x < x1 || end > x2 ? sliceStyled(whole, x1 - x, x2 - x) : whole;
      this.place(y + index, Math.max(x, x1), Math.min(end, x2), visible);
    });
  }

  get(): { output: string; height: number } {
    return { output: this.rows.map(({ text }) => text.trimEnd()).join('\n'), height: this.rows.length };
  }

  private place(y: number, from: number, to: number, text: string): void {
    const row = this.rows[y]!;
    if (to <= from) return;
    row.text =
      from >= row.width
        ? row.text + ' '.repeat(from - row.width) + text
        : sliceStyled(row.text, 0, from) + text + sliceStyled(row.text, to, Infinity);
    row.width = Math.max(row.width, to);
  }
}
