import { UsageError } from '../errors';
import { civilDay, civilParts, type Day } from './calendar';
import { lastDays, rangeAround, type Range } from './range';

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
  const [first, second, year] = [Number(match[1]), Number(match[3]), Number(match[4])];
  // Japanese spreadsheets write 24/01/06 for 6 January 2024.
  const ymd = match[1]!.length === 2 && year < 100 ? realDay(first, second, year) : null;
  return { dmy: realDay(year, second, first), mdy: realDay(year, first, second), ymd };
}

export function parseTypedDate(text: string, today: Day): Day {
  const word = text.trim().toLowerCase();
  if (word === 'today') return today;
  if (word === 'yesterday') return today - 1;
  const [day, other] = new Set(Object.values(readingsOf(text)).filter((reading) => reading !== null));
  if (other !== undefined) throw new UsageError(`"${text}" can be read as more than one date; write it as YYYY-MM-DD.`);
  if (day === undefined) throw new UsageError(`"${text}" is not a date; write it as YYYY-MM-DD.`);
  return day;
}

export function rangeBetween(from: Day, to: Day): Range {
  if (from > to) throw new UsageError('The range ends before it starts; put the earlier date first.');
  return { unit: 'custom', from, to };
}

/** `today`, `week`, `month`, `year` or a number of days such as `30d`; null for anything else. */
export function namedRange(name: string, today: Day): Range | null {
  if (name === 'today' || name === 'day') return rangeAround('day', today);
  if (name === 'week' || name === 'month' || name === 'year') return rangeAround(name, today);
  const days = /^([1-9]\d{0,4})d$/.exec(name);
  return days ? lastDays(Number(days[1]), today) : null;
}

/** A range as typed in the dashboard: a name, a year, a month, one date, or two dates. */
export function parseTypedRange(typed: string, today: Day): Range {
  const text = typed.normalize('NFKC').trim().toLowerCase();
  const named = namedRange(text, today);
  if (named) return named;
  if (/^[12]\d{3}$/.test(text)) return rangeAround('year', civilDay(Number(text), 1, 1));
  const month = /^(\d{4})[-/.年](\d\d?)月?$/.exec(text);
  const firstOfMonth = month && realDay(Number(month[1]), Number(month[2]), 1);
  if (firstOfMonth !== null) return rangeAround('month', firstOfMonth);
  const separated = text.split(/\s*(?:\.\.+|[~〜–]|\sto\s|\s-\s)\s*/);
  const ends = separated.length === 1 && /^\S+\s+\S+$/.test(text) ? text.split(/\s+/) : separated;
  if (ends.length !== 2) return rangeAround('day', parseTypedDate(text, today));
  return rangeBetween(parseTypedDate(ends[0]!, today), parseTypedDate(ends[1] || 'today', today));
}
