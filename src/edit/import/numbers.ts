export type DecimalMark = '.' | ',';

const tidy = (text: string): string =>
  text
    .normalize('NFKC')
    .replace(/[\s'’]/g, '')
    .replace('−', '-');

/** The decimal mark that a number's spelling gives away; null for 12 or 1,234, which could be either. */
export function decimalMarkOf(written: string): DecimalMark | null {
  const text = tidy(written);
  const marks = text.match(/[.,]/g) as DecimalMark[] | null;
  if (!marks || !/^[-+]?[\d.,]+(e[-+]?\d+)?$/i.test(text) || /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return null;
  const last = marks.at(-1)!;
  // A mark that occurs twice groups thousands.
  return marks.filter((mark) => mark === last).length === 1 ? last : last === '.' ? ',' : '.';
}

export const isAmbiguous = (written: string): boolean => /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(tidy(written));

/** A number as a spreadsheet in any locale writes it, or NaN. `mark` settles the ambiguous ones. */
export function parseNumber(written: string, mark: DecimalMark): number {
  if (/^\d+(\.\d+)?$/.test(written) && mark === '.') return Number(written);
  const [decimal, group] = (decimalMarkOf(written) ?? mark) === '.' ? ['.', ','] : [',', '.'];
  const text = tidy(written);
  const shape = new RegExp(
    `^[-+]?(\\d*|\\d{1,3}(\\${group}\\d{2,3})*\\${group}\\d{3})(\\${decimal}\\d*)?(e[-+]?\\d+)?$`,
    'i',
  );
  return shape.test(text) && /\d/.test(text) ? Number(text.replaceAll(group!, '').replace(',', '.')) : NaN;
}

/** A count has no fraction, so a mark before three digits groups thousands. */
export const parseCount = (written: string): number => parseNumber(written, written.includes('.') ? ',' : '.');

/** The size of the last digit written in a number such as 1.79E+09; 0 for one without an exponent. */
export function resolutionOf(written: string): number {
  const match = /^\d+(?:[.,](\d*))?e\+?(\d+)$/i.exec(written.trim());
  return match ? 10 ** (Number(match[2]) - (match[1]?.length ?? 0)) : 0;
}
