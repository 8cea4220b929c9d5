import { UserError } from '../../errors';
import { civilDay, toLocalDate, type Day } from '../../stats/calendar';
import { DATE_ORDERS, readingsOf, type DateOrder } from '../../stats/typed-date';
import { shown } from './outcome';

/** Day 0 of a spreadsheet's date numbers. */
const SPREADSHEET_EPOCH = civilDay(1899, 12, 30);

/** Reads a file's dates, in the order of day, month and year that all of them allow. */
export class DateReader {
  private orders: readonly DateOrder[];

  constructor(
    private readonly path: string,
    stated?: DateOrder,
  ) {
    this.orders = stated ? [stated] : DATE_ORDERS;
  }

  learnFrom(written: string): void {
    const readings = readingsOf(written);
    const fitting = this.orders.filter((order) => readings[order] !== null);
    if (fitting.length > 0) this.orders = fitting;
  }

  day(written: string, row: number): Day | null {
    if (/^[3-6]\d{4}(\.0*)?$/.test(written.trim())) return SPREADSHEET_EPOCH + Number(written);
    const readings = readingsOf(written);
    const possible = this.orders.filter((order) => readings[order] !== null);
    if (new Set(possible.map((order) => readings[order])).size <= 1) return possible[0] ? readings[possible[0]] : null;
    throw new UserError(
      `In row ${row} of ${this.path}, ${shown(written)} can be read as more than one date; add --date-order ${possible.join(' or ')}.`,
    );
  }

  /** Epoch seconds of a written date and time, which is local unless it names an offset; NaN if it is none. */
  instant(written: string, row: number): number {
    const text = written.normalize('NFKC').trim();
    if (/^\d{4}-\d\d-\d\d[T ].*(Z|[+-]\d\d:?\d\d)$/.test(text)) {
      return this.day(text, row) === null ? NaN : Date.parse(text.replace(' ', 'T')) / 1000;
    }
    const clock = /[T\s]([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?\s*([ap]m)?$/i.exec(text);
    const day = clock && this.day(text, row);
    if (!clock || day === null) return NaN;
    const hour = clock[4] ? (Number(clock[1]) % 12) + (/p/i.test(clock[4]) ? 12 : 0) : Number(clock[1]);
    return toLocalDate(day, hour).getTime() / 1000 + Number(clock[2]) * 60 + Number(clock[3]?.replace(',', '.') ?? 0);
  }
}
