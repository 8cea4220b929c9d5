// Days and periods that people name rather than date. Every text here is in lower case and half width.
import { addMonths } from 'date-fns';
import { civilDay, civilParts, fromLocalDate, toLocalDate, WEEKDAY_NAMES, weekdayOf, type Day } from '../core/calendar';
import { contains, rangeAround, stepRange, type CalendarUnit, type Range } from '../core/range';

/** Which of its occurrences a name such as `friday` means: the latest, as for reading; the next, as for a deadline; or the nearest. */
export type Looking = 'back' | 'ahead' | 'around';

type Reader = (text: string, today: Day, looking: Looking) => Range | null;

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const JAPANESE_WEEKDAYS = '月火水木金土日';

const SYNONYMS = new Map(
  Object.entries({
    'this day': 'today 今日 きょう',
    'last day': 'yesterday 昨日 きのう',
    'next day': 'tomorrow 明日 あした',
    '2 days ago': '一昨日 おととい',
    'this week': '今週',
    'last week': '先週',
    'next week': '来週',
    'this month': '今月',
    'last month': '先月',
    'next month': '来月',
    'this year': '今年',
    'last year': '去年 昨年',
    'next year': '来年',
    'week to date': 'wtd',
    'month to date': 'mtd',
    'year to date': 'ytd',
  }).flatMap(([meaning, names]) => names.split(' ').map((name) => [name, meaning])),
);

const UNIT_SPELLINGS: Record<CalendarUnit, RegExp> = {
  day: /^(d|days?|日間?)$/,
  week: /^(w|wks?|weeks?|週間?)$/,
  month: /^(m|mos?|months?|[ヶケヵカか箇]月間?)$/,
  year: /^(y|yrs?|years?|年間?)$/,
};

export function realDay(year: number, month: number, date: number): Day | null {
  const day = civilDay(year < 100 ? year + 2000 : year, month, date);
  const parts = civilParts(day);
  return parts.month === month && parts.date === date && parts.year >= 1000 ? day : null;
}

/** From 1, for a month's name or its first letters; 0 if it is none. */
export const monthNumber = (name: string): number => MONTHS.findIndex((month) => month.startsWith(name)) + 1;

const oneDay = (day: Day | null): Range | null => (day === null ? null : rangeAround('day', day));

function wholeMonth(year: number, month: number): Range | null {
  const first = realDay(year, month, 1);
  return first === null ? null : rangeAround('month', first);
}

function quarter(year: number, number: number): Range {
  return { unit: 'custom', from: civilDay(year, number * 3 - 2, 1), to: civilDay(year, number * 3 + 1, 0) };
}

/** The day that lies a length such as `3 months` after today or before it. Null if the text is no length. */
function dayAway(length: string, direction: 1 | -1, today: Day): Day | null {
  const [, amount, word = ''] = /^([1-9]\d{0,4}|a(?= ))[- ]?(\D+)$/.exec(length) ?? [];
  const unit = Object.entries(UNIT_SPELLINGS).find(([, spelling]) => spelling.test(word))?.[0];
  const count = direction * (Number(amount) || 1);
  if (unit === 'day' || unit === 'week') return today + count * (unit === 'week' ? 7 : 1);
  // A longer count, as in 2026y, is more likely a year than a length.
  if (!unit || Math.abs(count) > 999) return null;
  return fromLocalDate(addMonths(toLocalDate(today), count * (unit === 'year' ? 12 : 1)));
}

/** `week`, `last-month`, `next year`, `year to date`. */
const calendarPeriod: Reader = (text, today) => {
  const [, which, unit, soFar] = /^(?:(this|last|next)[-_ ]?)?(day|week|month|year)([- ]to[- ]date)?$/.exec(text) ?? [];
  if (!unit || (which && soFar)) return null;
  const current = rangeAround(unit as CalendarUnit, today);
  if (soFar) return { unit: 'custom', from: current.from, to: today };
  return which === 'last' || which === 'next' ? stepRange(current, which === 'last' ? -1 : 1) : current;
};

/** `30d`, `2w`, `last 3 months`: a length that ends today, or starts today. */
export const stretch: Reader = (text, today, looking) => {
  const [, which, length = ''] = /^(last|past|過去|next)?[- ]?(.*?)$/.exec(text) ?? [];
  // These are how a date is written, in 20日 and 2026年.
  if (!which && /[日年]$/.test(length)) return null;
  const direction = which === 'next' || (!which && looking === 'ahead') ? 1 : -1;
  const beyond = dayAway(length, direction, today);
  if (beyond === null) return null;
  return { unit: 'custom', from: Math.min(today, beyond + 1), to: Math.max(today, beyond - 1) };
};

/** `2 days ago`, `3日前`, `in 2 weeks`. */
const distantDay: Reader = (text, today) => {
  const before = /^(.+?)[- ]?(?:ago|前)$/.exec(text);
  const after = /^in (.+)$/.exec(text) ?? /^(.+)後$/.exec(text);
  const length = (before ?? after)?.[1];
  return length ? oneDay(dayAway(length, before ? -1 : 1, today)) : null;
};

/** What a name that comes round every year, such as `november`, `q3` or `Dec 20`, stands for in a given year. */
function inYear(text: string, year: number): Range | null {
  const numberOf = (month: string): number => Number(month) || monthNumber(month);
  let match = /^q([1-4])$/.exec(text);
  if (match) return quarter(year, Number(match[1]));
  match = /^([a-z]{3,})\.?$/.exec(text) ?? /^(\d\d?)月$/.exec(text);
  if (match) return wholeMonth(year, numberOf(match[1]!));
  match = /^([a-z]{3,})\.?[- ]?(\d\d?)(?:st|nd|rd|th)?$/.exec(text) ?? /^(\d\d?)月 ?(\d\d?)日?$/.exec(text);
  if (match) return oneDay(realDay(year, numberOf(match[1]!), Number(match[2])));
  match = /^(\d\d?)(?:st|nd|rd|th|\.)?(?: of |[- ])?([a-z]{3,})\.?$/.exec(text);
  return match && oneDay(realDay(year, monthNumber(match[2]!), Number(match[1])));
}

/** `2026`, `2026-11`, `11/2026`, `Nov 2026`, `2026-Q3`. */
const periodWithYear: Reader = (text) => {
  const { year, part } =
    (
      /^(?<year>[12]\d{3})(?:年|(?:[-/. ]|年 ?)(?<part>.+))?$/.exec(text) ??
      /^(?<part>.+?)(?:[-/]|,? |(?<=[a-z]))(?<year>[12]\d{3})$/.exec(text)
    )?.groups ?? {};
  if (!year) return null;
  if (!part) return rangeAround('year', civilDay(Number(year), 1, 1));
  return /^\d\d?$/.test(part) ? wholeMonth(Number(year), Number(part)) : inYear(part, Number(year));
};

/** The times, in order, that a name without a year stands for around today. */
function occurrences(name: string, today: Day): Range[] {
  const japanese = /^(.)曜日?$/.exec(name)?.[1];
  const weekday = japanese
    ? JAPANESE_WEEKDAYS.indexOf(japanese)
    : WEEKDAY_NAMES.findIndex((word) => name.length >= 3 && word.startsWith(name));
  if (weekday >= 0) return [-7, 0, 7].map((days) => rangeAround('day', today - weekdayOf(today) + weekday + days));
  // Far enough each way to meet a 29 February.
  const years = Array.from({ length: 9 }, (_, index) => civilParts(today).year - 4 + index);
  return years.flatMap((year) => inYear(name, year) ?? []);
}

/** `friday`, `last november`, `12月20日`. */
const recurring: Reader = (text, today, looking) => {
  const [, which, name = ''] = /^(?:(last|next|this)[- ])?(.*)$/.exec(text) ?? [];
  const times = occurrences(name, today);
  const last = times.findLast(({ to }) => to < today);
  const next = times.find(({ from }) => from > today);
  if (!last || !next) return null;
  if (which === 'last' || which === 'next') return which === 'last' ? last : next;
  const side = which ? 'around' : looking;
  const looksBack = side === 'around' ? today - last.to <= next.from - today : side === 'back';
  return times.find((time) => contains(time, today)) ?? (looksBack ? last : next);
};

const READERS = [calendarPeriod, stretch, distantDay, periodWithYear, recurring];

export function namedPeriod(text: string, today: Day, looking: Looking): Range | null {
  const meaning = SYNONYMS.get(text) ?? text;
  return READERS.reduce<Range | null>((found, read) => found ?? read(meaning, today, looking), null);
}
