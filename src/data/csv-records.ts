import { stringify } from 'csv-stringify/sync';

/** Starts a CSV file, without which Excel does not read Japanese. */
export const BYTE_ORDER_MARK = '\ufeff';

/** One record as Excel reads it, without its line break. Text must have been through `guardFormula`. */
export const csvRecord = (cells: unknown[]): string =>
  stringify([cells], { eof: false, quoted_match: /[\r\n;\t]|^\s|\s$/, cast: { boolean: String } });

const FORMULA = /^'*\s*[=+\-@＝＋－＠]|^'*[\t\r]/;

export const isFormula = (text: string): boolean => FORMULA.test(text);

/** Keeps a spreadsheet from running text as a formula. Text that already starts so gets one more, so it reverses. */
export const guardFormula = (text: string): string => (isFormula(text) ? `'${text}` : text);

export const unguardFormula = (text: string): string =>
  text.startsWith("'") && isFormula(text) ? text.slice(1) : text;
