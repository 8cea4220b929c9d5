import { isoDate } from '../../../core/calendar';
import { csvRecord, guardFormula } from '../../../data/csv-records';
import { OWN_IDENTIFIER } from '../exstatic';
import { dailyReading, type DailyReading } from './daily-reading';
import type { ExportFormat } from './format';

/** exSTATic keeps one row for a title and day, so a second would replace the first. */
function addUp(rows: DailyReading[]): DailyReading[] {
  const sums = new Map<string, DailyReading>();
  for (const row of rows) {
    const key = `${row.day} ${row.game}`;
    const sum = sums.get(key) ?? { ...row, lines: 0, characters: 0, seconds: 0 };
    sum.lines += row.lines;
    sum.characters += row.characters;
    sum.seconds += row.seconds;
    sums.set(key, sum);
  }
  return [...sums.values()];
}

/** The uuid is that of the export of lines, which is how exSTATic finds their title. Its identifiers must be unique. */
function record({ day, game, title, lines, characters, seconds }: DailyReading): string {
  const uuid = game || title;
  const names = [OWN_IDENTIFIER, guardFormula(uuid), guardFormula(title), `${OWN_IDENTIFIER}/${uuid}`];
  const time = Math.round(seconds * 1000) / 1000;
  return csvRecord([...names, 'vn', isoDate(day), characters, lines, time, time > 0 ? characters / time : '']);
}

export const exstaticStats: ExportFormat = {
  noun: 'row',
  header: [
    'client',
    'uuid',
    'name',
    'given_identifier',
    'type',
    'date',
    'chars_read',
    'lines_read',
    'time_read',
    'read_speed',
  ],
  lineBreak: '\r\n',
  records: (input) => [addUp(dailyReading(input)).map(record)],
};
