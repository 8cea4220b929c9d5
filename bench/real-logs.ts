import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { parseIsoDate } from '../src/core/calendar';
import { typedDuration } from '../src/text/typed-duration';
import type { Log } from './forecasts';

/** Each file's columns of date, title, characters and time, and how it writes a time. */
const REAL_LOGS = [
  { name: 'exstatic-stats.csv', columns: ['date', 'name', 'chars_read', 'time_read'], secondsOf: Number },
  { name: 'reading-log-sheet-ja.csv', columns: ['日付', 'ゲーム', '文字', '時間'], secondsOf: typedDuration },
];

/** Those of the real readers' logs that a folder has. */
export function realLogs(folder: string): (Log & { name: string })[] {
  return REAL_LOGS.filter(({ name }) => existsSync(join(folder, name))).map(({ name, columns, secondsOf }) => {
    const records = parse<Record<string, string>>(readFileSync(join(folder, name)), { columns: true, bom: true });
    const rows = records.map((record) => {
      const [date = '', game = '', characters = '', time = ''] = columns.map((column) => record[column]);
      const day = parseIsoDate(date)!;
      return { day, game, characters: Number(characters.replaceAll(',', '')), seconds: secondsOf(time) || 0 };
    });
    return { name, difficulties: new Map(), rows: rows.sort((a, b) => a.day - b.day) };
  });
}
