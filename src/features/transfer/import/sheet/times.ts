import { typedDuration } from '../../../../text/typed-duration';
import { isBlank, parseCount, type DecimalReader } from '../cells/numbers';
import { AmbiguousFileError, TIME_UNITS, type Answer, type TimeUnit } from '../options';
import type { TableRow } from '../file/table';
import { quoteCell } from '../skips';
import { unitIn } from './headings';
import { nameOf, type SheetColumn } from './sheet-column';
import { areHourly, mayBeTimesOfDay, plausibleUnits, unitFromSpeeds, type UnitlessTime } from './time-unit';

const DAY_SECONDS = TIME_UNITS.days;
/** With this many different fractions and none from .60 up, a column's fractions are minutes and not hundredths. */
const CONCLUSIVE_FRACTIONS = 12;
const SHORT_CLOCK = /^\s*(\d+):([0-5]\d)\s*$/;
const TIME_OF_DAY = /(\d\d?):([0-5]\d)(?::([0-5]\d))?\s*([ap]m)?\s*$/i;
const TWELVE_HOUR_CLOCK = /^\s*([1-9]|1[0-2])(:\d\d)+\s*$/;
const CLOCK_NAMES: Partial<Record<TimeUnit, string>> = { hours: 'hours:minutes', minutes: 'minutes:seconds' };

/** Reads a row's time in seconds: 0 if it has none, NaN if it is not one. */
export interface TimeReader {
  secondsIn(row: TableRow): number;
  /** How the times were understood, for the preview. */
  reading: string;
}

/** What the unit of a column of times can be told from. */
export interface TimeEvidence {
  fileName: string;
  sample: TableRow[];
  statedUnit?: TimeUnit;
  speed?: SheetColumn;
  charactersIn(row: TableRow): number;
  readDecimal: DecimalReader;
}

/** A way of writing a time that leaves its unit open. */
interface UnitlessNotation {
  /** The number in a row's cell; NaN if the cell is written another way. */
  valueOf(row: TableRow): number;
  isClock: boolean;
  units: TimeUnit[];
  headingUnit: TimeUnit | undefined;
  nameOf(unit: TimeUnit): string;
}

function hourlySpeeds({ speed, sample }: TimeEvidence): (row: TableRow) => number {
  if (!speed) return () => NaN;
  const valueOf = (row: TableRow): number => parseCount(speed.cellOf(row));
  const per = unitIn(speed.heading) ?? (areHourly(sample.map(valueOf)) ? 'hours' : undefined);
  return (row) => (per ? (valueOf(row) * 3600) / TIME_UNITS[per] : NaN);
}

/** The unit of the times written in one way, and the reason for it; null if no cell is written that way. */
function settleUnit(
  column: SheetColumn,
  notation: UnitlessNotation,
  evidence: TimeEvidence,
): { unit: TimeUnit; why: string } | null {
  const { fileName, sample, statedUnit, speed, charactersIn } = evidence;
  const rows = sample.filter((row) => notation.valueOf(row) > 0);
  if (rows.length === 0) return null;
  if (statedUnit && notation.units.includes(statedUnit)) return { unit: statedUnit, why: 'as you said' };
  if (notation.headingUnit) return { unit: notation.headingUnit, why: 'by its heading' };
  const speedIn = hourlySpeeds(evidence);
  const times = rows.map((row): UnitlessTime => ({
    value: notation.valueOf(row),
    characters: charactersIn(row),
    charactersPerHour: speedIn(row),
  }));
  const bySpeed = unitFromSpeeds(times, notation.units);
  if (bySpeed) return { unit: bySpeed, why: `which agrees with "${speed!.heading}"` };
  // A spreadsheet keeps a time as a fraction of a day, and shows that when it loses its format. Nobody types one.
  const areFractions = times.every(({ value }) => value < 1) && column.filled.some((cell) => /[.,]\d{4}/.test(cell));
  const candidates = notation.units.filter((unit) => unit !== 'days' || areFractions);
  const plausible = plausibleUnits(times, candidates);
  const example = `${quoteCell(column.cellOf(rows[0]!))} in row ${rows[0]!.number} of ${fileName}`;
  const unitAnswers = (units: TimeUnit[]): Answer[] =>
    units.map((timeUnit) => ({ label: `It is ${notation.nameOf(timeUnit)}`, options: { timeUnit } }));
  const orNoTime = [...unitAnswers(candidates), { label: 'Import no time', options: { timeColumn: 'none' } }];
  const advice = `add --time-unit ${candidates.join(' or ')}, or give --time-column another column than ${nameOf(column)}, or none`;
  if (notation.isClock && !unitIn(column.heading) && mayBeTimesOfDay(times))
    throw new AmbiguousFileError(`${example} could be a time of day`, advice, orNoTime);
  if (plausible.length === 0)
    throw new AmbiguousFileError(`No unit makes ${example} a plausible time for its characters`, advice, orNoTime);
  if (plausible.length === 1) return { unit: plausible[0]!, why: 'as nothing else is plausible' };
  const cause = `${example} could be ${plausible.map(notation.nameOf).join(' or ')}`;
  throw new AmbiguousFileError(cause, `add --time-unit ${plausible.join(' or ')}`, unitAnswers(plausible));
}

/** Whether 1.30 is an hour and a half, as those write it who find a point quicker to type than a colon. */
function hasMinutesAfterPoint({ heading, filled }: SheetColumn): boolean {
  if (/\bhh?[.,]mm?\b/i.test(heading)) return true;
  const fractions = new Set(filled.flatMap((cell) => /^\s*\d+[.,](\d+)\s*$/.exec(cell)?.[1]?.padEnd(2, '0') ?? []));
  return fractions.size >= CONCLUSIVE_FRACTIONS && [...fractions].every((digits) => /^[0-5]\d$/.test(digits));
}

function notationsOf(column: SheetColumn, readDecimal: DecimalReader): UnitlessNotation[] {
  const { heading, cellOf } = column;
  // "h:mm" says how to read a clock, and nothing of a plain number. "Minutes" over 1:30 could mean either.
  const namesClock = /[hm] ?[:：] ?[ms]/i.test(heading);
  const unit = unitIn(heading);
  const plain: UnitlessNotation = {
    valueOf: (row) => readDecimal(cellOf(row), row.number),
    isClock: false,
    units: ['hours', 'minutes', 'seconds', 'days'],
    headingUnit: namesClock ? undefined : unit,
    nameOf: (name) => (name === 'days' ? 'fractions of a day' : name),
  };
  const pointed: UnitlessNotation = {
    ...plain,
    valueOf(row) {
      const value = plain.valueOf(row);
      return Math.trunc(value) + ((value % 1) * 100) / 60;
    },
    units: ['hours', 'minutes'],
    nameOf: (name) => CLOCK_NAMES[name]!.replace(':', '.'),
  };
  const clock: UnitlessNotation = {
    valueOf(row) {
      const match = SHORT_CLOCK.exec(cellOf(row).normalize('NFKC'));
      return match ? Number(match[1]) + Number(match[2]) / 60 : NaN;
    },
    isClock: true,
    units: ['hours', 'minutes'],
    headingUnit: namesClock || unit === 'hours' ? unit : undefined,
    nameOf: (name) => CLOCK_NAMES[name]!,
  };
  return [hasMinutesAfterPoint(column) ? pointed : plain, clock];
}

/** Reads a column of lengths of time, which may mix ways of writing them. */
export function durationReader(column: SheetColumn, evidence: TimeEvidence): TimeReader {
  const settled = notationsOf(column, evidence.readDecimal).map((notation) => ({
    notation,
    ...settleUnit(column, notation, evidence),
  }));
  const readings = settled.flatMap(({ notation, unit, why }) => (unit ? [`${notation.nameOf(unit)}, ${why}`] : []));
  return {
    reading: readings.join('; ') || 'as written',
    secondsIn(row) {
      if (isBlank(column.cellOf(row))) return 0;
      for (const { notation, unit } of settled) {
        const value = notation.valueOf(row);
        if (value <= 0) return value;
        if (value > 0) return unit ? value * TIME_UNITS[unit] : NaN;
      }
      return typedDuration(column.cellOf(row));
    },
  };
}

function secondsIntoDay(cell: string): number {
  const match = TIME_OF_DAY.exec(cell.normalize('NFKC'));
  if (!match) return NaN;
  const hour = match[4] ? (Number(match[1]) % 12) + (/p/i.test(match[4]) ? 12 : 0) : Number(match[1]);
  return hour * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0);
}

/** Reads the time between two times of day, which may lie either side of midnight. */
export function clockReader(start: SheetColumn, end: SheetColumn): TimeReader {
  return {
    reading: `from "${start.heading}" to "${end.heading}"`,
    secondsIn(row) {
      if (isBlank(start.cellOf(row)) || isBlank(end.cellOf(row))) return 0;
      const cells = [start.cellOf(row), end.cellOf(row)];
      const [from, to] = cells.map(secondsIntoDay);
      // From 11:30 to 1:00 is an hour and a half.
      const dial = cells.every((cell) => TWELVE_HOUR_CLOCK.test(cell)) ? DAY_SECONDS / 2 : DAY_SECONDS;
      return (to! - from! + dial) % dial;
    },
  };
}

/** Reads a time that is split over columns of hours, minutes and perhaps seconds. */
export function partsReader(parts: SheetColumn[]): TimeReader {
  return {
    reading: `${parts.map(({ heading }) => `"${heading}"`).join(' and ')} added up`,
    secondsIn: (row) =>
      parts.reduce((sum, { cellOf }, place) => sum + (parseCount(cellOf(row)) * 3600) / 60 ** place, 0),
  };
}
