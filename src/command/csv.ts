import { BYTE_ORDER_MARK, csvRecord, guardFormula } from '../data/csv-records';
import { withoutControls } from '../text/cells';

function cell(value: unknown): unknown {
  if (Array.isArray(value)) return cell(value.join(', '));
  return typeof value === 'string' ? guardFormula(withoutControls(value)) : value;
}

const record = (cells: unknown[]): string => `${csvRecord(cells)}\r\n`;

export const csvRows = (columns: string[], rows: object[]): string =>
  rows.map((row) => record(columns.map((column) => cell((row as Record<string, unknown>)[column])))).join('');

/** With a byte-order mark and CRLF, for Excel. */
export const toCsv = (columns: string[], rows: object[]): string =>
  BYTE_ORDER_MARK + record(columns) + csvRows(columns, rows);
