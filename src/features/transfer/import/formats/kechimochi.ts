import { unguardFormula } from '../../../../data/csv-records';
import { parseSource } from '../../third-party-source';
import { headerWith } from '../file/header';
import { Table } from '../file/table';
import { DaySums, isWatchingOrListening, problemWith, tidyTitle } from './day-rows';
import type { ImportFormat, LoggedDays, ReadingContext } from './format';
import { knownColumnsReader } from './known-columns';

const SOURCE = parseSource('kechimochi');

/** Whether a row is watching or listening. Kechimochi says so in either column; GSM's export uses the second. */
function isNotReading(mediaType: string, activityType: string): boolean {
  const verb = /^\s*(read|play|watch|listen)ing\s*$/i.test(activityType) ? activityType : mediaType;
  return isWatchingOrListening(verb);
}

async function readActivities(table: Table, context: ReadingContext): Promise<LoggedDays> {
  const { task, skips, notes } = context;
  const nameOf = table.column('log_name');
  const mediaTypeOf = table.column('media_type');
  const activityTypeOf = table.column('activity_type');
  const languageOf = table.column('language');
  const figuresOf = await knownColumnsReader(table, context, {
    characters: 'characters',
    time: 'duration',
    timeUnit: 'minutes',
    // Kechimochi's own minutes are whole, but another tool's need not be.
    decimals: ['duration'],
    counts: ['characters', 'duration'],
  });

  const sums = new DaySums();
  const languages = new Set<string>();
  for await (const row of table.rows(task)) {
    const figures = figuresOf(row);
    const { day, characters, seconds } = figures;
    if (characters === 0 && isNotReading(mediaTypeOf(row), activityTypeOf(row))) {
      skips.tally('notReading');
      continue;
    }
    const problem = problemWith(table, row, figures);
    if (problem) {
      skips.add(row.number, problem);
      continue;
    }
    const title = tidyTitle(unguardFormula(nameOf(row))) || 'Kechimochi';
    sums.add({ row: row.number, day: day!, title, characters, seconds, source: SOURCE, maySummarizeLines: true });
    languages.add(languageOf(row).trim().toLowerCase());
  }
  languages.delete('');
  if (languages.size > 1)
    notes.push(`It has reading in several languages (${[...languages].join(', ')}); all of it counts.`);
  return { days: sums.days };
}

export const kechimochi: ImportFormat = {
  kind: 'kechimochi',
  description: "Kechimochi's activities",
  options: ['dateOrder', 'year', 'decimalMark'],
  recognise(file) {
    const header = headerWith(file, ['date', 'log_name', 'duration']);
    return header && ((context) => readActivities(new Table(file, header), context));
  },
};
