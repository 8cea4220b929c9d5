import { eastAsianWidth } from 'get-east-asian-width';

/** A width and a height, in terminal cells. */
export interface Size {
  width: number;
  height: number;
}

/** The least room for the dashboard, and for its view of the running session. */
export const SMALLEST_SCREEN: Size = { width: 40, height: 12 };
export const SMALLEST_NOW: Size = { width: 40, height: 10 };

const CONTROLS = /[\p{Cc}\p{Zl}\p{Zp}\p{Cs}]/gu;
/** Terminals disagree on how wide these are, and some of them reorder the line. */
const INVISIBLE = /[\p{Cf}\p{Mn}\p{Me}\p{Emoji_Modifier}\p{Regional_Indicator}\p{Default_Ignorable_Code_Point}]/gu;
const ALREADY_SAFE =
  /^[ -~\u2010-\u2027\u2190-\u25ff\u3000-\u3029\u3041-\u3096\u30a1-\u30ff\u4e00-\u9fff\uff01-\uff9f·]*$/;

/** Makes any text safe to print on one row: no escape codes, and every character has a width of one or two cells. */
export function printable(text: string): string {
  if (ALREADY_SAFE.test(text)) return text;
  const composed = text.replace(/.[\p{Mn}]+/gu, (cluster) => cluster.normalize('NFC'));
  return composed.replace(CONTROLS, (control) => (/\s/.test(control) ? ' ' : '\ufffd')).replace(INVISIBLE, '');
}

export const codeWidth = (code: number): number => (code < 0x1100 ? 1 : eastAsianWidth(code));

/** The terminal cells that printable text takes. */
export function cellWidth(text: string): number {
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if (code > 0xffff) index++;
    width += codeWidth(code);
  }
  return width;
}

/** The longest start of the text that fits. It stops there, so a giant line costs nothing. */
export function takeCells(text: string, width: number): string {
  let used = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index)!;
    if ((used += codeWidth(code)) > width) return text.slice(0, index);
    if (code > 0xffff) index++;
  }
  return text;
}

/** The longest end of the text that fits. */
export function takeLastCells(text: string, width: number): string {
  const reverse = (part: string): string => [...part].reverse().join('');
  return width > 0 ? reverse(takeCells(reverse(text.slice(-2 * width - 2)), width)) : '';
}

export function truncate(text: string, width: number): string {
  if (takeCells(text, width) === text) return text;
  return width > 0 ? `${takeCells(text, width - 1)}…` : '';
}

/** Breaks at spaces where there are any, and anywhere in Japanese. */
export function wrap(text: string, width: number, maxRows = Infinity): string[] {
  const rows: string[] = [];
  let rest = text;
  while (rest !== '' && rows.length < maxRows - 1) {
    const fitting = takeCells(rest, Math.max(2, width));
    const space = fitting === rest ? -1 : rest.lastIndexOf(' ', fitting.length);
    const row = space > fitting.length / 2 ? rest.slice(0, space) : fitting;
    rows.push(row);
    rest = rest.slice(row.length).replace(/^ /, '');
  }
  return rest === '' || maxRows < 1 ? rows : [...rows, truncate(rest, width)];
}

/** The text around a match, starting close enough for the match to show within `width` cells. */
export function aroundMatch(
  text: string,
  [start, end]: readonly [number, number],
  width: number,
): [string, string, string] {
  const before = printable(text.slice(Math.max(0, start - 2 * width), start));
  const match = printable(text.slice(start, Math.min(end, start + width)));
  const after = printable(text.slice(end, end + width));
  const room = Math.max(
    Math.min(10, width >> 2),
    width - cellWidth(match) - Math.min(cellWidth(after), width >> 2) - 1,
  );
  return [cellWidth(before) <= room ? before : `…${takeLastCells(before, room - 1)}`, match, after];
}

/** For text that keeps its rows: replaces every control character but tabs and line breaks. */
export const withoutControls = (text: string): string => text.replace(/(?![\t\n]|\r\n)\p{Cc}/gu, '\ufffd');
