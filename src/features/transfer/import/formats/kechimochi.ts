import { unguardFormula } from '../../../../data/csv-records';
import { parseSource } from '../../third-party-source';
import { headerWith } from '../file/header';
import { Table } from '../file/table';
import type { FileEntries, FileEntry, ImportFormat, ReadingContext } from './format';
import { knownColumnsReader } from './known-columns';
import { TableEntries, tidyTitle } from './table-entries';

const SOURCE = parseSource('kechimochi');
const ACTIVITY_TYPE = /^(reading|playing|watching|listening|none)$/i;
/** The variants that GSM records, whose reading belongs to the game of that title. */
const RECORDED_VARIANT = /^(|visual ?novel|vn|(video ?)?game)$/i;
/** What GSM's sync writes in the notes of each row that it puts in Kechimochi. */
const SYNC_MARK = /\[GSM sync:[\da-f]{32}:[\da-f]{64}\]/i;

async function readActivities(table: Table, context: ReadingContext): Promise<FileEntries> {
  const { task, skips, notes } = context;
  const nameOf = table.column('log_name');
  const variantOf = table.column('media_variant');
  const isOlderFile = table.has('media_type');
  const defaultTypeOf = table.column(isOlderFile ? 'media_type' : 'default_activity_type');
  const typeOf = table.column('activity_type');
  const notesOf = table.column('notes');
  const languageOf = table.column('language');
  const figuresOf = await knownColumnsReader(table, context, {
    characters: 'characters',
    time: 'duration',
    timeUnit: 'minutes',
    // Kechimochi's own minutes are whole, but another tool's need not be.
    decimals: ['duration'],
    counts: ['characters', 'duration'],
  });

  const rows = new TableEntries(table, context);
  const entries: FileEntry[] = [];
  const languages = new Set<string>();
  for await (const row of table.rows(task)) {
    if (SYNC_MARK.test(notesOf(row))) {
      skips.tally('synced');
      continue;
    }
    const figures = rows.read(row, figuresOf(row));
    if (!figures) continue;
    const name = tidyTitle(unguardFormula(nameOf(row))) || 'Kechimochi';
    const variant = tidyTitle(variantOf(row));
    const naming = RECORDED_VARIANT.test(variant)
      ? { title: name }
      : { title: `${name} (${variant})`, bareTitle: name };
    // GSM's export has the kind of work in the place of the row's own type.
    const type = [typeOf(row).trim()].find((cell) => ACTIVITY_TYPE.test(cell)) ?? defaultTypeOf(row).trim();
    const activity = /^playing$/i.test(type) && /visual ?novel|^vn$/i.test(variant) ? variant : type || 'Reading';
    entries.push({ ...figures, ...naming, activity, source: SOURCE, maySummarizeLines: true });
    languages.add(languageOf(row).trim().toLowerCase());
  }
  rows.noteFailedFormulas();
  languages.delete('');
  if (languages.size > 1) notes.push(`It has several languages (${[...languages].join(', ')}); all of them count.`);
  // Under the older header, which GSM still writes, visual novels are played.
  return { entries, alsoReading: isOlderFile ? 'Playing' : undefined };
}

export const kechimochi: ImportFormat = {
  kind: 'kechimochi',
  description: "Kechimochi's activities",
  options: ['dateOrder', 'year', 'decimalMark', 'activity'],
  recognise(file) {
    const header = headerWith(file, ['date', 'log_name', 'duration']);
    return header && ((context) => readActivities(new Table(file, header), context));
  },
};
