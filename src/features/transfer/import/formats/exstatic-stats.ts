import { unguardFormula } from '../../../../data/csv-records';
import { OWN_IDENTIFIER } from '../../exstatic';
import { titleKeyOf } from '../../third-party-source';
import { columnName, findHeader } from '../file/header';
import { Table, type TableRow } from '../file/table';
import { REPEATED, quoteCell } from '../skips';
import type { FileEntries, FileEntry, ImportFormat, ReadingContext } from './format';
import { knownColumnsReader } from './known-columns';
import { TableEntries, tidyTitle } from './table-entries';

const IDENTIFIERS = ['client', 'uuid', 'given_identifier'];
const OTHER_COLUMNS = ['name', 'type', 'date', 'chars_read', 'lines_read', 'pages_read', 'time_read', 'read_speed'];
const DEVICE_LENGTH = 8;
/** Nobody reads this many characters a second; times that imply it are in hours. */
const IMPOSSIBLE_PACE = 100;

/**
 * Whether headings are exSTATic's.
 * A reader's own sheet may say "Chars read" too, and its times need not be seconds.
 */
function isStatsHeader(headings: string[]): boolean {
  const names = headings.filter(Boolean).map(columnName);
  const has = (name: string): boolean => names.includes(name);
  if (!has('date') || !(has('chars_read') || has('time_read'))) return false;
  if (IDENTIFIERS.some(has)) return true;
  const isSpelledAsExported = headings.some((heading) => heading.toLowerCase() === 'chars_read');
  return (
    isSpelledAsExported && ((has('name') && has('time_read')) || names.every((name) => OTHER_COLUMNS.includes(name)))
  );
}

function areInHours(days: FileEntry[]): boolean {
  const timed = days.filter(({ characters, seconds }) => characters > 0 && seconds > 0);
  const impossible = timed.filter(({ characters, seconds }) => characters / seconds > IMPOSSIBLE_PACE);
  return impossible.length > timed.length / 2 && timed.every(({ seconds }) => seconds <= 24);
}

/** Reads a row's device and uuid. Two devices can each log one title and day, and a rename keeps the uuid. */
function identityReader(table: Table): (row: TableRow) => Pick<FileEntry, 'title' | 'source' | 'maySummarizeLines'> {
  const clientOf = table.column('client');
  const uuidOf = table.column('uuid');
  const nameOf = table.column('name');
  const identifierOf = table.column('given_identifier');
  return (row) => {
    const client = clientOf(row).trim();
    const isOwn = client === OWN_IDENTIFIER;
    const written = (cell: string): string => (isOwn ? unguardFormula(cell) : cell);
    return {
      title: tidyTitle(written(nameOf(row))) || identifierOf(row).trim() || 'exSTATic',
      source: {
        program: 'exstatic',
        device: client.slice(0, DEVICE_LENGTH),
        titleKey: titleKeyOf(written(uuidOf(row).trim())),
      },
      maySummarizeLines: isOwn,
    };
  };
}

async function readStats(table: Table, context: ReadingContext): Promise<FileEntries> {
  const { task, skips, notes } = context;
  const identityOf = identityReader(table);
  const figuresOf = await knownColumnsReader(table, context, {
    characters: 'chars_read',
    time: 'time_read',
    timeUnit: 'seconds',
    decimals: ['time_read', 'read_speed'],
    counts: ['chars_read'],
  });

  const rows = new TableEntries(table, context);
  const distinct = new Map<string, FileEntry>();
  for await (const row of table.rows(task)) {
    const cells = figuresOf(row);
    const figures = rows.read(row, cells);
    if (!figures) continue;
    const { day, characters, seconds } = figures;
    const identity = identityOf(row);
    const key = JSON.stringify([identity.source, identity.title, day, characters, seconds]);
    if (!Number.isInteger(characters))
      skips.add(row.number, `${quoteCell(cells.written.characters)} is not a number of characters`);
    else if (distinct.has(key)) skips.add(row.number, REPEATED);
    else distinct.set(key, { ...figures, ...identity });
  }
  rows.noteFailedFormulas();
  const entries = [...distinct.values()];
  if (!areInHours(entries)) return { entries };
  notes.push('Its times are read as hours, as exSTATic wrote them before August 2022.');
  return { entries: entries.map((entry) => ({ ...entry, seconds: entry.seconds * 3600 })) };
}

export const exstaticStats: ImportFormat = {
  kind: 'stats',
  description: "exSTATic's daily statistics",
  options: ['dateOrder', 'year', 'decimalMark'],
  recognise(file) {
    const header = findHeader(file, isStatsHeader);
    return header && ((context) => readStats(new Table(file, header), context));
  },
};
