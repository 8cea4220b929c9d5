import { UsageError } from '../core/errors';
import type { Day } from '../core/calendar';
import { rangeAround, type Range } from '../core/range';
import { monthNumber, namedPeriod, realDay, stretch, type Looking } from './typed-period';

/** How to read a date such as 01/02/2024. */
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const TIME_OF_DAY = /(?:t|,?\s+)\d{1,2}:\d\d.*$/;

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

const RANGE_HINT =
  'today, yesterday, week, month, year, last-week, all, 30d, 3m, ytd, november, 2026-11, 2026 or FROM..TO';

/** A Japanese keyboard gives full-width letters, ー for a hyphen and 。 for a dot. */
const foldTyped = (typed: string): string =>
  typed
    .normalize('NFKC')
    .trim()
    .toLowerCase()
    .replace(/[‐‑−ー]/g, '-')
    .replace(/\s+/g, ' ')
    .replaceAll('。', '.');

/** A weekday beside a date, as in `Fri, 18 Dec` or `12月18日(金)`, adds nothing to it. */
const WEEKDAY_BESIDE =
  /^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\.?,? (?=.*\d)| ?\([月火水木金土日]\)$/;

/** The days that a date in figures may be. One such as 12/20 has no year. */
function possibleDays(text: string, today: Day, looking: Looking): (Day | null)[] {
  const [, one, other] = /^(\d\d?)[-/](\d\d?)$/.exec(text) ?? [];
  if (!one) return Object.values(readingsOf(text));
  return [`${one}月${other}`, `${other}月${one}`].map((date) => namedPeriod(date, today, looking)?.from ?? null);
}

/** A named period or a single date. */
function periodOf(typed: string, today: Day, looking: Looking): Range | null {
  const text = foldTyped(typed).replace(TIME_OF_DAY, '').replace(WEEKDAY_BESIDE, '');
  const named = namedPeriod(text, today, looking);
  if (named) return named;
  const [day, other] = new Set(possibleDays(text, today, looking).filter((reading) => reading !== null));
  if (other !== undefined)
    throw new UsageError(`"${typed}" can be read as more than one date; write it as YYYY-MM-DD.`);
  return day === undefined ? null : rangeAround('day', day);
}

const notADate = (text: string): UsageError => new UsageError(`"${text}" is not a date; write it as YYYY-MM-DD.`);

export function parseTypedDate(text: string, today: Day): Day {
  const period = periodOf(text, today, 'back');
  if (period?.unit !== 'day') throw notADate(text);
  return period.from;
}

/** Whether a text is a date and no more, which cannot be told of one with a time of day. */
export const isTypedDate = (text: string, today: Day): boolean =>
  !TIME_OF_DAY.test(foldTyped(text)) && periodOf(text, today, 'back')?.unit === 'day';

/** One end of a range: a date, or a period that stands for its first or its last day. */
export function parseRangeEnd(text: string, end: 'from' | 'to', today: Day, looking: Looking = 'back'): Day {
  const period = periodOf(text, today, looking);
  if (!period) throw notADate(text);
  return period[end];
}

/** Both ends of a range, either of which may be missing. In `Dec 1` to `Dec 31`, the second may be still to come. */
export function parseRangeEnds(
  first: string | undefined,
  last: string | undefined,
  today: Day,
  looking: Looking = 'back',
): [from?: Day, to?: Day] {
  const from =
    first === undefined ? undefined : parseRangeEnd(first, 'from', today, looking === 'ahead' ? 'around' : looking);
  if (last === undefined) return [from];
  const to = parseRangeEnd(last, 'to', today, looking);
  return [from, from !== undefined && to < from ? parseRangeEnd(last, 'to', today, 'ahead') : to];
}

/** Whether a text is a length such as `30d` or `2w`, which for a goal is the time to come rather than that just past. */
export const isLengthAhead = (typed: string, today: Day): boolean =>
  stretch(foldTyped(typed), today, 'ahead')?.from === today;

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
export function parseTypedRange(
  typed: string,
  today: Day,
  all = rangeAround('day', today),
  looking: Looking = 'back',
): Range {
  const text = foldTyped(typed);
  if (/^(all([- ]time)?|全期間)$/.test(text)) return all;
  const separated = text.split(/\s*(?:\.\.+|[~〜–]|\sto\s(?!date$)|\s-\s)\s*/);
  const whole = separated.length === 1 ? periodOf(typed, today, looking) : null;
  if (whole) return whole;
  const ends = separated.length === 1 ? text.split(/\s+/) : separated;
  if (ends.length !== 2) throw new UsageError(`"${typed}" is not a date or a range; try ${RANGE_HINT}.`);
  const [from, to] = parseRangeEnds(ends[0] || undefined, ends[1] || undefined, today, looking);
  return openRange(from, to, all);
}
