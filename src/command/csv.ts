import { BYTE_ORDER_MARK, csvRecord, guardFormula } from '../data/csv-records';
import { withoutControls } from '../text/cells';

function cell(value: unknown): unknown {
  if (Array.isArray(value)) return cell(value.join(', '));
  return typeof value === 'string' ? guardFormula(withoutControls(value)) : value;
}

/** With a byte-order mark and CRLF, for Excel. */
export function toCsv(columns: string[], rows: object[]): string {
  const records = rows.map((row) => columns.map((column) => cell((row as Record<string, unknown>)[column])));
  return BYTE_ORDER_MARK + [columns, ...records].map((cells) => `${csvRecord(cells)}\r\n`).join('');
}
