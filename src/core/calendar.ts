/** A calendar date, as days since 1970-01-01. It carries no zone, so adding days is plain addition. */
export type Day = number;

const DAY_MS = 86_400_000;

export function civilDay(year: number, month: number, date: number): Day {
  return Date.UTC(year, month - 1, date) / DAY_MS;
}

export function civilParts(day: Day): { year: number; month: number; date: number } {
  const utc = new Date(day * DAY_MS);
  return { year: utc.getUTCFullYear(), month: utc.getUTCMonth() + 1, date: utc.getUTCDate() };
}

export function fromLocalDate(date: Date): Day {
  return civilDay(date.getFullYear(), date.getMonth() + 1, date.getDate());
}

/** The day at a wall-clock hour. Noon, the default, exists whatever the clocks do. */
export function toLocalDate(day: Day, hour = 12): Date {
  const { year, month, date } = civilParts(day);
  return new Date(year, month - 1, date, hour);
}

/** The reading day of an instant. Comparing wall-clock hours keeps it right when the clocks change. */
export function dayOf(epochSeconds: number, rollover: number): Day {
  const local = new Date(Math.floor(epochSeconds) * 1000);
  return fromLocalDate(local) - (local.getHours() < rollover ? 1 : 0);
}

export function isoDate(day: Day): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** Null unless the text is a real date written `YYYY-MM-DD`. */
export function parseIsoDate(text: string): Day | null {
  if (!/^\d{4}-\d\d-\d\d$/.test(text)) return null;
  const day = Date.parse(text) / DAY_MS;
  return !Number.isNaN(day) && isoDate(day) === text ? day : null;
}

/** The day of the week; Monday is 0. */
export function weekdayOf(day: Day): number {
  return (((day + 3) % 7) + 7) % 7;
}

export const WEEKDAY_NAMES = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'] as const;

let firstWeekday = 0;

/** Like the time zone, this belongs to the calendar of a whole thread, and is set wherever settings come into force. */
export function startWeeksOn(name: (typeof WEEKDAY_NAMES)[number]): void {
  firstWeekday = WEEKDAY_NAMES.indexOf(name);
}

/** The first day of the week that holds a day. */
export const weekStartOf = (day: Day): Day => day - weekdayOf(day - firstWeekday);

/** The weekdays as `weekdayOf` numbers them, in the order of a week. */
export const weekdaysInOrder = (): number[] => WEEKDAY_NAMES.map((_, place) => (firstWeekday + place) % 7);

/** No zone has changed its offset off a quarter hour in decades, so all instants in one share their day and hour. */
export const QUARTER_HOUR = 900;

/** A line dated before this has a wrong clock behind it. */
export const PLAUSIBLE_FROM = civilDay(2000, 1, 1);

export const isPlausible = (day: Day, today: Day): boolean => day >= PLAUSIBLE_FROM && day <= today;

/** Epoch seconds at a wall-clock hour of a date. */
export const instantOf = (day: Day, hour: number): number => toLocalDate(day, hour).getTime() / 1000;
