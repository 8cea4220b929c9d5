import { medianOf } from '../../../afk/median';
import { POSSIBLE_SPEED } from '../formats/day-rows';
import { TIME_UNITS, type TimeUnit } from '../options';

/** Characters an hour, and seconds in one row. */
const USUAL_SPEED = { from: 1500, to: 30_000 };
const USUAL_SITTING = { from: 6 * 60, to: 16 * 3600 };
/** How far from a sheet's own speeds ours may be, given its rounding. */
const SPEED_TOLERANCE = 0.2;

/** A time without a unit, with the rest of its row. What the row lacks is 0 or NaN. */
export interface UnitlessTime {
  value: number;
  characters: number;
  charactersPerHour: number;
}

const median = (values: number[]): number => (values.length > 0 ? medianOf(Float64Array.from(values)) : NaN);

const isIn = (value: number, { from, to }: { from: number; to: number }): boolean => value >= from && value <= to;

/** NaN without characters. */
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
    (unit: TimeUnit) => isIn(typical * TIME_UNITS[unit], USUAL_SITTING),
    (unit: TimeUnit) => isIn(speedIn(unit, times), USUAL_SPEED),
  ];
  const hasCharacters = times.some(({ characters }) => characters > 0);
  let units = candidates.filter((unit) => !hasCharacters || isIn(speedIn(unit, times), POSSIBLE_SPEED));
  for (const fits of tieBreakers) if (units.some(fits)) units = units.filter(fits);
  return units;
}

/** The speeds of a column whose heading may not say per what. Below this, a speed could be per hour or per minute. */
export const areHourly = (speeds: number[]): boolean => median(speeds.filter((speed) => speed > 0)) >= USUAL_SPEED.from;
