import { typedNumber } from '../../../../text/typed-numbers';
import { DECIMAL_MARKS, AmbiguousFileError } from '../options';
import { quoteCell } from '../skips';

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
  const separators = text.match(/[.,]/g) as DecimalMark[] | null;
  if (!separators || !/^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(text) || isAmbiguous(text)) return null;
  const last = separators.at(-1)!;
  // A mark that occurs twice groups thousands.
  return separators.filter((mark) => mark === last).length === 1 ? last : otherMark(last);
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

interface DecimalEvidence {
  fileName: string;
  delimiter: string;
  stated?: keyof typeof DECIMAL_MARKS;
  /** Cells that may have a fraction, and cells that cannot. */
  decimals: string[];
  counts: string[];
}

export type DecimalReader = (written: string, row: number) => number;

/** Reads numbers that may have a fraction, taking the mark in one such as 1,234 from the file's other numbers. */
export function decimalReader({ fileName, delimiter, stated, decimals, counts }: DecimalEvidence): DecimalReader {
  const separators = new Set([
    ...decimals.map(decimalMarkOf).filter((mark) => mark !== null),
    ...counts.filter(isAmbiguous).map((count) => otherMark(tidy(count).includes(',') ? ',' : '.')),
  ]);
  const settled = stated ? DECIMAL_MARKS[stated] : separators.size === 1 ? [...separators][0] : undefined;
  return (written, row) => {
    // Where commas separate cells, a point is a decimal point.
    const isPlain = separators.size === 0 && delimiter === ',' && written.includes('.');
    if (settled || isPlain || !isAmbiguous(written)) return parseNumber(written, settled);
    throw new AmbiguousFileError(
      `In row ${row} of ${fileName}, the mark in ${quoteCell(written)} could be a decimal point or group thousands`,
      'add --decimal-mark point or comma',
      [
        { label: 'Decimals have a point, as in 1.5', options: { decimalMark: 'point' } },
        { label: 'Decimals have a comma, as in 1,5', options: { decimalMark: 'comma' } },
      ],
    );
  };
}

export interface Bounds {
  from: number;
  to: number;
}

/** The characters an hour that a person can read, from a beginner's crawl to skimming. */
export const POSSIBLE_SPEED: Bounds = { from: 300, to: 100_000 };
export const USUAL_SPEED: Bounds = { from: 1500, to: 30_000 };

/** The seconds that one row of a log usually has. */
export const USUAL_SITTING: Bounds = { from: 6 * 60, to: 16 * 3600 };

export const isBetween = (value: number, { from, to }: Bounds): boolean => value >= from && value <= to;
