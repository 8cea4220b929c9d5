import { BYTE_ORDER_MARK, csvRecords } from '../data/export';
import { guardFormula } from '../data/exstatic';
import { withoutControls } from '../text/cells';

function cell(value: unknown): unknown {
  if (Array.isArray(value)) return cell(value.join(', '));
  return typeof value === 'string' ? guardFormula(withoutControls(value)) : value;
}

/** With a byte-order mark, without which Excel does not read Japanese. */
export function toCsv(columns: string[], rows: object[]): string {
  return (
    BYTE_ORDER_MARK +
    csvRecords([columns, ...rows.map((row) => columns.map((column) => cell((row as Record<string, unknown>)[column])))])
  );
}
