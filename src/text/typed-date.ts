import { UsageError } from '../core/errors';
import { civilDay, civilParts, type Day } from '../core/calendar';
import { lastDays, rangeAround, stepRange, type CalendarUnit, type Range } from '../core/range';

/** How to read a date such as 01/02/2024. */
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const TIME_OF_DAY = /(?:t|,?\s+)\d{1,2}:\d\d.*$/;

function realDay(year: number, month: number, date: number): Day | null {
  const day = civilDay(year < 100 ? year + 2000 : year, month, date);
  const parts = civilParts(day);
  return parts.month === month && parts.date === date && parts.year >= 1000 ? day : null;
}

function monthNumber(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name)) + 1;
}

/** What a written date means under each order. They differ only for forms such as 01/02/2024; null is no date. */
export function readingsOf(written: string): Record<DateOrder, Day | null> {
  const text = written.normalize('NFKC').trim().toLowerCase().replace(TIME_OF_DAY, '');
  const certain = (year: string, month: number, date: string): Record<DateOrder, Day | null> => {
    const day = realDay(Number(year), month, Number(date));
    return { dmy: day, mdy: day, ymd: day };
  };
  let match = /^(\d{4})[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)[日.]?$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (match) return certain(match[1]!, Number(match[2]), match[3]!);
  match = /^(\d\d?)(?:st|nd|rd|th|\.)?[ -]([a-z]{3,})\.?,?[ -](\d{4}|\d\d)$/.exec(text);
  if (match) return certain(match[3]!, monthNumber(match[2]!), match[1]!);
  match = /^([a-z]{3,})\.? (\d\d?)(?:st|nd|rd|th)?,? (\d{4})$/.exec(text);
  if (match) return certain(match[3]!, monthNumber(match[1]!), match[2]!);
  match = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/.exec(text);
  if (!match) return { dmy: null, mdy: null, ymd: null };
  // Only day-first locales write dates with dots.
  if (match[2] === '.') return certain(match[4]!, Number(match[3]), match[1]!);
  const first = Number(match[1]);
  const second = Number(match[3]);
  const year = Number(match[4]);
  // Japanese spreadsheets write 24/01/06 for 6 January 2024.
  const ymd = match[1]!.length === 2 && year < 100 ? realDay(first, second, year) : null;
  return { dmy: realDay(year, second, first), mdy: realDay(year, first, second), ymd };
}

const RANGE_HINT = 'today, yesterday, week, month, year, last-week, all, 30d, 2026-11, 2026 or FROM..TO';

/** A Japanese keyboard gives full-width letters, ー for a hyphen and 。 for a dot. */
const foldTyped = (typed: string): string =>
  typed
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/[‐‑−ー]/g, '-')
    .replaceAll('。', '.');

const OTHER_NAMES = new Map(
  Object.entries({
    today: 'day',
    yesterday: 'last-day',
    今日: 'day',
    昨日: 'last-day',
    今週: 'week',
    先週: 'last-week',
    今月: 'month',
    先月: 'last-month',
    今年: 'year',
    去年: 'last-year',
    昨年: 'last-year',
  }),
);

/** A period with a name, such as `week`, `last-month`, `30d`, `2026-11` or `2026`. */
function namedPeriod(text: string, today: Day): Range | null {
  const relative = /^(?:(this|last)[-_ ]?)?(day|week|month|year)$/.exec(OTHER_NAMES.get(text) ?? text);
  if (relative) {
    const current = rangeAround(relative[2] as CalendarUnit, today);
    return relative[1] === 'last' ? stepRange(current, -1) : current;
  }
  const days = /^([1-9]\d{0,4}) ?(?:d|days?)$/.exec(text);
  if (days) return lastDays(Number(days[1]), today);
  const year = /^([12]\d{3})年?$/.exec(text);
  if (year) return rangeAround('year', civilDay(Number(year[1]), 1, 1));
  const month = /^(\d{4})[-/.年](\d\d?)月?$/.exec(text);
  const firstOfMonth = month && realDay(Number(month[1]), Number(month[2]), 1);
  return firstOfMonth === null ? null : rangeAround('month', firstOfMonth);
}

/** A named period or a single date. */
function periodOf(typed: string, today: Day): Range | null {
  const text = foldTyped(typed);
  const named = namedPeriod(text, today);
  if (named) return named;
  const [day, other] = new Set(Object.values(readingsOf(text)).filter((reading) => reading !== null));
  if (other !== undefined)
    throw new UsageError(`"${typed}" can be read as more than one date; write it as YYYY-MM-DD.`);
  return day === undefined ? null : rangeAround('day', day);
}

const notADate = (text: string): UsageError => new UsageError(`"${text}" is not a date; write it as YYYY-MM-DD.`);

export function parseTypedDate(text: string, today: Day): Day {
  const period = periodOf(text, today);
  if (period?.unit !== 'day') throw notADate(text);
  return period.from;
}

/** One end of a range: a date, or a period that stands for its first or its last day. */
export function parseRangeEnd(text: string, end: 'from' | 'to', today: Day): Day {
  const period = periodOf(text, today);
  if (!period) throw notADate(text);
  return period[end];
}

export function rangeBetween(from: Day, to: Day): Range {
  if (from > to) throw new UsageError('The range ends before it starts; put the earlier date first.');
  return { unit: 'custom', from, to };
}

/** A range whose missing ends are those of `all`. */
export function openRange(from: Day | undefined, to: Day | undefined, all: Range): Range {
  if (from === undefined) return to === undefined ? all : rangeBetween(Math.min(all.from, to), to);
  return rangeBetween(from, to ?? Math.max(all.to, from));
}

/**
 * A range as typed, in any case or width: `all`, a period, a date, or `FROM..TO`, where either end may be left out.
 * `all` is the whole history; leave it out only to check the text.
 */
export function parseTypedRange(typed: string, today: Day, all = rangeAround('day', today)): Range {
  const text = foldTyped(typed);
  if (/^all([- ]time)?$/.test(text)) return all;
  const separated = text.split(/\s*(?:\.\.+|[~〜–]|\sto\s|\s-\s)\s*/);
  const whole = separated.length === 1 ? periodOf(typed, today) : null;
  if (whole) return whole;
  const ends = separated.length === 1 ? text.split(/\s+/) : separated;
  if (ends.length !== 2) throw new UsageError(`"${typed}" is not a date or a range; try ${RANGE_HINT}.`);
  const from = ends[0] ? parseRangeEnd(ends[0], 'from', today) : undefined;
  const to = ends[1] ? parseRangeEnd(ends[1], 'to', today) : undefined;
  return openRange(from, to, all);
}
