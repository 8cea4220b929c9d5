// What GSM itself made of its newest days, against which we can check our own arithmetic.
import { parseIsoDate, type Day } from '../../core/calendar';
import { numberOrNull, textOrNull } from '../../core/json';
import type { GsmDatabase } from './database';

const NEWEST_DAYS = 14;
const TABLE = 'daily_stats_rollup';
const COLUMNS = ['date', 'total_lines', 'total_characters', 'total_reading_time_seconds'];

export interface DayFigures {
  lines: number;
  characters: number;
  seconds: number;
}

/** A row that GSM's nightly job wrote. Its day starts at midnight. */
export interface GsmDay extends DayFigures {
  day: Day;
}

/** Newest first. */
export function readGsmDays(gsm: GsmDatabase): GsmDay[] {
  if (!COLUMNS.every((column) => gsm.has(TABLE, column))) return [];
  const query = `SELECT ${COLUMNS.join(', ')} FROM ${TABLE} WHERE CAST(total_lines AS INTEGER) > 0 ORDER BY date DESC LIMIT ?`;
  const rows = gsm.read(() => gsm.prepare(query).raw().all(NEWEST_DAYS) as unknown[][]);
  return rows.flatMap(([date, ...amounts]) => {
    const day = parseIsoDate(textOrNull(date) ?? '');
    const [lines = null, characters = null, seconds = null] = amounts.map(numberOrNull);
    if (day === null || lines === null || characters === null || seconds === null) return [];
    return { day, lines, characters, seconds };
  });
}
