import { civilParts, weekdayOf, type Day } from '../core/calendar';
import type { Range, Span } from '../core/range';

export const NONE = '–';
/** Stands for a figure that is still being worked out. */
export const PENDING = '…';
const MONTHS = 'January February March April May June July August September October November December'.split(' ');
export const WEEKDAYS = 'Mon Tue Wed Thu Fri Sat Sun'.split(' ');

/** Written out because `Intl` is slow to start, and would follow the host's locale. */
export const count = (value: number): string => String(Math.round(value)).replace(/\B(?=(\d{3})+$)/g, ',');

const twoDigits = (value: number): string => String(value).padStart(2, '0');

export const plural = (value: number, noun: string): string => `${count(value)} ${noun}${value === 1 ? '' : 's'}`;

/** A number short enough for an axis: 950, 9.5k, 95k, 1.2M. */
export function compact(value: number): string {
  const rounded = (scaled: number): number => Number(scaled.toFixed(scaled < 100 ? 1 : 0));
  if (value >= 999_500) return `${rounded(value / 1e6)}M`;
  return value >= 1000 ? `${rounded(value / 1e3)}k` : String(rounded(value));
}

export function duration(seconds: number | null): string {
  if (seconds === null) return NONE;
  if (seconds < 59.5) return seconds === 0 ? '0m' : `${Math.round(seconds)}s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes}m` : `${count(Math.floor(minutes / 60))}h ${twoDigits(minutes % 60)}m`;
}

/** For estimates, where minutes on top of many hours would claim too much. */
export const roughDuration = (seconds: number | null): string =>
  seconds !== null && seconds >= 36_000 ? `${count(seconds / 3600)}h` : duration(seconds);

/** Seconds written briefly, for the gaps between lines. */
export const shortSeconds = (seconds: number): string =>
  seconds >= 600 ? duration(seconds) : `${seconds.toFixed(seconds < 9.95 ? 1 : 0)}s`;

export const speed = (perHour: number | null): string => (perHour === null ? NONE : `${count(perHour)}/h`);

/** Never rounds up to 100%, which would read as finished. */
export const percent = (fraction: number | null): string =>
  fraction === null ? NONE : `${fraction < 1 ? Math.min(99, Math.round(fraction * 100)) : count(fraction * 100)}%`;

export const monthName = (day: Day): string => MONTHS[civilParts(day).month - 1]!.slice(0, 3);

/** 13 Dec, with the year unless it is that of `today`. */
export function date(day: Day, today?: Day): string {
  const parts = civilParts(day);
  const sameYear = today !== undefined && civilParts(today).year === parts.year;
  return `${parts.date} ${monthName(day)}${sameYear ? '' : ` ${parts.year}`}`;
}

export const longDate = (day: Day): string => `${WEEKDAYS[weekdayOf(day)]} ${date(day)}`;

export function relativeDate(day: Day | null, today: Day): string {
  if (day === null) return NONE;
  return day === today ? 'today' : day === today - 1 ? 'yesterday' : date(day, today);
}

export function clock(epochSeconds: number, withSeconds = false): string {
  const local = new Date(epochSeconds * 1000);
  const parts = [local.getHours(), local.getMinutes(), ...(withSeconds ? [local.getSeconds()] : [])];
  return parts.map(twoDigits).join(':');
}

/** 2026-12-13 21:04, in local time. */
export function dateTime(epochSeconds: number | null): string {
  if (epochSeconds === null) return NONE;
  const local = new Date(epochSeconds * 1000);
  const monthAndDay = [local.getMonth() + 1, local.getDate()].map(twoDigits).join('-');
  return `${local.getFullYear()}-${monthAndDay} ${clock(epochSeconds)}`;
}

export function age(seconds: number): string {
  if (seconds < 90) return 'just now';
  if (seconds < 5400) return `${Math.round(seconds / 60)} min ago`;
  return `${seconds < 129_600 ? plural(Math.round(seconds / 3600), 'hour') : plural(Math.round(seconds / 86_400), 'day')} ago`;
}

export const spanLabel = ({ from, to }: Span): string =>
  from === to ? longDate(from) : `${date(from, to)} – ${date(to)}`;

/** As short as a span can be written: 1–20 Jun, with the year unless it is that of `today`. */
export function briefSpan({ from, to }: Span, today: Day): string {
  if (from === to) return date(to, today);
  const [first, last] = [civilParts(from), civilParts(to)];
  const oneMonth = first.year === last.year && first.month === last.month;
  return `${oneMonth ? first.date : date(from, to)}–${date(to, today)}`;
}

export function rangeLabel(range: Range): string {
  const { year, month } = civilParts(range.from);
  if (range.unit === 'all') return 'All time';
  if (range.unit === 'year') return String(year);
  return range.unit === 'month' ? `${MONTHS[month - 1]} ${year}` : spanLabel(range);
}

/** Joins the parts that are there. */
export const dotted = (...parts: (string | false | null | undefined)[]): string => parts.filter(Boolean).join(' · ');

/** A change with its arrow, or `=` for none. It is a fraction, unless `amount` says how much. */
export const arrowed = (change: number, amount = `${count(Math.abs(change) * 100)}%`): string =>
  amount === '0%' || change === 0 ? '=' : (change > 0 ? '▲' : '▼') + amount;

/** A percentage with a decimal, for small shares. */
export const share = (fraction: number | null): string =>
  fraction === null ? NONE : `${(fraction * 100).toFixed(1)}%`;
