import { UserError } from '../../errors';
import { civilDay, toLocalDate, type Day } from '../../stats/calendar';
import { readingsOf, type DateOrder } from '../../stats/typed-date';
import { shown } from './outcome';

/** Day 0 of a spreadsheet's date numbers. */
const SPREADSHEET_EPOCH = civilDay(1899, 12, 30);

/** Reads a file's dates, taking the order of day and month from those that allow only one. */
export class DateReader {
  private readonly evident = new Set<DateOrder>();

  constructor(
    private readonly path: string,
    private readonly stated?: DateOrder,
  ) {}

  learnFrom(written: string): void {
    const { dmy, mdy } = readingsOf(written);
    if ((dmy === null) !== (mdy === null)) this.evident.add(dmy === null ? 'mdy' : 'dmy');
  }

  day(written: string, row: number): Day | null {
    if (/^[3-6]\d{4}(\.0*)?$/.test(written.trim())) return SPREADSHEET_EPOCH + Number(written);
    const readings = readingsOf(written);
    const order = this.stated ?? (this.evident.size === 1 ? [...this.evident][0] : undefined);
    if (order) return readings[order];
    if (readings.dmy === null || readings.mdy === null || readings.dmy === readings.mdy)
      return readings.dmy ?? readings.mdy;
    throw new UserError(
      `In row ${row} of ${this.path}, ${shown(written)} could be day first or month first; add --date-order dmy or mdy.`,
    );
  }

  /** Epoch seconds of a written date and time, which is local unless it names an offset; NaN if it is none. */
  instant(written: string, row: number): number {
    const text = written.normalize('NFKC').trim();
    if (/^\d{4}-\d\d-\d\d[T ].*(Z|[+-]\d\d:?\d\d)$/.test(text)) return Date.parse(text.replace(' ', 'T')) / 1000;
    const clock = /[T\s](\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?$/i.exec(text);
    const day = clock && this.day(text, row);
    if (!clock || day === null) return NaN;
    const hour = clock[4] ? (Number(clock[1]) % 12) + (/p/i.test(clock[4]) ? 12 : 0) : Number(clock[1]);
    return toLocalDate(day, hour).getTime() / 1000 + Number(clock[2]) * 60 + Number(clock[3]?.replace(',', '.') ?? 0);
  }
}
