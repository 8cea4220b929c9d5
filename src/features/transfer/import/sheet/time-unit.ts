import { medianOf } from '../../../../afk/median';
import { isBetween, POSSIBLE_SPEED, USUAL_SITTING, USUAL_SPEED } from '../cells/numbers';
import { TIME_UNITS, type TimeUnit } from '../options';

const LONG_DAY_HOURS = 9;
/** How far from a sheet's own speeds ours may be, given its rounding. */
const SPEED_TOLERANCE = 0.2;

/** A time without a unit, with the rest of its row. What the row lacks is 0 or NaN. */
export interface UnitlessTime {
  value: number;
  characters: number;
  charactersPerHour: number;
}

const median = (values: number[]): number => (values.length > 0 ? medianOf(Float64Array.from(values)) : NaN);

/** The median characters an hour if the times are in this unit; NaN without characters. */
const speedIn = (unit: TimeUnit, times: UnitlessTime[]): number =>
  median(
    times
      .filter(({ characters }) => characters > 0)
      .map(({ value, characters }) => (characters / (value * TIME_UNITS[unit])) * 3600),
  );

/** The unit that gives the speeds which the sheet itself shows. */
export function unitFromSpeeds(times: UnitlessTime[], candidates: readonly TimeUnit[]): TimeUnit | undefined {
  const rows = times.filter(({ characters, charactersPerHour }) => characters > 0 && charactersPerHour > 0);
  const stated = median(rows.map(({ charactersPerHour }) => charactersPerHour));
  return candidates.find((unit) => Math.abs(speedIn(unit, rows) / stated - 1) < SPEED_TOLERANCE);
}

/** The units under which a person could have done this reading. Each finer test only breaks a tie. */
export function plausibleUnits(times: UnitlessTime[], candidates: readonly TimeUnit[]): TimeUnit[] {
  const typical = median(times.map(({ value }) => value));
  const tieBreakers = [
    (unit: TimeUnit) => isBetween(typical * TIME_UNITS[unit], USUAL_SITTING),
    (unit: TimeUnit) => isBetween(speedIn(unit, times), USUAL_SPEED),
  ];
  const hasCharacters = times.some(({ characters }) => characters > 0);
  let units = candidates.filter((unit) => !hasCharacters || isBetween(speedIn(unit, times), POSSIBLE_SPEED));
  for (const fits of tieBreakers) if (units.some(fits)) units = units.filter(fits);
  return units;
}

/** Whether speeds whose heading may not say per what are surely per hour. Lower ones could be per minute. */
export const areHourly = (speeds: number[]): boolean => median(speeds.filter((speed) => speed > 0)) >= USUAL_SPEED.from;

/** Whether times such as 21:30 all fit in a day, and are mostly more hours than people read for. */
export function mayBeTimesOfDay(times: UnitlessTime[]): boolean {
  const hours = times.map(({ value }) => value);
  return hours.every((hour) => hour < 24) && median(hours) > LONG_DAY_HOURS;
}
