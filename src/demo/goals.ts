import type Database from 'better-sqlite3';
import { isoDate, type Day } from '../core/calendar';
import { rangeAround } from '../core/range';

const roundTo = (step: number, value: number): number => Math.max(1, Math.round(value / step)) * step;

function dated(name: string, metricType: string, targetValue: number, { from, to }: { from: Day; to: Day }): object {
  return { id: name, name, metricType, targetValue, startDate: isoDate(from), endDate: isoDate(to), mediaType: 'ALL' };
}

/** Goals that are running, daily and over, as GSM's form saves them. */
export function addGoals(sqlite: Database.Database, today: Day, dailyCharacters: number): void {
  const lastMonth = rangeAround('month', rangeAround('month', today).from - 1);
  const goals = [
    dated('Hundred-day push', 'characters', roundTo(50_000, dailyCharacters * 150), {
      from: today - 59,
      to: today + 40,
    }),
    { id: 'daily', name: 'Half an hour a day', metricType: 'hours_static', targetValue: 0.5, mediaType: 'ALL' },
    dated('Cards this year', 'cards', 1200, rangeAround('year', today)),
    dated('Twelve hours last month', 'hours', 12, lastMonth),
  ];
  sqlite
    .prepare("INSERT INTO goals (date, current_goals, goals_settings) VALUES ('current', ?, '{}')")
    .run(JSON.stringify(goals));
}
