import type { Day } from './calendar';
import type { DaySummary } from './day-summary';
import { importedToday, perHistory, summaryOn, withDay, type History } from './history';
import { importedDays, withImported, type ImportedDay } from './imported-days';
import { rangeAround, within, type Range, type Span } from './range';
import { addReading, firmSpeedOf, speedOf, noReading, type Reading } from './speed';

/** Reading with third-party rows included. */
export interface Totals extends Reading {
  activeSeconds: number;
  sessions: number;
  thirdPartyCharacters: number;
  thirdPartySeconds: number;
  untimedSeconds: number;
  timedRows: number;
}

export interface DayTotals extends Totals {
  day: Day;
}

export type Metric = 'characters' | 'time' | 'speed' | 'cards';
export const METRICS: readonly Metric[] = ['characters', 'time', 'speed', 'cards'];

const noTotals = (day: Day = NaN): DayTotals => ({
  day,
  lines: 0,
  characters: 0,
  timedCharacters: 0,
  seconds: 0,
  cards: 0,
  activeSeconds: 0,
  sessions: 0,
  thirdPartyCharacters: 0,
  thirdPartySeconds: 0,
  untimedSeconds: 0,
  timedRows: 0,
});

function recordedTotals(summary: DaySummary): DayTotals {
  const totals = addReading(noTotals(summary.day), summary);
  totals.sessions = summary.sessions.length;
  for (const session of summary.sessions) totals.activeSeconds += session.seconds;
  return totals;
}

function addImported(recorded: DayTotals | undefined, { day, reading, sessions }: ImportedDay): DayTotals {
  const totals = addReading(recorded ?? noTotals(day), reading);
  totals.activeSeconds += reading.seconds;
  totals.thirdPartyCharacters = reading.characters;
  totals.thirdPartySeconds = reading.seconds;
  totals.sessions += sessions;
  return totals;
}

const totalsByDay = ({ days, thirdParty }: Pick<History, 'days' | 'thirdParty'>): DayTotals[] =>
  withImported(days.map(recordedTotals), importedDays(thirdParty).all, addImported);

/** Every day with any activity, oldest first. */
export const dailyTotals = perHistory(totalsByDay, (settled, history) => {
  const days = [summaryOn(history, history.today)!];
  return withDay(settled, totalsByDay({ days, thirdParty: importedToday(history) })[0]!);
});

export function sumTotals(parts: readonly Totals[]): Totals {
  const total = noTotals();
  for (const part of parts) {
    addReading(total, part);
    total.activeSeconds += part.activeSeconds;
    total.sessions += part.sessions;
    total.thirdPartyCharacters += part.thirdPartyCharacters;
    total.thirdPartySeconds += part.thirdPartySeconds;
  }
  return total;
}

export function totalsIn(history: History, span: Span): Totals {
  return sumTotals(within(dailyTotals(history), span));
}

/** The last month with any reading, or else this one. */
export function latestMonth(history: History): Range {
  return rangeAround('month', dailyTotals(history).findLast(({ day }) => day <= history.today)?.day ?? history.today);
}

/** Whether anything has been read since a span ended, so that things stood otherwise then. */
export const isOvertaken = (history: History, { to }: Span): boolean =>
  dailyTotals(history).some(({ day }) => day > to && day <= history.today);

export const totalSpeed = (totals: Totals): number | null => speedOf(totals);

export function metricOf(totals: Totals, metric: Metric): number | null {
  if (metric === 'speed') return totalSpeed(totals);
  return metric === 'time' ? totals.seconds : totals[metric];
}

/** A metric as a chart or a ranking takes it, where a few minutes of reading have no speed. */
export const firmMetricOf = (totals: Totals, metric: Metric): number | null =>
  metric === 'speed' ? firmSpeedOf(totals) : metricOf(totals, metric);

/** The change as a fraction of the earlier value, or null where there is nothing to compare. */
export function changeBetween(earlier: number | null, later: number | null): number | null {
  return earlier && later !== null ? later / earlier - 1 : null;
}

/** Reading by hour of the clock, for the hours that have any. */
export function activeHours(days: readonly DaySummary[]): Map<number, Reading> {
  const hours = new Map<number, Reading>();
  for (const day of days) {
    for (const row of day.hours) {
      const total = hours.get(row[0]) ?? hours.set(row[0], noReading()).get(row[0])!;
      total.lines += row[1];
      total.characters += row[2];
      total.timedCharacters += row[3];
      total.seconds += row[4];
    }
  }
  return hours;
}
