import { typedNumber } from '../../../../text/typed-numbers';
import { Doubt } from '../doubt';
import { DECIMAL_MARKS } from '../options';
import { shown } from '../outcome';

type DecimalMark = '.' | ',';

const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/[\s'’\p{Cf}]/gu, '')
    .replace('−', '-');

/** Empty, or what people and spreadsheets put where there is no figure. */
export const isBlank = (cell: string): boolean => /^([-–—ー?]*|n\/?a|null|none|なし)$/i.test(tidy(cell));

/** What a formula leaves when it fails, such as #DIV/0!. */
export const isFormulaError = (cell: string): boolean => /^(#[a-z/0]+[!?]?|nan)$/i.test(cell.trim());

const isAmbiguous = (written: string): boolean => /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(tidy(written));

/** The decimal mark that a number's spelling gives away; null for 12 or 1,234, which could be either. */
function decimalMarkOf(written: string): DecimalMark | null {
  const text = tidy(written);
  const marks = text.match(/[.,]/g) as DecimalMark[] | null;
  if (!marks || !/^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(text) || isAmbiguous(text)) return null;
  const last = marks.at(-1)!;
  // A mark that occurs twice groups thousands.
  return marks.filter((mark) => mark === last).length === 1 ? last : otherMark(last);
}

const otherMark = (mark: DecimalMark): DecimalMark => (mark === '.' ? ',' : '.');

const shapeWith = (decimal: DecimalMark, group = otherMark(decimal)): RegExp =>
  new RegExp(`^[-+]?(\\d*|\\d{1,3}([${group}]\\d{2,3})*[${group}]\\d{3})([${decimal}]\\d*)?(e[-+]?\\d+)?$`, 'i');

const SHAPES = { '.': shapeWith('.'), ',': shapeWith(',') };

/** A number as a spreadsheet in any locale writes it, or NaN. `fallback` settles the ambiguous ones. */
export function parseNumber(written: string, fallback: DecimalMark = '.'): number {
  if (/^\d+(\.\d+)?$/.test(written) && fallback === '.') return Number(written);
  const mark = decimalMarkOf(written) ?? fallback;
  const text = tidy(written);
  if (!SHAPES[mark].test(text) || !/\d/.test(text)) return NaN;
  return Number(text.replaceAll(otherMark(mark), '').replace(',', '.'));
}

/** A count of characters: 0 if blank, NaN if it is none. It has no fraction, so a mark before three digits groups thousands. */
export function parseCount(written: string): number {
  if (isBlank(written)) return 0;
  const text = tidy(written).replace(/^[~約]|(文字|字|char(acter)?s?)$/gi, '');
  const plain = parseNumber(text, text.includes('.') ? ',' : '.');
  return Number.isNaN(plain) ? typedNumber(text.replace(/,(?=\d\d?\D)/, '.')) : plain;
}

/** The size of the last digit written in a number such as 1.79E+09; 0 for one without an exponent. */
export function resolutionOf(written: string): number {
  const match = /^\d+(?:[.,](\d*))?e\+?(\d+)$/i.exec(written.trim());
  return match ? 10 ** (Number(match[2]) - (match[1]?.length ?? 0)) : 0;
}

interface MarkEvidence {
  fileName: string;
  delimiter: string;
  stated?: keyof typeof DECIMAL_MARKS;
  /** Cells that may have a fraction, and cells that cannot. */
  decimals: string[];
  counts: string[];
}

export type DecimalReader = (written: string, row: number) => number;

/** Reads numbers that may have a fraction, taking the mark in one such as 1,234 from the file's other numbers. */
export function decimalReader({ fileName, delimiter, stated, decimals, counts }: MarkEvidence): DecimalReader {
  const marks = new Set([
    ...decimals.map(decimalMarkOf).filter((mark) => mark !== null),
    ...counts.filter(isAmbiguous).map((count) => otherMark(tidy(count).includes(',') ? ',' : '.')),
  ]);
  const settled = stated ? DECIMAL_MARKS[stated] : marks.size === 1 ? [...marks][0] : undefined;
  return (written, row) => {
    // Where commas separate cells, a point is a decimal point.
    const isPlain = marks.size === 0 && delimiter === ',' && written.includes('.');
    if (settled || isPlain || !isAmbiguous(written)) return parseNumber(written, settled);
    throw new Doubt(
      `In row ${row} of ${fileName}, the mark in ${shown(written)} could be a decimal point or group thousands`,
      'add --decimal-mark point or comma',
      [
        { label: 'Decimals have a point, as in 1.5', options: { decimalMark: 'point' } },
        { label: 'Decimals have a comma, as in 1,5', options: { decimalMark: 'comma' } },
      ],
    );
  };
}
