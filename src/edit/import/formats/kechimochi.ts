import { unguardFormula } from '../../../data/csv-records';
import { parseSource } from '../../../data/third-party-source';
import { typedDuration } from '../../../text/typed-duration';
import { DateReader } from '../cells/dates';
import { decimalReader, isBlank, parseCount } from '../cells/numbers';
import { headerWith } from '../file/header';
import { Table } from '../file/table';
import { DaySums, isWatchingOrListening, problemWith, tidyTitle } from './day-rows';
import type { ImportFormat, LoggedDays, ReadingContext } from './format';

const SOURCE = parseSource('kechimochi');

/** Kechimochi keeps what was done in either column, and GSM's export puts the kind of work in the second. */
function isNotReading(mediaType: string, activityType: string): boolean {
  const verb = /^\s*(read|play|watch|listen)ing\s*$/i.test(activityType) ? activityType : mediaType;
  return isWatchingOrListening(verb);
}

async function readActivities(table: Table, context: ReadingContext): Promise<LoggedDays> {
  const { options, today, task, skips, notes } = context;
  const dateOf = table.column('date');
  const nameOf = table.column('log_name');
  const mediaTypeOf = table.column('media_type');
  const activityTypeOf = table.column('activity_type');
  const durationOf = table.column('duration');
  const languageOf = table.column('language');
  const charactersOf = table.column('characters');
  const sample = await table.sample();
  const dates = new DateReader(table.name, today, options);
  for (const row of sample) dates.learnFrom(dateOf(row));
  const readDecimal = decimalReader({
    fileName: table.name,
    delimiter: table.header.delimiter,
    stated: options.decimalMark,
    decimals: sample.map(durationOf),
    // Kechimochi's own minutes are whole, too.
    counts: [...sample.map(charactersOf), ...sample.map(durationOf)],
  });
  const secondsIn = (time: string, row: number): number =>
    isBlank(time) ? 0 : typedDuration(time) || readDecimal(time, row) * 60;

  const sums = new DaySums();
  const languages = new Set<string>();
  for await (const row of table.rows(task)) {
    const written = { date: dateOf(row), characters: charactersOf(row), time: durationOf(row) };
    const characters = parseCount(written.characters);
    if (characters === 0 && isNotReading(mediaTypeOf(row), activityTypeOf(row))) {
      skips.tally('notReading');
      continue;
    }
    const day = dates.day(written.date, row.number);
    const seconds = secondsIn(written.time, row.number);
    const problem = problemWith(table, row, { day, characters, seconds, written });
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
