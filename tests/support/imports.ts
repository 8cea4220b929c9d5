import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readImportFile } from '../../src/features/transfer/import/read-file';
import { isoDate } from '../../src/core/calendar';
import { day } from './fake-gsm';
import { scratch } from './scratch';

export function file(content, name = 'export.csv') {
  const path = join(scratch(), name);
  writeFileSync(path, content);
  return path;
}

/** Each third-party row as `date title characters seconds`. */
export const loggedRows = (gsm) =>
  gsm.column(
    "SELECT concat_ws(' ', date, label, characters_read, time_read_seconds) FROM third_party_stats ORDER BY date, label, id",
  );

export const skipReasons = ({ rows }) => rows.map(({ row, reason }) => `${row} ${reason}`);

/** Reads a sheet with no database. Each of its `rows` is `date title characters minutes`. */
export async function readSheet(text, options = {}) {
  const { context, content, activities } = await readImportFile(file(text), options, {
    today: day('2026-06-20'),
    rollover: 0,
  });
  const rows = content.entries.map(
    (row) => `${isoDate(row.day)} ${row.title} ${row.characters} ${Math.round(row.seconds / 60)}`,
  );
  return { ...context, activities, rows };
}
