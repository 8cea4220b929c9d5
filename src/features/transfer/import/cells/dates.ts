import { civilDay, civilParts, dayOf, toLocalDate, type Day } from '../../../../core/calendar';
import { DATE_ORDERS, readingsOf, type DateOrder } from '../../../../text/typed-date';
import { AmbiguousFileError, type ImportOptions } from '../options';
import { quoteCell } from '../skips';

/** Day 0 of a spreadsheet's date numbers. */
const SPREADSHEET_EPOCH = civilDay(1899, 12, 30);
const YEAR_BEFORE_REIWA = 2018;
const LEAP_YEAR = 2000;
const YEARS_OFFERED = 15;
/** A step back of more than this, between dates without a year, is a new year. */
const HALF_YEAR = 183;

const WEEKDAY =
  /\([日月火水木金土](曜日?)?\)|[日月火水木金土]曜日?|\(?\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b\.?\)?,?/g;

const ORDER_NAMES = { dmy: 'day, month, year', mdy: 'month, day, year', ymd: 'year, month, day' };

/** Hours ahead of UTC. A zone with another name is taken for the reader's own. */
const ZONES: Record<string, number> = {
  z: 0,
  utc: 0,
  gmt: 0,
  jst: 9,
  cet: 1,
  cest: 2,
  est: -5,
  edt: -4,
  pst: -8,
  pdt: -7,
};
const CLOCK = new RegExp(
  String.raw`[t\s](?<hour>[01]?\d|2[0-3]):(?<minute>[0-5]\d)(?::(?<second>[0-5]\d(?:[.,]\d+)?))?\s*(?<half>[ap]m)?` +
    String.raw`\s*(?<zone>${Object.keys(ZONES).join('|')})?(?:(?<sign>[+-])(?<hours>\d\d?):?(?<minutes>\d\d)?)?$`,
);

/** The reader's day that a date stands for. */
export interface DatedCell {
  day: Day;
  /** For a date with a time zone, where other importers put it: on the day as written, and on the local calendar day. */
  otherDays?: [written: Day, calendar: Day];
}

/** The time of day at the end of a date, and the seconds that its zone is ahead of UTC, if it names one. */
function clockOf(written: string): { hour: number; seconds: number; offset: number | null } | null {
  const match = CLOCK.exec(written.normalize('NFKC').trim().toLowerCase());
  if (!match) return null;
  const { hour, minute, second, half, zone, sign, hours = 0, minutes = 0 } = match.groups!;
  // 8:00-9:00 is a sitting, not a time nine hours behind UTC.
  if (sign === '-' && !zone && !second && !match[0].startsWith('t')) return null;
  const ahead = (ZONES[zone ?? 'utc']! + Number(`${sign ?? ''}1`) * (Number(hours) + Number(minutes) / 60)) * 3600;
  return {
    hour: half ? (Number(hour) % 12) + (half === 'pm' ? 12 : 0) : Number(hour),
    seconds: Number(minute) * 60 + Number(second?.replace(',', '.') ?? 0),
    offset: zone || sign ? ahead : null,
  };
}

function instantOn(day: Day, { hour, seconds, offset }: NonNullable<ReturnType<typeof clockOf>>): number {
  return (offset === null ? toLocalDate(day, hour).getTime() / 1000 : (day * 24 + hour) * 3600 - offset) + seconds;
}

type DayByOrder = Record<DateOrder, Day | null>;

/** Takes off what spreadsheets add to a date. */
function bareDate(written: string): string {
  return written
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^'|\p{Cf}/gu, '')
    .replace(/[‐-―−ー]/g, '-')
    .replace(WEEKDAY, '')
    .trim()
    .replace(/^(?:令和|r)(\d\d?|元)/, (_, year: string) => String(YEAR_BEFORE_REIWA + (Number(year) || 1)))
    .replace(/^(?=\d\d年)/, '20')
    .replace(/(?<=\d) ?([-/.]) ?(?=\d)/g, '$1');
}

/** A date written without a year, such as 1月5日, Jan 5, 5-Jan or 1/5, in the year given. */
function withYear(text: string, year: number): string {
  if (/^\d\d?月\d\d?日$/.test(text)) return `${year}年${text}`;
  if (/^\d\d?\.\d\d?\.$/.test(text)) return `${text}${year}`;
  const separator = /^\d\d?([-/])\d\d?$/.exec(text)?.[1] ?? ' ';
  return `${text}${separator}${year}`;
}

function readingsOfCell(text: string): DayByOrder {
  if (!/^[3-6]\d{4}([.,]\d*)?$/.test(text)) return readingsOf(text);
  const day = SPREADSHEET_EPOCH + Number.parseInt(text);
  return { dmy: day, mdy: day, ymd: day };
}

const isDate = (readings: DayByOrder): boolean => DATE_ORDERS.some((order) => readings[order] !== null);

const lacksYear = (text: string): boolean =>
  !isDate(readingsOfCell(text)) && isDate(readingsOf(withYear(text, LEAP_YEAR)));

export const isWeekday = (written: string): boolean => /^[日月火水木金土]?$/.test(bareDate(written));

export const looksLikeDate = (written: string): boolean =>
  isDate(readingsOfCell(bareDate(written))) || lacksYear(bareDate(written));

/** Reads a file's dates, in the order of day, month and year that most of them allow. */
export class DateReader {
  /** How many dates each order makes sense of. */
  private readonly support = { dmy: 0, mdy: 0, ymd: 0 };
  private readonly years = { dmy: new Set<number>(), mdy: new Set<number>(), ymd: new Set<number>() };
  private settled: DateOrder[] | null = null;
  private previous: Day | null = null;
  private year: number | undefined;

  constructor(
    private readonly fileName: string,
    private readonly today: Day,
    private readonly options: Pick<ImportOptions, 'dateOrder' | 'year'>,
  ) {
    this.year = options.year;
  }

  /** The order of day, month and year, for the preview; null where every order reads the file alike. */
  get orderName(): string | null {
    return this.orders.length < DATE_ORDERS.length ? ORDER_NAMES[this.orders[0]!] : null;
  }

  learnFrom(written: string): void {
    const text = bareDate(written);
    const readings = readingsOfCell(lacksYear(text) ? withYear(text, LEAP_YEAR) : text);
    for (const order of DATE_ORDERS) {
      const day = readings[order];
      // Nobody logs reading years ahead, which is what tells 28/02/21 from a date in 2028.
      if (day === null || day > this.today + HALF_YEAR * 2) continue;
      this.support[order]++;
      this.years[order].add(civilParts(day).year);
    }
    this.settled = null;
  }

  /** Null if it is no date. Call it in the order of the rows, since dates without a year follow from the one before. */
  read(written: string, row: number, rollover: number): DatedCell | null {
    const day = this.writtenDay(written, row);
    if (day === null) return null;
    const clock = clockOf(written);
    if (!clock || clock.offset === null) return { day };
    const instant = instantOn(day, clock);
    return { day: dayOf(instant, rollover), otherDays: [day, dayOf(instant, 0)] };
  }

  /** Epoch seconds of a written date and time, which is local unless it names a zone; NaN if it is none. */
  instant(written: string, row: number): number {
    const clock = clockOf(written);
    const day = clock && this.writtenDay(written, row);
    return !clock || day === null ? NaN : instantOn(day, clock);
  }

  private writtenDay(written: string, row: number): Day | null {
    const text = bareDate(written);
    return lacksYear(text) ? this.dayWithoutYear(text, written, row) : this.choose(readingsOfCell(text), written, row);
  }

  private get orders(): DateOrder[] {
    if (this.options.dateOrder) return [this.options.dateOrder];
    this.settled ??= this.likeliestOrders();
    return this.settled;
  }

  private likeliestOrders(): DateOrder[] {
    const most = Math.max(...Object.values(this.support));
    const fitting = DATE_ORDERS.filter((order) => this.support[order] === most);
    // 13/01/24, 14/01/24 and 15/01/24 are three days, not one day in each of three years.
    const fewestYears = Math.min(...fitting.map((order) => this.years[order].size));
    return fitting.filter((order) => this.years[order].size <= 2 * fewestYears);
  }

  private choose(readings: DayByOrder, written: string, row: number): Day | null {
    const possible = this.orders.filter((order) => readings[order] !== null);
    const days = new Set(possible.map((order) => readings[order]));
    if (days.size === 1) return readings[possible[0]!];
    const where = `In row ${row} of ${this.fileName}, ${quoteCell(written)}`;
    if (days.size > 1) {
      const answers = possible.map((dateOrder) => ({ label: ORDER_NAMES[dateOrder], options: { dateOrder } }));
      throw new AmbiguousFileError(
        `${where} can be read as more than one date`,
        `add --date-order ${possible.join(' or ')}`,
        answers,
      );
    }
    if (this.options.dateOrder || (readings.dmy ?? readings.mdy) === null) return null;
    // If this one is swapped, so may others be that read well either way.
    const dateOrder = this.orders[0]!;
    throw new AmbiguousFileError(
      `${where} has its day and month in another order than the other dates`,
      `mend it, or add --date-order ${dateOrder} to skip it`,
      [{ label: `${ORDER_NAMES[dateOrder]}, skipping the rows that do not fit`, options: { dateOrder } }],
    );
  }

  private dayWithoutYear(text: string, written: string, row: number): Day | null {
    if (this.year === undefined) {
      const years = Array.from({ length: YEARS_OFFERED }, (_, ago) => civilParts(this.today).year - ago);
      const answers = years.map((year) => ({ label: `The first row is in ${year}`, options: { year } }));
      throw new AmbiguousFileError(
        `In row ${row} of ${this.fileName}, ${quoteCell(written)} has no year`,
        "give the first row's with --year",
        answers,
      );
    }
    const dayIn = (year: number): Day | null => this.choose(readingsOf(withYear(text, year)), written, row);
    const inSameYear = dayIn(this.year);
    const step = inSameYear === null || this.previous === null ? 0 : inSameYear - this.previous;
    if (Math.abs(step) > HALF_YEAR) this.year -= Math.sign(step);
    const day = dayIn(this.year);
    this.previous = day ?? this.previous;
    return day;
  }
}
